package io.qpivot.result;

/** What ended a solve whose status is {@link Status#LIMIT_REACHED}. */
public enum StopReason {
  /** The time limit. */
  TIME_LIMIT("the time limit was reached"),
  /** The iteration limit. */
  ITERATION_LIMIT("the iteration limit was reached"),
  /** The cancellation flag, or an interrupt of the solving thread. */
  CANCELLED("the solve was cancelled");

  private final String message;

  StopReason(String message) {
    this.message = message;
  }

  /** The reason in words for a user. */
  public String message() {
    return message;
  }
}
