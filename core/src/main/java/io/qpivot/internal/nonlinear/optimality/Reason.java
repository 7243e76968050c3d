package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.result.Status;

/** Why a smooth solve ended: what that proves, and in words for a user why it proves no more. */
public enum Reason {
  OPTIMAL(Status.OPTIMAL, ""),
  STRICT_MINIMUM(Status.LOCAL_OPTIMUM, "the model is not proven convex"),
  DEGENERATE_MINIMUM(
      Status.LOCAL_OPTIMUM,
      STRICT_MINIMUM.message
          + "; the curvature here is degenerate, and restarts nearby found no better point"),
  CONSTANT_OBJECTIVE(
      Status.LOCAL_OPTIMUM, "the objective is constant, so this point is as good as any other"),
  CONFLICT(Status.INFEASIBLE, "the linear rows and the bounds conflict"),
  /** The budget has the words for this one. */
  STOPPED(Status.LIMIT_REACHED, ""),
  STATIONARY("the point is stationary, but the second-order conditions are not shown to hold"),
  DIVERGED("the iterates grow without limit, so the problem may be unbounded"),
  STALLED("no step improves on this point"),
  DUAL_STALLED(STALLED.message + "; the rows may leave no positive x"),
  TOO_SLOW("the method converges too slowly"),
  NO_INTERIOR("no strictly interior point was found; use the method sqp"),
  NOT_FEASIBLE(
      "no feasible point was found, which does not prove that there is none; try another start"),
  NOT_ATTAINED(
      "the objective or a row levels off as the point moves out, so its limit seems not to be attained"),
  PLATEAU("the objective has no slope here or nearby, perhaps by underflow; try another start"),
  BETTER_NEARBY("restarts keep finding better points");

  public final Status status;
  public final String message;

  Reason(String message) {
    this(Status.INACCURATE, message);
  }

  Reason(Status status, String message) {
    this.status = status;
    this.message = message;
  }
}
