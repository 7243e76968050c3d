package io.qpivot.internal.nonlinear.entropy;

import io.qpivot.internal.nonlinear.calculus.Affine;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.List;

/** Forms A D A' for changing diagonals D, in panels on the dense kernels or column by column. */
final class NormalMatrix {
  private static final int PANEL = 512;

  private final List<Affine> rows;
  private final int m;
  private final int n;
  private final int[] starts;
  private final boolean dense;
  private int[] rowOf = new int[0];
  private double[] values = new double[0];

  NormalMatrix(List<Affine> rows, int n) {
    this.rows = rows;
    this.n = n;
    m = rows.size();
    starts = new int[n + 1];
    rows.forEach(row -> Arrays.stream(row.support()).forEach(j -> starts[j + 1]++));
    dense =
        Arrays.stream(starts).mapToDouble(count -> (double) count * count).sum() > 0.05 * n * m * m;
    if (!dense) {
      transpose();
    }
  }

  private void transpose() {
    Arrays.parallelPrefix(starts, Integer::sum);
    rowOf = new int[starts[n]];
    values = Heap.doubles(starts[n]);
    int[] next = starts.clone();
    for (int i = 0; i < m; i++) {
      Affine row = rows.get(i);
      for (int k = 0; k < row.support().length; k++) {
        int place = next[row.support()[k]]++;
        rowOf[place] = i;
        values[place] = row.slopes()[k];
      }
    }
  }

  /** The whole matrix. */
  double[] form(double[] diagonal, DenseKernels kernels) {
    double[] matrix = Heap.doubles((long) m * m);
    if (dense) {
      addPanels(diagonal, matrix, kernels);
    } else {
      addColumns(diagonal, matrix);
    }
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < i; k++) {
        matrix[i + k * m] = matrix[k + i * m];
      }
    }
    return matrix;
  }

  private void addColumns(double[] diagonal, double[] matrix) {
    for (int j = 0; j < n; j++) {
      for (int p = starts[j]; p < starts[j + 1]; p++) {
        for (int q = starts[j]; q <= p; q++) {
          matrix[rowOf[q] + rowOf[p] * m] += diagonal[j] * values[p] * values[q];
        }
      }
    }
  }

  private void addPanels(double[] diagonal, double[] matrix, DenseKernels kernels) {
    double[] roots = Arrays.stream(diagonal).map(Math::sqrt).toArray();
    double[] panel = Heap.doubles((long) PANEL * m);
    int[] next = new int[m];
    for (int first = 0; first < n; first += PANEL) {
      Arrays.fill(panel, 0);
      for (int i = 0; i < m; i++) {
        int[] support = rows.get(i).support();
        double[] slopes = rows.get(i).slopes();
        int k = next[i];
        for (; k < support.length && support[k] < first + PANEL; k++) {
          panel[i * PANEL + support[k] - first] = slopes[k] * roots[support[k]];
        }
        next[i] = k;
      }
      kernels.addGram(m, Math.min(PANEL, n - first), 1, panel, 0, PANEL, matrix, 0, m);
    }
  }
}
