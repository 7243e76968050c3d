package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.lu.SparseVector;
import io.qpivot.internal.support.Budget;

/**
 * The dual simplex method: the reduced costs keep their signs while violated rows leave the basis.
 * Random perturbations of the costs break ties, so it does not cycle; the caller takes them off.
 */
final class DualSimplex {
  private static final int STALLED_STEPS = 50;

  private final Tableau tableau;
  private final Tolerances tolerances;
  private final Steps steps;
  private final SteepestEdge pricing;
  private final BoundFlipping ratioTest;
  private final SparseVector flipped;
  private int position;
  private double sign;
  private int stalled;

  DualSimplex(Tableau tableau, Tolerances tolerances, Steps steps) {
    this.tableau = tableau;
    this.tolerances = tolerances;
    this.steps = steps;
    pricing = new SteepestEdge(tableau, tolerances);
    ratioTest = new BoundFlipping(tableau, tolerances);
    flipped = new SparseVector(tableau.basis.length, 0);
  }

  /** Moves the reduced costs outside the basis a little way toward their proper signs. */
  void perturb() {
    for (int j = 0; j < tableau.size; j++) {
      if (tableau.movable[j]) {
        double way = tableau.isBoxed(j) && tableau.gain(j) > 0 ? -tableau.way[j] : tableau.way[j];
        tableau.shiftCost(
            j, tableau.duals[j] + way * tolerances.costPerturbation(tableau.costs[j]));
      }
    }
    stalled = 0;
  }

  /** Runs until the basis is feasible. */
  Ending run(Budget budget, String stage) {
    restoreSigns();
    while (steps.areLeft()) {
      position = pricing.choose();
      if (position < 0) {
        return Ending.OPTIMAL;
      }
      tableau.computeRow(position);
      if (pricing.wasUnderweight(position)) {
        continue;
      }
      int entering = chooseEntering(tolerances.pivot());
      if (entering < 0 && tableau.factor.updates() > 0) {
        refactor();
      } else if (entering < 0) {
        return Ending.CONFLICT;
      } else if (!steps.allowed(budget, stage, pricing.violations())) {
        return Ending.STOPPED;
      } else {
        exchange(entering, budget);
      }
    }
    return Ending.LOST;
  }

  /** Whether the conflict that ended the run may be the rounding of the data. */
  boolean isConflictSlight() {
    return tolerances.isSlightConflict(
        ratioTest.shortfall, tableau.values[tableau.basis[position]]);
  }

  /** The multipliers of that conflict, at the indices of the rows. */
  double[] conflict() {
    double[] multipliers = new double[tableau.size];
    Vectors.addScaled(
        tableau.basis.length,
        sign,
        tableau.inverseRow.values,
        0,
        multipliers,
        tableau.columns.variables);
    return multipliers;
  }

  /** Gets past a conflict that proves nothing: on a tiny pivot if need be, or by giving way. */
  void overrule(Budget budget) {
    int entering = isConflictSlight() ? -1 : chooseEntering(Tolerances.TINY_PIVOT);
    if (entering >= 0) {
      exchange(entering, budget);
    } else {
      giveWay(ratioTest.shortfall);
    }
  }

  private void giveWay(double distance) {
    int leaving = tableau.basis[position];
    double[] limits = sign > 0 ? tableau.upper : tableau.lower;
    limits[leaving] += sign * (distance + Math.ulp(limits[leaving]));
    pricing.review(position);
  }

  private int chooseEntering(double smallestPivot) {
    int leaving = tableau.basis[position];
    sign = tableau.values[leaving] > tableau.upper[leaving] ? 1 : -1;
    return ratioTest.choose(sign, tableau.excess(leaving), smallestPivot);
  }

  private void exchange(int entering, Budget budget) {
    tableau.computeColumn(entering);
    if (!tableau.isSound(position, entering)) {
      if (tableau.factor.updates() > 0) {
        refactor();
      } else {
        giveWay(tableau.excess(tableau.basis[position]));
      }
      return;
    }
    steps.report(budget, entering, tableau.basis[position]);
    pricing.update(position, entering);
    ratioTest.flip(flipped);
    if (flipped.count > 0) {
      tableau.factor.solve(flipped, false);
      tableau.moveBasics(flipped, 1);
    }
    // A reduced cost that is wrong within the tolerance would make the step go backward.
    if (sign * tableau.duals[entering] * tableau.row.values[entering] < 0) {
      tableau.shiftCost(entering, 0);
    }
    stalled = Math.abs(tableau.duals[entering]) > tolerances.idleStep() ? 0 : stalled + 1;
    tableau.pivot(position, entering, sign > 0);
    pricing.review(flipped);
    pricing.review(tableau.column);
    if (tableau.factor.isWorn()) {
      refactor();
    }
    if (stalled > STALLED_STEPS) {
      perturb();
    }
  }

  private void refactor() {
    tableau.refactor();
    restoreSigns();
  }

  /** Mends each wrong reduced cost, by a flip where there is another limit and else by a shift. */
  private void restoreSigns() {
    boolean moved = false;
    for (int j = 0; j < tableau.size; j++) {
      if (tableau.gain(j) > tolerances.dual()) {
        if (tableau.isBoxed(j)) {
          tableau.hold(j, tableau.way[j] > 0);
          moved = true;
        } else {
          tableau.shiftCost(j, tableau.way[j] * tolerances.costPerturbation(tableau.costs[j]));
        }
      }
    }
    if (moved) {
      tableau.computeValues();
    }
    pricing.reviewAll();
  }
}
