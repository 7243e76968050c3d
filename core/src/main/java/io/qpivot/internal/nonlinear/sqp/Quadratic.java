package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The model d'Gd/2 + c'd of the objective along a step d, with G positive definite and dense. */
public record Quadratic(double[] matrix, double[] costs) {
  /** The model whose matrix is diagonal, with these entries by variable. */
  public static Quadratic diagonal(IntToDoubleFunction diagonal, double[] costs) {
    int n = costs.length;
    double[] matrix = Heap.doubles((long) n * n);
    for (int j = 0; j < n; j++) {
      matrix[j * (n + 1)] = diagonal.applyAsDouble(j);
    }
    return new Quadratic(matrix, costs);
  }

  /** The vector Gd. */
  public double[] times(double[] d) {
    double[] image = new double[d.length];
    Arrays.setAll(image, i -> Vectors.dot(d.length, matrix, i * d.length, d, 0));
    return image;
  }
}
