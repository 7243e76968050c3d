package io.qpivot.internal.calculus;

/** What is proven about a function's curvature. */
public enum Shape {
  AFFINE,
  CONVEX,
  CONCAVE,
  UNKNOWN;

  public boolean isConvex() {
    return this == AFFINE || this == CONVEX;
  }

  public boolean isConcave() {
    return this == AFFINE || this == CONCAVE;
  }

  /** The shape of a multiple. */
  public Shape times(double factor) {
    if (factor == 0) {
      return this == UNKNOWN ? UNKNOWN : AFFINE;
    }
    return factor > 0 ? this : of(isConcave(), isConvex());
  }

  /** The shape of a sum. */
  public Shape plus(Shape other) {
    return of(isConvex() && other.isConvex(), isConcave() && other.isConcave());
  }

  /** The shape with these properties. */
  public static Shape of(boolean convex, boolean concave) {
    if (convex) {
      return concave ? AFFINE : CONVEX;
    }
    return concave ? CONCAVE : UNKNOWN;
  }
}
