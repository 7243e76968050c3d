package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.linalg.lu.SparseVector;
import io.qpivot.internal.support.Budget;
import java.util.Arrays;

/**
 * The primal simplex method from a feasible basis, with Devex pricing and the two-pass ratio test
 * (both Harris, 1973). When it stalls it widens the basic limits at random, so it does not cycle;
 * the caller restores them.
 */
final class PrimalSimplex {
  private static final int STALLED_STEPS = 20;
  private static final double LARGEST_WEIGHT = 1e8;

  private final Tableau tableau;
  private final Tolerances tolerances;
  private final Steps steps;
  private final double[] weights;
  private int entering;
  private int candidates;
  private double way;
  private double step;
  private int stalled;

  PrimalSimplex(Tableau tableau, Tolerances tolerances, Steps steps) {
    this.tableau = tableau;
    this.tolerances = tolerances;
    this.steps = steps;
    weights = new double[tableau.size];
  }

  /** Runs until no reduced cost has the wrong sign. */
  Ending run(Budget budget) {
    Arrays.fill(weights, 1);
    stalled = 0;
    while (steps.areLeft()) {
      if (!chooseEntering()) {
        return Ending.OPTIMAL;
      }
      tableau.computeColumn(entering);
      int position = chooseLeaving();
      if (step < Double.POSITIVE_INFINITY) {
        if (!steps.allowed(budget, "primal simplex", candidates)) {
          return Ending.STOPPED;
        }
        move(position, budget);
      } else if (tableau.factor.updates() > 0) {
        tableau.refactor();
      } else if (tolerances.isSlightGain(tableau.gain(entering))) {
        tableau.shiftCost(entering, 0);
      } else {
        return Ending.RAY;
      }
    }
    return Ending.LOST;
  }

  /** Writes the ray that ended the run. */
  void writeRay(double[] ray) {
    Arrays.fill(ray, 0);
    ray[entering] = way;
    for (int position = 0; position < tableau.basis.length; position++) {
      ray[tableau.basis[position]] = -way * tableau.column.values[position];
    }
  }

  private boolean chooseEntering() {
    double tolerance = tolerances.dual();
    double best = -1;
    candidates = 0;
    for (int j = 0; j < tableau.size; j++) {
      double gain = tableau.gain(j);
      if (gain > tolerance) {
        candidates++;
        if (gain * gain > best * weights[j]) {
          best = gain * gain / weights[j];
          entering = j;
          way = -Math.signum(tableau.duals[j]);
        }
      }
    }
    return candidates > 0;
  }

  /** Sets the step, and returns the blocking position, or -1 if the entering index gets across. */
  private int chooseLeaving() {
    SparseVector column = tableau.column;
    double smallest = tolerances.pivot();
    double longest = Double.POSITIVE_INFINITY;
    for (int k = 0; k < column.count; k++) {
      double rate = Math.abs(column.values[column.indices[k]]);
      if (rate > smallest) {
        longest = Math.min(longest, (room(column.indices[k]) + tolerances.primal()) / rate);
      }
    }
    step = tableau.upper[entering] - tableau.lower[entering];
    if (step <= longest) {
      return -1;
    }
    int best = -1;
    for (int k = 0; k < column.count; k++) {
      int position = column.indices[k];
      double rate = Math.abs(column.values[position]);
      if (rate > smallest && room(position) / rate <= longest) {
        smallest = rate;
        best = position;
        step = room(position) / rate;
      }
    }
    return best;
  }

  private boolean rises(int position) {
    return way * tableau.column.values[position] < 0;
  }

  private double room(int position) {
    int index = tableau.basis[position];
    return rises(position)
        ? tableau.upper[index] - tableau.values[index]
        : tableau.values[index] - tableau.lower[index];
  }

  private void move(int position, Budget budget) {
    if (position < 0) {
      steps.report(budget, entering, entering);
      tableau.moveBasics(tableau.column, way * step);
      tableau.hold(entering, way > 0);
      return;
    }
    tableau.computeRow(position);
    if (!tableau.isSound(position, entering)) {
      if (tableau.factor.updates() > 0) {
        tableau.refactor();
      } else {
        tableau.shiftCost(entering, 0);
      }
      return;
    }
    int leaving = tableau.basis[position];
    steps.report(budget, entering, leaving);
    stalled = room(position) > tolerances.primal() ? 0 : stalled + 1;
    // A value that is already past its limit would make the step go backward.
    if (step < 0) {
      (rises(position) ? tableau.upper : tableau.lower)[leaving] = tableau.values[leaving];
    }
    updateWeights(leaving);
    tableau.pivot(position, entering, rises(position));
    if (tableau.factor.isWorn()) {
      tableau.refactor();
    }
    if (stalled > STALLED_STEPS) {
      widenLimits();
    }
  }

  private void updateWeights(int leaving) {
    SparseVector row = tableau.row;
    double weight = weights[entering] / (row.values[entering] * row.values[entering]);
    if (weight > LARGEST_WEIGHT) {
      Arrays.fill(weights, 1);
      return;
    }
    for (int k = 0; k < row.count; k++) {
      int index = row.indices[k];
      weights[index] = Math.max(weights[index], weight * row.values[index] * row.values[index]);
    }
    weights[leaving] = Math.max(1, weight);
  }

  private void widenLimits() {
    for (int index : tableau.basis) {
      tableau.lower[index] -= tolerances.limitPerturbation(tableau.lower[index]);
      tableau.upper[index] += tolerances.limitPerturbation(tableau.upper[index]);
    }
    stalled = 0;
  }
}
