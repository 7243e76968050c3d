package io.qpivot.internal.convex.interior;

/** Tells from the course of the iterates when they have stalled, or started far too small. */
final class Watchdog {
  private static final int MOST_ITERATIONS = 300;
  private static final int PATIENCE = 35;
  private static final int CREEPING_STEPS = 4;
  private static final double SHORT_STEP = 0.45;
  private static final double GROWTH = 1.15;

  private int iterations;
  private int lastProgress;
  private int creepingSteps;
  private int collapsedSteps;
  private double errorMark = Double.POSITIVE_INFINITY;
  private double infeasibilityMark = Double.POSITIVE_INFINITY;
  private double sizes;

  /** Takes note of a step and of the iterate that it led to. */
  void record(double length, Infeasibilities lacking) {
    iterations++;
    double infeasibility = lacking.relativeInfeasibility();
    if (lacking.error < errorMark / 2
        || (infeasibility > Tolerances.FEASIBLE_ENOUGH && infeasibility < infeasibilityMark / 2)) {
      errorMark = Math.min(errorMark, lacking.error);
      infeasibilityMark = Math.min(infeasibilityMark, infeasibility);
      lastProgress = iterations;
    }
    double grown = lacking.primalSize * lacking.dualSize;
    creepingSteps = length < SHORT_STEP && grown > GROWTH * sizes ? creepingSteps + 1 : 0;
    sizes = grown;
    // With the products gone, only rounding or regularisation holds the error up.
    boolean collapsed =
        lacking.complementarity <= Tolerances.COLLAPSED_SHARE * lacking.gap
            || lacking.mu() < Tolerances.COLLAPSED_PRODUCT;
    collapsedSteps = collapsed && lastProgress < iterations ? collapsedSteps + 1 : 0;
  }

  /** Whether the iterate grows by short steps, as it does from a start far below the solution. */
  boolean isCreeping() {
    return creepingSteps >= CREEPING_STEPS;
  }

  boolean hasStalled() {
    return iterations >= MOST_ITERATIONS
        || iterations >= lastProgress + PATIENCE
        || collapsedSteps > 2;
  }

  /** Forgets the marks, but not the count. */
  void restart() {
    lastProgress = iterations;
    creepingSteps = 0;
    errorMark = Double.POSITIVE_INFINITY;
    infeasibilityMark = Double.POSITIVE_INFINITY;
  }
}
