package io.qpivot.smooth;

/** The algorithm of a smooth solve. */
public enum SmoothMethod {
  /** The method of the problem's class, and SQP for the rest. */
  AUTO,
  /** Sequential quadratic programming. */
  SQP,
  /** Steepest descent; under constraints, gradient projection. */
  GRADIENT,
  /** Newton's method; under constraints, projected Newton; without an objective, damped Newton. */
  NEWTON,
  /** The quasi-Newton method of Broyden, Fletcher, Goldfarb and Shanno. */
  BFGS,
  /** Conjugate gradients, after Polak and Ribiere. */
  CONJUGATE_GRADIENT,
  /** Gradient projection in the metric of the distances to the limits. */
  AFFINE_SCALING,
  /** Newton's method on a logarithmic barrier. */
  BARRIER,
  /** Newton's method on the dual of an entropy program. */
  ENTROPY,
  /** SQP on a geometric program, in the logarithms of its variables. */
  GEOMETRIC
}
