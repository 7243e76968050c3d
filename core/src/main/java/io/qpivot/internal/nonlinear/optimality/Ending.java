package io.qpivot.internal.nonlinear.optimality;

/**
 * Where a method stopped.
 *
 * @param failure why it stopped short of the first-order conditions; empty if it did not
 */
public record Ending(Candidate candidate, String failure) {
  public static final String DIVERGED =
      "the iterates grow without limit, so the problem may be unbounded";
  public static final String STALLED = "no step improves on this point";
  public static final String TOO_SLOW = "the method converges too slowly";
}
