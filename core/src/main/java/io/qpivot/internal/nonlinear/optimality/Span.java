package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An orthonormal basis that grows by Gram-Schmidt steps, each taken twice. */
final class Span {
  private static final double DEPENDENT = 1e-9;

  private final int n;
  private final List<double[]> basis = new ArrayList<>();

  Span(int n) {
    this.n = n;
  }

  /** Adds a vector, which it overwrites; false if the span already holds it. */
  boolean add(double[] vector) {
    return add(vector, DEPENDENT);
  }

  private boolean add(double[] vector, double share) {
    double before = length(vector);
    for (int pass = 0; pass < 2; pass++) {
      for (double[] known : basis) {
        Vectors.addScaled(n, -Vectors.dot(n, known, 0, vector, 0), known, 0, vector, 0);
      }
    }
    double after = length(vector);
    if (!(after > share * before)) {
      return false;
    }
    Arrays.setAll(vector, j -> vector[j] / after);
    return basis.add(vector);
  }

  private double length(double[] vector) {
    return Math.sqrt(Vectors.dot(n, vector, 0, vector, 0));
  }

  /** Fills the space, and returns the vectors that this took: a basis of the complement. */
  List<double[]> complete() {
    int rank = basis.size();
    for (int j = 0; j < n && basis.size() < n; j++) {
      double[] axis = new double[n];
      axis[j] = 1;
      add(axis, 0.5 / Math.sqrt(n));
    }
    return basis.subList(rank, basis.size());
  }
}
