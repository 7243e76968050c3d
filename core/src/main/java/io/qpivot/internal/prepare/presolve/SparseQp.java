package io.qpivot.internal.prepare.presolve;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import java.util.Arrays;

/**
 * A convex minimisation with both matrices in sparse rows. Limits list the variables and then the
 * rows. Nobody changes the arrays.
 *
 * @param hessian both triangles
 */
public record SparseQp(
    RowMatrix hessian, RowMatrix rows, double[] costs, double[] lower, double[] upper) {

  public int variables() {
    return costs.length;
  }

  /** The number of variables and rows. */
  public int size() {
    return lower.length;
  }

  /** A copy of a vector with equal entries put in at an index, for extra variables. */
  public static double[] inserting(double[] vector, int at, int count, double value) {
    double[] longer = Arrays.copyOf(vector, vector.length + count);
    System.arraycopy(vector, at, longer, at + count, vector.length - at);
    Arrays.fill(longer, at, at + count, value);
    return longer;
  }

  /** The first {@code length} entries that are left when those of extra variables are taken out. */
  public static double[] removing(double[] vector, int at, int count, int length) {
    double[] shorter = Arrays.copyOf(vector, length);
    System.arraycopy(vector, at + count, shorter, at, length - at);
    return shorter;
  }
}
