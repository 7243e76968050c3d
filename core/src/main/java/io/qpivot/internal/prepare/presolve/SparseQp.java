package io.qpivot.internal.prepare.presolve;

import io.qpivot.internal.linalg.matrix.SparseRows;

/**
 * A convex minimisation with both matrices in sparse rows. Limits list the variables and then the
 * rows. Nobody changes the arrays.
 *
 * @param hessian both triangles
 */
public record SparseQp(
    SparseRows hessian, SparseRows rows, double[] costs, double[] lower, double[] upper) {

  public int variables() {
    return costs.length;
  }

  /** The number of variables and rows. */
  public int size() {
    return lower.length;
  }
}
