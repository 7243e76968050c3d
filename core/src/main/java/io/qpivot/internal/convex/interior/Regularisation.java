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
    balance =
        Math.sqrt(
            (dualSize + Tolerances.LEAST_BALANCED_SIZE)
                / (primalSize + Tolerances.LEAST_BALANCED_SIZE));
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
    if (Math.min(primal, dual) >= Tolerances.LARGEST_SHIFT) {
      return false;
    }
    double tilt =
        Math.max(
            1 / RISE,
            Math.min(
                RISE,
                Math.sqrt(
                    (primalMiss + Tolerances.LEAST_MISS) / (dualMiss + Tolerances.LEAST_MISS))));
    primal =
        Math.min(
            Tolerances.LARGEST_SHIFT, primal * RISE * (dual < Tolerances.LARGEST_SHIFT ? tilt : 1));
    dual =
        Math.min(
            Tolerances.LARGEST_SHIFT, dual * RISE / (primal < Tolerances.LARGEST_SHIFT ? tilt : 1));
    primalMiss *= RISE / tilt;
    dualMiss *= RISE * tilt;
    leastProduct = primal * dual;
    return true;
  }

  /** Takes by what factors an unrefined solve missed its goals in the dual and primal equations. */
  void adapt(double dualMiss, double primalMiss) {
    this.dualMiss = dualMiss;
    this.primalMiss = primalMiss;
    double newPrimal =
        Math.max(
            Tolerances.SMALLEST_SHIFT,
            primal / Math.max(1, Math.min(STEEPEST_FALL, dualMiss / AIM)));
    double newDual =
        Math.max(
            Tolerances.SMALLEST_SHIFT,
            dual / Math.max(1, Math.min(STEEPEST_FALL, primalMiss / AIM)));
    leastProduct /= 2;
    double lift = Math.max(1, leastProduct / (newPrimal * newDual));
    double split = dualMiss < AIM ? 1 : primalMiss < AIM ? 0 : 0.5;
    primal = Math.min(Tolerances.LARGEST_SHIFT, newPrimal * Math.pow(lift, split));
    dual = Math.min(Tolerances.LARGEST_SHIFT, newDual * Math.pow(lift, 1 - split));
  }
}
