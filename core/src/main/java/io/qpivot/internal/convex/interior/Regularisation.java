package io.qpivot.internal.convex.interior;

/**
 * The shifts on the two diagonals. A factorisation is stable while their product is large enough,
 * and each leaves an error in its own equations. So the one whose error hurts is lowered, and when
 * a factorisation fails, the other is raised.
 */
final class Regularisation {
  private static final double RISE = 10;
  private static final double STEEPEST_FALL = 30;

  /** The error that a shift leaves should be this share of what is allowed. */
  private static final double AIM = 0.1;

  private double primal = Tolerances.FIRST_SHIFT;
  private double dual = primal;

  /** A product that was stable after a failure; it fades, since later iterates differ. */
  private double leastProduct;

  private double balance = 1;
  private double dualMiss;
  private double primalMiss;

  /** Makes the shifts weigh alike at a point whose duals and values have these sizes. */
  void balance(double dualSize, double primalSize) {
    double least = Tolerances.LEAST_BALANCED_SIZE;
    balance = Math.sqrt((dualSize + least) / (primalSize + least));
  }

  /** The shift on the Hessian. */
  double primalShift() {
    return primal * balance;
  }

  /** The shift on the rows. */
  double dualShift() {
    return dual / balance;
  }

  /** Answers a failed factorisation; returns false if the shifts cannot rise any more. */
  boolean raise() {
    double most = Tolerances.LARGEST_SHIFT;
    // Written so that shifts that an overflow has made NaN end the retries too.
    if (!(Math.min(primal, dual) < most)) {
      return false;
    }
    double ratio = (primalMiss + Tolerances.LEAST_MISS) / (dualMiss + Tolerances.LEAST_MISS);
    double tilt = Math.max(1 / RISE, Math.min(RISE, Math.sqrt(ratio)));
    primal = Math.min(most, primal * RISE * (dual < most ? tilt : 1));
    dual = Math.min(most, dual * RISE / (primal < most ? tilt : 1));
    primalMiss *= RISE / tilt;
    dualMiss *= RISE * tilt;
    leastProduct = primal * dual;
    return true;
  }

  /** Takes by what factors an unrefined solve missed its goals in the dual and primal equations. */
  void adapt(double dualMiss, double primalMiss) {
    this.dualMiss = dualMiss;
    this.primalMiss = primalMiss;
    double newPrimal = lowered(primal, dualMiss);
    double newDual = lowered(dual, primalMiss);
    leastProduct /= 2;
    double lift = Math.max(1, leastProduct / (newPrimal * newDual));
    double split = dualMiss < AIM ? 1 : primalMiss < AIM ? 0 : 0.5;
    primal = Math.min(Tolerances.LARGEST_SHIFT, newPrimal * Math.pow(lift, split));
    dual = Math.min(Tolerances.LARGEST_SHIFT, newDual * Math.pow(lift, 1 - split));
  }

  private static double lowered(double shift, double miss) {
    double fall = Math.max(1, Math.min(STEEPEST_FALL, miss / AIM));
    return Math.max(Tolerances.SMALLEST_SHIFT, shift / fall);
  }
}
