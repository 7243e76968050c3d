package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** A random quasi-definite matrix: each sign's block is diagonally dominant. */
final class QuasiDefinite {
  final int order;
  final int[] starts;
  final int[] rows;
  final double[] values;
  final boolean[] positive;

  /** Collects the edges of a pattern. */
  static final class Pattern {
    private final List<Set<Integer>> columns = new ArrayList<>();

    Pattern(int order) {
      for (int j = 0; j < order; j++) {
        columns.add(new HashSet<>(Set.of(j)));
      }
    }

    void link(int i, int j) {
      columns.get(Math.max(i, j)).add(Math.min(i, j));
    }

    static Pattern band(int order, int width) {
      Pattern pattern = new Pattern(order);
      for (int j = 0; j < order; j++) {
        for (int i = Math.max(0, j - width); i < j; i++) {
          pattern.link(i, j);
        }
      }
      return pattern;
    }

    static Pattern grid(int nx, int ny, int nz) {
      Pattern pattern = new Pattern(nx * ny * nz);
      for (int v = 0; v < nx * ny * nz; v++) {
        pattern.link(v, v % nx > 0 ? v - 1 : v);
        pattern.link(v, v / nx % ny > 0 ? v - nx : v);
        pattern.link(v, v >= nx * ny ? v - nx * ny : v);
      }
      return pattern;
    }
  }

  QuasiDefinite(Pattern pattern, double positiveShare, Random random) {
    order = pattern.columns.size();
    positive = new boolean[order];
    starts = new int[order + 1];
    for (int j = 0; j < order; j++) {
      positive[j] = random.nextDouble() < positiveShare;
      starts[j + 1] = starts[j] + pattern.columns.get(j).size();
    }
    rows = pattern.columns.stream().flatMap(Set::stream).mapToInt(Integer::intValue).toArray();
    values = random.doubles(rows.length, -1, 1).toArray();
    double[] sums = new double[order];
    for (int j = 0; j < order; j++) {
      for (int p = starts[j]; p < starts[j + 1]; p++) {
        if (positive[rows[p]] == positive[j]) {
          sums[j] += Math.abs(values[p]);
          sums[rows[p]] += Math.abs(values[p]);
        }
      }
    }
    for (int j = 0; j < order; j++) {
      values[diagonal(j)] = (positive[j] ? 1 : -1) * (sums[j] + 0.1);
    }
  }

  int diagonal(int j) {
    int p = starts[j];
    while (rows[p] != j) {
      p++;
    }
    return p;
  }

  SparseLdl analyse(DenseKernels kernels, BooleanSupplier stop) {
    return new SparseLdl(
        order,
        starts,
        rows,
        positive,
        kernels,
        new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, stop, null));
  }

  double[] times(double[] x) {
    double[] y = new double[order];
    for (int j = 0; j < order; j++) {
      for (int p = starts[j]; p < starts[j + 1]; p++) {
        y[rows[p]] += values[p] * x[j];
        y[j] += rows[p] == j ? 0 : values[p] * x[rows[p]];
      }
    }
    return y;
  }

  /** Solves by dense Gaussian elimination in the given order. */
  double[] solveDensely(double[] b) {
    double[][] a = new double[order][order];
    for (int j = 0; j < order; j++) {
      for (int p = starts[j]; p < starts[j + 1]; p++) {
        a[rows[p]][j] = values[p];
      }
    }
    double[] x = b.clone();
    for (int k = 0; k < order; k++) {
      for (int i = k + 1; i < order; i++) {
        double ratio = a[k][i] / a[k][k];
        x[i] -= ratio * x[k];
        for (int j = i; j < order && ratio != 0; j++) {
          a[i][j] -= ratio * a[k][j];
        }
      }
    }
    for (int i = order - 1; i >= 0; i--) {
      for (int j = i + 1; j < order; j++) {
        x[i] -= a[i][j] * x[j];
      }
      x[i] /= a[i][i];
    }
    return x;
  }
}
