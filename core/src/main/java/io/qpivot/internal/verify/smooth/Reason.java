package io.qpivot.internal.verify.smooth;

/** Why a smooth solve proves nothing, in words for a user. */
public enum Reason {
  /** The budget has the words for this one. */
  STOPPED(""),
  UNMET("the optimality conditions do not hold within the tolerance in every row and column"),
  STATIONARY("the point is stationary, but the second-order conditions are not shown to hold"),
  DIVERGED("the iterates grow without limit, so the problem may be unbounded"),
  SLOPE_LEFT("a slope remains along a direction without curvature"),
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

  final String message;

  Reason(String message) {
    this.message = message;
  }
}
