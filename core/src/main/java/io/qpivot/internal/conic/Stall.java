package io.qpivot.internal.conic;

import io.qpivot.internal.verify.conic.Conditions;
import io.qpivot.result.Residuals;
import java.util.Arrays;

/** Notices when a run nears neither an optimum nor a certificate, or has gone on too long. */
final class Stall {
  private static final int MOST_STEPS = 200;
  private static final int MOST_IDLE_STEPS = 10;
  private static final double CLEAR_FALL = 0.9;

  private final double[] records = new double[4];
  private double largestObjective;
  private int steps;
  private int idle;

  Stall() {
    Arrays.fill(records, Double.POSITIVE_INFINITY);
  }

  /** Takes each iterate's measures in turn. */
  boolean isReached(Residuals estimate, Conditions conditions) {
    idle++;
    note(0, estimate.primal());
    note(1, estimate.dual());
    note(2, estimate.gap());
    // The relative gap stays near 1 for as long as the objectives are far apart.
    if (estimate.gap() > 0.1) {
      note(3, conditions.gap);
    }
    double diverging = Math.max(conditions.dualObjective, -conditions.objective);
    if (diverging > 2 * largestObjective) {
      largestObjective = diverging;
      idle = 0;
    }
    return steps++ >= MOST_STEPS || idle >= MOST_IDLE_STEPS;
  }

  private void note(int measure, double value) {
    if (value < CLEAR_FALL * records[measure] && records[measure] > Tolerances.NOTHING_LEFT) {
      records[measure] = value;
      idle = 0;
    }
  }
}
