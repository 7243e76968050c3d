package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One block's share of the Schur complement, tr(Fi inv(S) Fj Y). As Fujisawa, Kojima and Nakata
 * propose, the matrices are taken from the fullest to the sparsest, each against those after it,
 * and G = inv(S) Fj Y is found in the cheapest of three ways: whole, on the rows that Fj touches;
 * only where a later matrix has an entry; or not at all, by summing over pairs of entries.
 */
final class SchurBlock {
  private final BlockData data;
  private final DenseKernels kernels;
  private final int order;

  /** The pieces from the fullest to the sparsest, and the rows that each touches. */
  private final int[] sequence;

  private final int[][] supports;
  private final int[] slots;
  private final double[] left;
  private final double[] right;
  private final double[] whole;

  /** Borrows three arrays of the block's length, and keeps nothing in them between calls. */
  SchurBlock(BlockData data, DenseKernels kernels, double[] left, double[] right, double[] whole) {
    this.data = data;
    this.kernels = kernels;
    this.left = left;
    this.right = right;
    this.whole = whole;
    order = data.order;
    slots = new int[order];
    sequence =
        IntStream.range(1, data.pieces)
            .boxed()
            .sorted(Comparator.comparingInt(piece -> -data.size(piece)))
            .mapToInt(piece -> piece)
            .toArray();
    supports = Arrays.stream(sequence).mapToObj(this::supportOf).toArray(int[][]::new);
  }

  private int[] supportOf(int piece) {
    BitSet touched = new BitSet();
    for (int k = data.starts[piece]; k < data.starts[piece + 1]; k++) {
      touched.set(data.rows[k]);
      touched.set(data.columns[k]);
    }
    return touched.stream().toArray();
  }

  void addTo(double[] schur, int stride, double[] inverse, double[] dual, Budget budget) {
    double entriesLeft = data.values.length - data.size(0);
    for (int at = 0; at < sequence.length; at++) {
      int piece = sequence[at];
      int rank = supports[at].length;
      int column = data.variables[piece] * stride;
      double gathering = order * (data.size(piece) / 2.0 + 2 * rank) + 20.0 * data.size(piece);
      double byPairs = 4 * entriesLeft * data.size(piece);
      double bySamples = gathering + entriesLeft * (12 + rank / 2.0);
      double byWhole = gathering + 200 + data.length() * (1.5 + rank / 12.0) + entriesLeft;
      if (byPairs > 1e4) {
        budget.poll();
      }
      if (byPairs <= Math.min(bySamples, byWhole)) {
        addByPairs(at, schur, column, inverse, dual);
      } else {
        gather(at, inverse, dual);
        if (bySamples < byWhole) {
          addBySamples(at, schur, column);
        } else {
          addByWhole(at, schur, column);
        }
      }
      entriesLeft -= data.size(piece);
    }
  }

  private void addByPairs(int at, double[] schur, int column, double[] inverse, double[] dual) {
    for (int e = data.starts[sequence[at]]; e < data.starts[sequence[at] + 1]; e++) {
      int a = data.rows[e] * order;
      int b = data.columns[e] * order;
      double factor = data.weights[e] / 4;
      for (int later = at; later < sequence.length; later++) {
        int piece = sequence[later];
        double sum = 0;
        for (int k = data.starts[piece]; k < data.starts[piece + 1]; k++) {
          int p = data.rows[k];
          int q = data.columns[k];
          sum +=
              data.weights[k]
                  * (inverse[a + p] * dual[b + q]
                      + inverse[a + q] * dual[b + p]
                      + inverse[b + p] * dual[a + q]
                      + inverse[b + q] * dual[a + p]);
        }
        schur[column + data.variables[piece]] += factor * sum;
      }
    }
  }

  /** Leaves the touched rows of inv(S) in left and those of Fj Y in right, so G = left' right. */
  private void gather(int at, double[] inverse, double[] dual) {
    int[] support = supports[at];
    for (int slot = 0; slot < support.length; slot++) {
      slots[support[slot]] = slot * order;
      System.arraycopy(inverse, support[slot] * order, whole, slot * order, order);
    }
    Squares.transpose(order, support.length, whole, left);
    Arrays.fill(whole, 0, support.length * order, 0);
    for (int k = data.starts[sequence[at]]; k < data.starts[sequence[at] + 1]; k++) {
      int p = data.rows[k];
      int q = data.columns[k];
      Vectors.addScaled(order, data.values[k], dual, q * order, whole, slots[p]);
      if (p != q) {
        Vectors.addScaled(order, data.values[k], dual, p * order, whole, slots[q]);
      }
    }
    Squares.transpose(order, support.length, whole, right);
  }

  private void addBySamples(int at, double[] schur, int column) {
    int rank = supports[at].length;
    for (int later = at; later < sequence.length; later++) {
      int piece = sequence[later];
      double sum = 0;
      for (int k = data.starts[piece]; k < data.starts[piece + 1]; k++) {
        int p = data.rows[k] * rank;
        int q = data.columns[k] * rank;
        sum +=
            data.weights[k]
                * (Vectors.dot(rank, left, p, right, q) + Vectors.dot(rank, left, q, right, p));
      }
      schur[column + data.variables[piece]] += sum / 2;
    }
  }

  private void addByWhole(int at, double[] schur, int column) {
    int rank = supports[at].length;
    Arrays.fill(whole, 0);
    kernels.addProduct(true, order, order, rank, 1, left, 0, rank, right, 0, rank, whole, 0, order);
    Squares.addTranspose(order, 0.5, whole);
    for (int later = at; later < sequence.length; later++) {
      schur[column + data.variables[sequence[later]]] += data.trace(sequence[later], whole);
    }
  }
}
