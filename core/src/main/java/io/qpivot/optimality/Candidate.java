package io.qpivot.optimality;

import io.qpivot.control.TraceText;
import io.qpivot.result.Residuals;

/** A point with multipliers, signed for the minimisation, and their residuals. */
public record Candidate(Point point, double[] y, double[] z, Residuals residuals) {
  /** Whether the first-order conditions hold. */
  public boolean meets(double tolerance) {
    return residuals.largest() <= tolerance;
  }

  /** One line of a trace. */
  public String describe() {
    return "objective "
        + TraceText.number(point.objective().value())
        + ", residual "
        + TraceText.number(residuals.largest())
        + ", x = "
        + TraceText.vector(point.x());
  }
}
