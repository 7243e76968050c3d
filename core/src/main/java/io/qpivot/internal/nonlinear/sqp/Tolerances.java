package io.qpivot.internal.nonlinear.sqp;

/**
 * What SQP and its judge take for small. Lengths are in units of the variables, and the rest are
 * shares of the size of their terms.
 */
final class Tolerances {
  static final double EXACT_RESIDUAL = 1e-15;
  static final double DUAL_BOUND_RESIDUAL = 1e-9;
  static final double POLISHED_LENGTH = 1e-14;
  static final double SETTLED_LENGTH = 1e-5;
  static final double IDLE_MOVE = 1e-12;
  static final double LEAST_ELASTIC_LENGTH = 1e-4;
  static final double CLEAR_VIOLATION = 1e-6;
  static final double LEAST_PRICE = 1e-6;
  static final double SUFFICIENT_FALL = 1e-4;
  static final double MERIT_NOISE = 2e-15;
  static final double VALUE_NOISE = 1e-14;
  static final double UNDERFLOWED_OBJECTIVE = 1e-250;
  static final double LEAST_DRIFT = 1e-3;
  static final double[] RESTART_LENGTHS = {0.1, -0.1, 1e-3, -1e-3};
  static final double[] NEIGHBOUR_LENGTHS = {0.1, -0.1};
  static final double[] RESCUE_LENGTHS = {0.1, -0.1, 1, -1};

  /** A settled point may still lie this far from the degenerate minimum that it stands for. */
  static final double UNSETTLED_LENGTH = 1e-2;

  /** A line search gives up below both this share of its step and the next length. */
  static final double HOPELESS_SHARE = 1e-6;

  static final double HOPELESS_LENGTH = 1e-18;

  /** This and the rest decide what is added to a Hessian, as shares of its variables' curvature. */
  static final double FIRST_DAMPING = 1e-4;

  static final double LEAST_DAMPING = 1e-6;
  static final double ELASTIC_DAMPING = 1e-2;
  static final double DEFINITE_MARGIN = 1e-11;
  static final double LEAST_SHIFT = 1e-9;
  static final double SMALL_SHIFT = 1e-3;
  static final double LEAST_CURVATURE_SIZE = 1e-10;
  static final double LEAST_DIVISOR = 1e-200;

  private Tolerances() {}
}
