package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A basis Z of the moves that keep some rows still: each row is solved for one variable, and the
 * others move freely. Unlike an orthogonal basis it mixes no units, so every entry of Z'PZ can be
 * held against its own terms. A row that is dependent up to rounding is left out, so an error makes
 * the space larger, never smaller.
 */
final class Elimination {
  /** A sum that cancels to this share of its terms is zero: in a row, and in Z'PZ. */
  private static final double DEPENDENT = 1e-11;

  static final double NOISE = 1e-13;

  /** Stands in for a stiffness of zero, so that the largest entry decides among such variables. */
  private static final double SOFTEST = 1e-100;

  private final int length;
  private final Watch watch;
  private final List<Integer> solved = new ArrayList<>();
  private final int[] movers;

  /** How each solved variable follows the movers. */
  private final double[][] follows;

  /**
   * Spoils the rows. Each is solved for the variable that answers it with the least curvature,
   * which would otherwise be lost beside that of a stiff one.
   */
  Elimination(List<double[]> rows, double[] stiffness, Watch watch) {
    this.watch = watch;
    length = stiffness.length;
    List<double[]> kept = new ArrayList<>();
    for (double[] row : rows) {
      eliminate(row, kept, 0);
      int pivot = 0;
      for (int j = 1; j < length; j++) {
        boolean softer =
            Math.abs(row[j]) / (stiffness[j] + SOFTEST)
                > Math.abs(row[pivot]) / (stiffness[pivot] + SOFTEST);
        pivot = softer ? j : pivot;
      }
      if (length > 0 && row[pivot] != 0) {
        double entry = row[pivot];
        Arrays.setAll(row, j -> row[j] / entry);
        kept.add(row);
        solved.add(pivot);
      }
    }
    for (int k = kept.size() - 2; k >= 0; k--) {
      eliminate(kept.get(k), kept, k + 1);
    }
    Set<Integer> taken = Set.copyOf(solved);
    movers = IntStream.range(0, length).filter(j -> !taken.contains(j)).toArray();
    follows =
        kept.stream()
            .map(row -> Arrays.stream(movers).mapToDouble(j -> -row[j]).toArray())
            .toArray(double[][]::new);
  }

  private void eliminate(double[] row, List<double[]> kept, int first) {
    watch.spend((long) kept.size() * length);
    double[] sizes = new double[length];
    for (int k = first; k < kept.size(); k++) {
      add(-row[solved.get(k)], kept.get(k), row, sizes, length);
    }
    Arrays.setAll(row, j -> Math.abs(row[j]) <= DEPENDENT * sizes[j] ? 0 : row[j]);
  }

  private static void add(double factor, double[] terms, double[] sums, double[] sizes, int count) {
    if (factor != 0) {
      for (int j = 0; j < count; j++) {
        double term = factor * terms[j];
        sums[j] += term;
        sizes[j] += Math.abs(term);
      }
    }
  }

  int dimension() {
    return movers.length;
  }

  /** Returns Z'x. */
  double[] project(double[] x) {
    double[] u = Arrays.stream(movers).mapToDouble(j -> x[j]).toArray();
    for (int k = 0; k < follows.length; k++) {
      Vectors.addScaled(u.length, x[solved.get(k)], follows[k], 0, u, 0);
    }
    return u;
  }

  /** Returns Zu. */
  double[] lift(double[] u) {
    double[] x = new double[length];
    for (int a = 0; a < movers.length; a++) {
      x[movers[a]] = u[a];
    }
    for (int k = 0; k < follows.length; k++) {
      x[solved.get(k)] = Vectors.dot(follows[k], u);
    }
    return x;
  }

  /** Returns Z'PZ, which may be P itself, and writes the terms behind its diagonal. */
  double[] reduce(double[] matrix, double[] diagonalTerms) {
    int order = movers.length;
    if (follows.length == 0) {
      Arrays.setAll(diagonalTerms, a -> Math.abs(matrix[a * order + a]));
      return matrix;
    }
    double[][] pulls = new double[follows.length][];
    double[][] pullSizes = new double[follows.length][order];
    for (int k = 0; k < follows.length; k++) {
      pulls[k] = timesBasis(matrix, solved.get(k), pullSizes[k], order);
    }
    double[] reduced = Heap.doubles((long) order * order);
    for (int a = 0; a < order; a++) {
      double[] sizes = new double[order];
      double[] row = timesBasis(matrix, movers[a], sizes, a + 1);
      for (int k = 0; k < follows.length; k++) {
        if (follows[k][a] != 0) {
          Vectors.addScaled(a + 1, follows[k][a], pulls[k], 0, row, 0);
          Vectors.addScaled(a + 1, Math.abs(follows[k][a]), pullSizes[k], 0, sizes, 0);
        }
      }
      diagonalTerms[a] = sizes[a];
      for (int b = 0; b <= a; b++) {
        reduced[a * order + b] = Math.abs(row[b]) <= NOISE * sizes[b] ? 0 : row[b];
        reduced[b * order + a] = reduced[a * order + b];
      }
    }
    return reduced;
  }

  /** The first entries of a row of PZ. */
  private double[] timesBasis(double[] matrix, int row, double[] sizes, int count) {
    watch.spend((follows.length + 1L) * count);
    double[] product = new double[count];
    for (int b = 0; b < count; b++) {
      product[b] = matrix[row * length + movers[b]];
      sizes[b] = Math.abs(product[b]);
    }
    for (int k = 0; k < follows.length; k++) {
      add(matrix[row * length + solved.get(k)], follows[k], product, sizes, count);
    }
    return product;
  }
}
