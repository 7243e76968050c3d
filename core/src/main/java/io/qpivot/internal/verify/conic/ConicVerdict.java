package io.qpivot.internal.verify.conic;

import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import org.jspecify.annotations.Nullable;

/** An answer to a semidefinite program, with the status that the {@link ConicVerifier} gave it. */
public final class ConicVerdict {
  /** A point and a multiplier, and what was measured there. Nobody changes the arrays. */
  public record Point(
      double[] x, double[][] dual, Residuals residuals, double objective, double dualObjective) {}

  private final Status status;
  private final String message;
  private final Point point;
  private final double @Nullable [] ray;
  private final double @Nullable [][] conflict;

  ConicVerdict(
      Status status,
      String message,
      Point point,
      double @Nullable [] ray,
      double @Nullable [][] conflict) {
    this.status = status;
    this.message = message;
    this.point = point;
    this.ray = ray;
    this.conflict = conflict;
  }

  public Status status() {
    return status;
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return message;
  }

  public Point point() {
    return point;
  }

  /** A proven ray. It is there even if the point is not feasible. */
  public double @Nullable [] ray() {
    return ray;
  }

  /** The proof of infeasibility. */
  public double @Nullable [][] conflict() {
    return conflict;
  }

  /** Withdraws any claim, and says why. */
  public ConicVerdict doubtedBecause(String reason) {
    return new ConicVerdict(Status.INACCURATE, reason, point, null, null);
  }

  /** Blames a limit, if one was met, for an inconclusive verdict. A proof stands, however late. */
  public ConicVerdict stoppedBy(@Nullable StopReason reason) {
    return reason == null || status != Status.INACCURATE
        ? this
        : new ConicVerdict(Status.LIMIT_REACHED, reason.message(), point, null, null);
  }
}
