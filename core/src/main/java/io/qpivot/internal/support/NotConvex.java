package io.qpivot.internal.support;

/** The cause of a refusal to solve a problem because its Hessian has the wrong curvature. */
public final class NotConvex extends RuntimeException {
  private static final long serialVersionUID = 1;
}
