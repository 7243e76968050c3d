package io.qpivot.internal.convex.fit;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.verify.Support;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An upper triangular R with R'R = M'M for some of the columns of a matrix M, in some order. The
 * rest depend on those. Each column is measured against a size of its own, so their units do not
 * matter.
 */
final class Triangular {
  private static final int CONDITION_STEPS = 4;

  /** Long sums are taken in pieces, which keeps their rounding from growing with the length. */
  private static final int PIECE = 512;

  private final double[] r;
  private final int stride;
  private final int[] columns;
  private int rank;

  /** An estimate of the least eigenvalue of M'M with unit columns, or 0 if that is out of reach. */
  private double least;

  private Triangular(double[] r, int stride, int count) {
    this.r = r;
    this.stride = stride;
    columns = Support.all(count);
  }

  /** Factors the upper triangle of M'M in place; null if M is too ill conditioned for that. */
  static @Nullable Triangular ofGram(double[] gram, double[] sizes, DenseKernels kernels) {
    Triangular factor = new Triangular(gram, sizes.length, sizes.length);
    factor.rank = sizes.length;
    factor.least =
        kernels.cholesky(sizes.length, gram, 0, sizes.length) ? factor.estimateLeast(sizes) : 0;
    return factor.least >= Tolerances.GRAM_SERVES ? factor : null;
  }

  /** Inverse iteration finds the least eigenvalue at once if that is far below the others. */
  private double estimateLeast(double[] sizes) {
    double[] probe = new SplittableRandom(rank).doubles(rank, -1, 1).toArray();
    for (int step = 0; step < CONDITION_STEPS && rank > 0; step++) {
      Vectors.multiplyEach(rank, 1 / Math.sqrt(Vectors.dot(probe, probe)), sizes, 0, probe, 0);
      solve(probe);
      Vectors.multiplyEach(rank, 1, sizes, 0, probe, 0);
    }
    return 1 / Math.sqrt(Vectors.dot(probe, probe));
  }

  boolean isWellConditioned() {
    return least >= Tolerances.WELL_CONDITIONED;
  }

  /**
   * Factors M in place, by Householder reflections with column pivoting (Businger and Golub, 1965).
   *
   * @param dependent the share of its size below which what is left of a column is dropped
   */
  static Triangular ofColumns(
      double[] matrix, int height, double[] sizes, double dependent, Budget budget) {
    Triangular factor = new Triangular(matrix, height, sizes.length);
    double[] left = new double[sizes.length];
    Arrays.setAll(left, j -> Math.sqrt(factor.dot(0, j, j)));
    while (factor.rank < Math.min(height, sizes.length)) {
      budget.poll();
      int best = -1;
      double most = dependent;
      for (int j = factor.rank; j < left.length; j++) {
        if (left[j] / sizes[factor.columns[j]] > most) {
          most = left[j] / sizes[factor.columns[j]];
          best = j;
        }
      }
      if (best < 0) {
        break;
      }
      factor.bringForward(best);
      factor.reflect(left[best], left);
    }
    return factor;
  }

  private void bringForward(int column) {
    double[] held = Arrays.copyOfRange(r, column * stride, (column + 1) * stride);
    System.arraycopy(r, rank * stride, r, column * stride, stride);
    System.arraycopy(held, 0, r, rank * stride, stride);
    int index = columns[column];
    columns[column] = columns[rank];
    columns[rank] = index;
  }

  /** Clears the next column below the diagonal, and measures what is left of the later ones. */
  private void reflect(double length, double[] left) {
    int corner = rank * (stride + 1);
    double diagonal = -Math.copySign(length, r[corner]);
    r[corner] -= diagonal;
    for (int j = rank + 1; j < columns.length; j++) {
      double weight = dot(rank, rank, j) / diagonal / r[corner];
      Vectors.addScaled(stride - rank, weight, r, corner, r, j * stride + rank);
      left[j] = Math.sqrt(dot(rank + 1, j, j));
    }
    r[corner] = diagonal;
    rank++;
  }

  private double dot(int from, int first, int second) {
    double sum = 0;
    for (int at = from; at < stride; at += PIECE) {
      sum +=
          Vectors.dot(
              Math.min(PIECE, stride - at), r, first * stride + at, r, second * stride + at);
    }
    return sum;
  }

  /** Overwrites g with an x such that M'Mx = g and dropped columns get 0; returns |Mx|. */
  double solve(double[] g) {
    double[] kept = new double[rank];
    Arrays.setAll(kept, k -> g[columns[k]]);
    Vectors.solveUpperTransposed(rank, r, 0, stride, kept, 0);
    double length = Math.sqrt(Vectors.dot(kept, kept));
    Vectors.solveUpper(rank, r, 0, stride, kept, 0);
    for (int k = 0; k < columns.length; k++) {
      g[columns[k]] = k < rank ? kept[k] : 0;
    }
    return length;
  }

  /** The transpose of R with all its columns, in their first order. */
  DenseRows transposed() {
    double[] values = Heap.doubles((long) columns.length * rank);
    for (int k = 0; k < columns.length; k++) {
      System.arraycopy(r, k * stride, values, columns[k] * rank, Math.min(k + 1, rank));
    }
    return new DenseRows(columns.length, rank, values);
  }
}
