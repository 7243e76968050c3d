package io.qpivot.pivot;

import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import io.qpivot.verify.Evaluation;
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
    double @Nullable [] descent) {

  /** An ending that says nothing of what lies beyond. */
  public static PathEnding unknown(Status status, String message) {
    return new PathEnding(status, message, PathEnd.UNKNOWN, null, null, null);
  }
}
