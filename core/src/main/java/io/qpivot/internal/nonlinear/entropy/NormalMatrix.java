package io.qpivot.internal.nonlinear.entropy;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Forms A D A' for changing diagonals D, in panels on the dense kernels or column by column.
 *
 * @param columns A', if it is sparse enough to go column by column
 */
record NormalMatrix(List<Affine> rows, int m, int n, @Nullable SparseRows columns) {
  private static final int PANEL = 512;

  static NormalMatrix of(List<Affine> rows, int n) {
    int m = rows.size();
    double[] counts = new double[n];
    rows.forEach(row -> Arrays.stream(row.support()).forEach(j -> counts[j]++));
    if (Vectors.dot(counts, counts) > 0.05 * n * m * m) {
      return new NormalMatrix(rows, m, n, null);
    }
    RowBuilder matrix = new RowBuilder(m, n);
    for (Affine row : rows) {
      for (int k = 0; k < row.support().length; k++) {
        matrix.add(row.support()[k], row.slopes()[k]);
      }
      matrix.endRow();
    }
    return new NormalMatrix(rows, m, n, matrix.build(n).transposed());
  }

  /** The whole matrix. */
  double[] form(double[] diagonal, Workshop workshop) {
    double[] matrix = Heap.doubles((long) m * m);
    if (columns == null) {
      addPanels(diagonal, matrix, workshop.kernels());
    } else {
      addColumns(columns, diagonal, matrix, new Watch(workshop.budget()));
    }
    for (int i = 0; i < m; i++) {
      for (int k = 0; k < i; k++) {
        matrix[i + k * m] = matrix[k + i * m];
      }
    }
    return matrix;
  }

  private void addColumns(SparseRows columns, double[] diagonal, double[] matrix, Watch watch) {
    for (int j = 0; j < n; j++) {
      for (int p = columns.start(j); p < columns.start(j + 1); p++) {
        watch.spend(p - columns.start(j));
        for (int q = columns.start(j); q <= p; q++) {
          matrix[columns.columnAt(j, q) + columns.columnAt(j, p) * m] +=
              diagonal[j] * columns.valueAt(p) * columns.valueAt(q);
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
