package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An orthonormal basis Z of the vectors orthogonal to some rows, kept as the reflections I - vv' of
 * a QR factorisation with pivoting. A row that is dependent up to rounding is left out, so an error
 * makes the space larger, never smaller.
 */
public final class NullSpace {

  private final int length;
  private final Watch watch;
  private final List<double[]> reflections = new ArrayList<>();

  /** Spoils the rows. One is dependent if less than the given share of it is new. */
  public NullSpace(int length, List<double[]> given, double dependent, Watch watch) {
    this.length = length;
    this.watch = watch;
    List<double[]> rows = new ArrayList<>(given);
    rows.removeIf(row -> Vectors.maxAbs(length, row, 0) == 0);
    for (double[] row : rows) {
      double largest = Vectors.maxAbs(length, row, 0);
      Arrays.setAll(row, j -> row[j] / largest);
    }
    for (int next = longest(rows, dependent); next >= 0; next = longest(rows, dependent)) {
      watch.spend((long) rows.size() * length);
      addReflection(rows.remove(next));
      rows.forEach(row -> reflect(reflections.size() - 1, row));
    }
  }

  private int longest(List<double[]> rows, double least) {
    int longest = -1;
    double best = least;
    for (int i = 0; i < rows.size(); i++) {
      double norm = tailNorm(rows.get(i));
      if (norm > best) {
        longest = i;
        best = norm;
      }
    }
    return longest;
  }

  private double tailNorm(double[] row) {
    int rank = reflections.size();
    return Math.sqrt(Vectors.dot(length - rank, row, rank, row, rank));
  }

  private void addReflection(double[] v) {
    int rank = reflections.size();
    v[rank] += Math.copySign(tailNorm(v), v[rank]);
    double factor = Math.sqrt(2) / tailNorm(v);
    Arrays.setAll(v, j -> j < rank ? 0 : v[j] * factor);
    reflections.add(v);
  }

  private void reflect(int k, double[] x) {
    double[] v = reflections.get(k);
    Vectors.addScaled(length - k, -Vectors.dot(length - k, v, k, x, k), v, k, x, k);
  }

  public int dimension() {
    return length - reflections.size();
  }

  /** Returns Zu. */
  public double[] lift(double[] u) {
    double[] x = new double[length];
    System.arraycopy(u, 0, x, reflections.size(), u.length);
    for (int k = reflections.size() - 1; k >= 0; k--) {
      reflect(k, x);
    }
    return x;
  }

  /** Returns Z'MZ for a symmetric M, and spoils M. */
  public double[] reduce(double[] matrix) {
    int rank = reflections.size();
    if (rank == 0) {
      return matrix;
    }
    double[] w = new double[length];
    for (int k = 0; k < rank; k++) {
      double[] v = reflections.get(k);
      int tail = length - k;
      watch.spend((long) tail * tail);
      for (int i = k; i < length; i++) {
        w[i] = Vectors.dot(tail, matrix, i * length + k, v, k);
      }
      Vectors.addScaled(tail, -Vectors.dot(tail, v, k, w, k) / 2, v, k, w, k);
      for (int i = k; i < length; i++) {
        Vectors.addScaled(tail, -v[i], w, k, matrix, i * length + k);
        Vectors.addScaled(tail, -w[i], v, k, matrix, i * length + k);
      }
    }
    int order = dimension();
    double[] reduced = Heap.doubles((long) order * order);
    for (int i = 0; i < order; i++) {
      System.arraycopy(matrix, (rank + i) * length + rank, reduced, i * order, order);
    }
    return reduced;
  }
}
