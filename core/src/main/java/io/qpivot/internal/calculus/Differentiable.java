package io.qpivot.internal.calculus;

import io.qpivot.internal.support.Watch;

/** An immutable function with two derivatives. Outside its domain they are NaN or infinite. */
public interface Differentiable {
  /** Receives the entries of a symmetric matrix, both triangles; repeated ones add up. */
  interface Entries {
    void add(int row, int column, double value);

    /** Adds a multiple of the outer product of two functions' slopes. */
    default void addOuter(double weight, Affine left, Affine right) {
      for (int p = 0; p < left.support().length; p++) {
        for (int q = 0; q < right.support().length; q++) {
          add(left.support()[p], right.support()[q], weight * left.slopes()[p] * right.slopes()[q]);
        }
      }
    }
  }

  /** The value and the gradient at x. */
  Jet at(double[] x);

  /** Reports a multiple of the Hessian at x. */
  void addHessian(double[] x, double weight, Entries entries);

  /** What is proven about its curvature, on the part of a box where it is defined. */
  default Shape shape(double[] lower, double[] upper, Watch watch) {
    return Shape.UNKNOWN;
  }
}
