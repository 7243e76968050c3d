package io.qpivot.internal.convex.interior;

import io.qpivot.internal.prepare.presolve.SparseQp;
import java.util.Arrays;

/**
 * Newton's equations at an iterate, with slacks and prices eliminated. They are regularised by
 * proximal terms centred on the iterate (Friedlander and Orban, 2012), which shorten a step a
 * little but do not move the solution.
 */
final class NewtonSteps {
  private static final double ALLOWED_SHARE = 0.1;

  private final SparseQp qp;
  private final Limits limits;
  private final Iterate at;
  private final Infeasibilities lacking;
  private final NewtonSystem system;
  private final double[] weights;
  private final double[] inversePrices;
  private final double[] stiffness;
  private final double[] diagonal;
  private final double[] push;
  private final double[] side;

  NewtonSteps(Infeasibilities lacking, NewtonSystem system) {
    qp = lacking.qp;
    limits = lacking.given;
    at = lacking.at;
    this.lacking = lacking;
    this.system = system;
    weights = new double[limits.count];
    inversePrices = new double[limits.count];
    stiffness = new double[qp.size()];
    diagonal = new double[qp.size()];
    push = new double[qp.size()];
    side = new double[qp.size()];
  }

  boolean factor(double primalShift, double dualShift) {
    Arrays.fill(stiffness, 0);
    for (int k = 0; k < limits.count; k++) {
      inversePrices[k] = 1 / at.prices[k];
      weights[k] = 1 / (at.slacks[k] * inversePrices[k] + Tolerances.KEPT_SHIFT * dualShift);
      stiffness[limits.indices[k]] += weights[k];
    }
    for (int i = 0; i < diagonal.length; i++) {
      diagonal[i] =
          i < qp.variables()
              ? stiffness[i]
              : limits.equalities[i] ? 0 : 1 / (stiffness[i] + Tolerances.SMALLEST_PIVOT);
    }
    return system.factor(diagonal, primalShift, dualShift);
  }

  /**
   * Finds the step that removes the infeasibilities and changes each product of slack and price by
   * a given amount, as well as the regularised factor can.
   */
  void solveRoughly(double[] productChanges, Iterate step) {
    eliminate(productChanges, step);
    system.solveRoughly(side);
    recover(productChanges, step);
  }

  /** The same, refined until its errors are small beside what the iterate lacks anyway. */
  void solveAccurately(double[] productChanges, Iterate step) {
    double dualSize = lacking.dualSize + Tolerances.LEAST_SIZE;
    double primalSize = lacking.primalSize + Tolerances.LEAST_SIZE;
    eliminate(productChanges, step);
    double dualGoal = ALLOWED_SHARE * lacking.dual + lacking.mu() / primalSize;
    double primalGoal = ALLOWED_SHARE * lacking.primal + lacking.mu() / dualSize;
    double noise = Tolerances.RESIDUAL_NOISE;
    system.solve(side, dualGoal + noise * dualSize, primalGoal + noise * primalSize);
    recover(productChanges, step);
  }

  private void eliminate(double[] productChanges, Iterate step) {
    int n = qp.variables();
    Arrays.fill(push, 0);
    for (int k = 0; k < limits.count; k++) {
      step.prices[k] = weights[k] * (lacking.limits[k] + productChanges[k] * inversePrices[k]);
      push[limits.indices[k]] += limits.signs[k] * step.prices[k];
    }
    for (int i = 0; i < side.length; i++) {
      side[i] = lacking.equations[i] + (i < n ? push[i] : push[i] * diagonal[i]);
    }
  }

  private void recover(double[] productChanges, Iterate step) {
    int n = qp.variables();
    System.arraycopy(side, 0, step.values, 0, n);
    for (int i = n; i < side.length; i++) {
      step.duals[i] = -side[i];
      step.values[i] = (push[i] + side[i]) * diagonal[i];
    }
    for (int k = 0; k < limits.count; k++) {
      double change = limits.signs[k] * step.values[limits.indices[k]];
      step.prices[k] -= weights[k] * change;
      step.slacks[k] = (productChanges[k] - at.slacks[k] * step.prices[k]) * inversePrices[k];
    }
  }
}
