package io.qpivot.model;

import io.qpivot.internal.linalg.matrix.AsymmetryException;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;

/** Makes a matrix exactly symmetric, or refuses it. */
final class Symmetry {
  /**
   * Mirror entries may differ by this share of their size, or of their diagonals' geometric mean.
   */
  private static final double MIRROR_MISMATCH = 1e-12;

  private static final int TILE = 64;

  private Symmetry() {}

  static RowMatrix enforce(Matrix matrix) {
    RowMatrix entries = matrix.storage;
    Checks.require(
        entries.rows() == entries.columns(),
        "a Hessian must be square, not " + entries.rows() + " by " + entries.columns());
    boolean exact = entries instanceof DenseRows ? checkDense(entries) : checkSparse(entries);
    return exact ? entries : averaged(entries);
  }

  /** Goes tile by tile, so that the mirror entries stay in the cache. */
  private static boolean checkDense(RowMatrix entries) {
    boolean exact = true;
    for (int first = 0; first < entries.rows(); first += TILE) {
      for (int i = first; i < entries.rows(); i++) {
        for (int j = first; j < Math.min(first + TILE, i); j++) {
          exact &= checkPair(entries, i, j);
        }
      }
    }
    return exact;
  }

  private static boolean checkSparse(RowMatrix entries) {
    boolean exact = true;
    for (int i = 0; i < entries.rows(); i++) {
      for (int p = entries.start(i); p < entries.start(i + 1); p++) {
        exact &= checkPair(entries, i, entries.columnAt(i, p));
      }
    }
    return exact;
  }

  /** Returns whether the pair is exactly equal, and throws if it is not even close. */
  private static boolean checkPair(RowMatrix entries, int i, int j) {
    double entry = entries.get(i, j);
    double mirror = entries.get(j, i);
    if (entry == mirror) {
      return true;
    }
    double diagonals =
        Math.sqrt(Math.abs(entries.get(i, i))) * Math.sqrt(Math.abs(entries.get(j, j)));
    if (Math.abs(entry - mirror) > MIRROR_MISMATCH * Math.max(diagonals, Math.abs(entry))) {
      throw new AsymmetryException(i, j, entry, mirror);
    }
    return false;
  }

  private static RowMatrix averaged(RowMatrix entries) {
    int order = entries.rows();
    int count = entries.start(order);
    if (entries instanceof DenseRows) {
      double[] values = new double[count];
      for (int p = 0; p < count; p++) {
        values[p] = entries.valueAt(p) / 2 + entries.get(p % order, p / order) / 2;
      }
      return new DenseRows(order, order, values);
    }
    Entries halves = new Entries();
    for (int i = 0; i < order; i++) {
      for (int p = entries.start(i); p < entries.start(i + 1); p++) {
        halves.add(i, entries.columnAt(i, p), entries.valueAt(p) / 2);
        halves.add(entries.columnAt(i, p), i, entries.valueAt(p) / 2);
      }
    }
    return halves.toMatrix(order, order).storage;
  }
}
