package io.qpivot.internal.convex.interior;

import io.qpivot.internal.prepare.presolve.SparseQp;

/**
 * Mehrotra's starting point: minimise the objective plus the squared slacks, then raise the slacks
 * and prices until they are positive and their products are even.
 */
final class StartingPoint {
  private static final double LEAST_ENTRY = 1;

  /** A limit this many times farther away than the point is large stands for infinity. */
  private static final double FAR = 1e9;

  /** A second start is this much larger than the iterate that the first had crept to. */
  private static final double ENLARGEMENT = 1e3;

  private StartingPoint() {}

  static void find(SparseQp qp, Limits limits, NewtonSystem system, Iterate at) {
    int n = qp.variables();
    double[] diagonal = new double[qp.size()];
    double[] nearest = new double[qp.size()];
    double[] side = new double[qp.size()];
    // Each index is drawn to the feasible value nearest to zero, so a far limit draws nothing.
    for (int i = 0; i < qp.size(); i++) {
      nearest[i] = Math.max(qp.lower()[i], Math.min(qp.upper()[i], 0));
      boolean limited = Double.isFinite(qp.lower()[i]) || Double.isFinite(qp.upper()[i]);
      diagonal[i] = limited && !limits.equalities[i] ? 1 : Tolerances.STARTING_POINT_SHIFT;
      side[i] = i < n ? nearest[i] - qp.costs()[i] : nearest[i];
    }
    system.factor(diagonal, 0, 0);
    system.solveRoughly(side);
    System.arraycopy(side, 0, at.values, 0, n);
    qp.rows().multiply(at.values, at.values, n);
    for (int i = 0; i < qp.size(); i++) {
      at.duals[i] = i < n ? nearest[i] - at.values[i] : -side[i];
    }
    centre(limits, at);
  }

  private static void centre(Limits limits, Iterate at) {
    double slackShift = 0;
    double priceShift = 0;
    double valueSize = 0;
    for (int k = 0; k < limits.count; k++) {
      int i = limits.indices[k];
      at.slacks[k] = limits.signs[k] * (at.values[i] - limits.bounds[k]);
      at.prices[k] = limits.signs[k] * at.duals[i];
      slackShift = Math.max(slackShift, -1.5 * at.slacks[k]);
      priceShift = Math.max(priceShift, -1.5 * at.prices[k]);
      valueSize = Math.max(valueSize, Math.abs(at.values[i]));
    }
    double far = FAR * (1 + valueSize);
    double products = 0;
    double slackSum = 0;
    double priceSum = 0;
    for (int k = 0; k < limits.count; k++) {
      if (at.slacks[k] < far) {
        products += (at.slacks[k] + slackShift) * (at.prices[k] + priceShift);
        slackSum += at.slacks[k] + slackShift;
        priceSum += at.prices[k] + priceShift;
      }
    }
    slackShift = Math.max(LEAST_ENTRY, slackShift + (priceSum > 0 ? products / (2 * priceSum) : 0));
    priceShift = Math.max(LEAST_ENTRY, priceShift + (slackSum > 0 ? products / (2 * slackSum) : 0));
    for (int k = 0; k < limits.count; k++) {
      boolean near = at.slacks[k] < far;
      at.slacks[k] += slackShift;
      at.prices[k] = near ? at.prices[k] + priceShift : slackShift * priceShift / at.slacks[k];
    }
  }

  /**
   * Starts again with far larger slacks and prices. The first start is modest, because prices that
   * are too large can stay so where the duals are not unique, and then cost digits.
   */
  static void enlarge(Iterate at, Infeasibilities lacking) {
    double slack = Math.sqrt(ENLARGEMENT) * (1 + lacking.primalSize);
    double price = ENLARGEMENT * (1 + lacking.dualSize);
    for (int k = 0; k < at.slacks.length; k++) {
      at.slacks[k] += slack;
      at.prices[k] = price * slack / at.slacks[k];
    }
  }
}
