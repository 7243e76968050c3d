package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.mandate.Optimum;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import org.jspecify.annotations.Nullable;

/** The status of a portfolio, which only this package can make, and what it rests on. */
public final class Ruling {
  private final Status status;
  private final String message;
  private @Nullable Proof proof;
  private @Nullable Conflict conflict;
  private @Nullable StopReason stopReason;
  private boolean hasSurplus;

  /** Weights as they were checked, which may be cleaner than they were handed in. */
  public record Proof(Optimum optimum, Valuation figures, Slopes slopes) {}

  private Ruling(Status status, String message) {
    this.status = status;
    this.message = message;
  }

  static Ruling of(Status status, String message, @Nullable Proof proof) {
    Ruling ruling = new Ruling(status, message);
    ruling.proof = proof;
    return ruling;
  }

  Ruling withSurplus(boolean surplus) {
    hasSurplus = surplus;
    return this;
  }

  static Ruling of(Conflict conflict) {
    Ruling ruling = new Ruling(Status.INFEASIBLE, "");
    ruling.conflict = conflict;
    return ruling;
  }

  /** Claims nothing: LIMIT_REACHED if a limit is to blame, and else INACCURATE. */
  public static Ruling unfinished(String message, @Nullable StopReason stopReason) {
    Ruling ruling =
        stopReason == null
            ? new Ruling(Status.INACCURATE, message)
            : new Ruling(Status.LIMIT_REACHED, stopReason.message());
    ruling.stopReason = stopReason;
    return ruling;
  }

  public Status status() {
    return status;
  }

  /** Whether another method might yet prove something. */
  public boolean isOpen() {
    return status == Status.INACCURATE;
  }

  public boolean isOptimal() {
    return status == Status.OPTIMAL;
  }

  /** Whether an optimum lies at an end of the frontier, and does better than its target. */
  public boolean hasSurplus() {
    return hasSurplus;
  }

  /** Whether the mandate can be met, but its goal cannot. */
  public boolean isOutOfReach() {
    return status == Status.INFEASIBLE && conflict == null;
  }

  /** Why the status is not optimal; else a remark, which may be empty. */
  public String message() {
    return message;
  }

  /** The optimum, or the riskless portfolio that makes a ratio unbounded. */
  public @Nullable Proof proof() {
    return proof;
  }

  public @Nullable Conflict conflict() {
    return conflict;
  }

  public @Nullable StopReason stopReason() {
    return stopReason;
  }
}
