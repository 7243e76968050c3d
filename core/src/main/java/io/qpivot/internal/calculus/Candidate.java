package io.qpivot.internal.calculus;

import io.qpivot.result.Residuals;
import java.util.Arrays;

/** A point with multipliers, signed for the minimisation, and their residuals. */
public record Candidate(Point point, double[] y, double[] z, Residuals residuals) {
  /** Whether the first-order conditions hold. */
  public boolean meets(double tolerance) {
    return residuals.largest() <= tolerance;
  }

  /** The same candidate in a program that has only its first variables and rows. */
  public Candidate restrictedTo(Program program) {
    int n = program.variableCount();
    return new Candidate(
        Point.of(program, Arrays.copyOf(point.x(), n)),
        Arrays.copyOf(y, program.rows().size()),
        Arrays.copyOf(z, n),
        residuals);
  }
}
