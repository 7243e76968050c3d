package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a traced path ended.
 *
 * @param status OPTIMAL if it ended as far out as was asked, else why not
 * @param rates the verified rates of the solution along a final ray
 * @param conflict the proof of an infeasible end
 * @param descent the improving direction of an unbounded end
 */
public record PathEnding(
    Status status,
    String message,
    PathEnd end,
    @Nullable Evaluation rates,
    @Nullable InfeasibilityCertificate conflict,
    double @Nullable [] descent,
    @Nullable StopReason stopReason) {

  /** An ending that says nothing of what lies beyond. */
  static PathEnding unknown(Status status, String message, @Nullable StopReason reason) {
    return new PathEnding(status, message, PathEnd.UNKNOWN, null, null, null, reason);
  }

  /** An ending at which what lies beyond is proven. */
  static PathEnding proven(
      PathEnd end,
      @Nullable Evaluation rates,
      @Nullable InfeasibilityCertificate conflict,
      double @Nullable [] descent) {
    return new PathEnding(Status.OPTIMAL, "", end, rates, conflict, descent, null);
  }

  /** The ending of a path whose start is no optimum. */
  public static PathEnding before(Verdict start) {
    return unknown(start.status(), start.message(), start.stopReason());
  }

  /** The ending of a path whose budget is spent. */
  public static PathEnding stopped(Budget budget) {
    StopReason reason = Objects.requireNonNull(budget.stopReason());
    return unknown(Status.LIMIT_REACHED, reason.message(), reason);
  }
}
