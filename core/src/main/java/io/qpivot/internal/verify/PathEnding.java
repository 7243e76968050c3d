package io.qpivot.internal.verify;

import io.qpivot.internal.support.Budget;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a traced path ended. Only a {@link PathVerifier} can say that it reached its end. */
public final class PathEnding {
  private final Status status;
  private final String message;
  private final PathEnd end;
  private @Nullable Evaluation rates;
  private @Nullable InfeasibilityCertificate conflict;
  private double @Nullable [] descent;
  private @Nullable StopReason stopReason;

  PathEnding(
      PathEnd end,
      @Nullable Evaluation rates,
      @Nullable InfeasibilityCertificate conflict,
      double @Nullable [] descent) {
    status = Status.OPTIMAL;
    message = "";
    this.end = end;
    this.rates = rates;
    this.conflict = conflict;
    this.descent = descent;
  }

  private PathEnding(Status status, String message, @Nullable StopReason stopReason) {
    this.status = status;
    this.message = message;
    this.stopReason = stopReason;
    end = PathEnd.UNKNOWN;
  }

  /** The ending of a path whose start is no optimum. */
  public static PathEnding before(Verdict start) {
    return new PathEnding(start.status(), start.message(), start.stopReason());
  }

  /** The ending of a path whose budget is spent. */
  public static PathEnding stopped(Budget budget) {
    StopReason reason = Objects.requireNonNull(budget.stopReason());
    return new PathEnding(Status.LIMIT_REACHED, reason.message(), reason);
  }

  static PathEnding spoilt(double parameter) {
    return new PathEnding(
        Status.INACCURATE,
        "rounding errors spoilt the path beyond the parameter " + parameter,
        null);
  }

  /** OPTIMAL if it ended as far out as was asked, else why not. */
  public Status status() {
    return status;
  }

  /** The same, but UNBOUNDED if the problems beyond the last corner are. */
  public Status statusBeyond() {
    return end == PathEnd.UNBOUNDED ? Status.UNBOUNDED : status;
  }

  public String message() {
    return message;
  }

  public PathEnd end() {
    return end;
  }

  /** The verified rates of the solution along a final ray. */
  public @Nullable Evaluation rates() {
    return rates;
  }

  /** The proof of an infeasible end. */
  public @Nullable InfeasibilityCertificate conflict() {
    return conflict;
  }

  /** The improving direction of an unbounded end. */
  public double @Nullable [] descent() {
    return descent;
  }

  public @Nullable StopReason stopReason() {
    return stopReason;
  }
}
