package io.qpivot.internal.linalg.lu;

import java.util.Arrays;

/** A full array that lists where it may be nonzero, so that work can follow the nonzeros. */
public final class SparseVector {
  /** Stands for a listed entry that has cancelled, which must not be listed again. */
  private static final double LISTED_ZERO = 1e-300;

  public final double[] values;
  public final int[] indices;
  public int count;

  /** Solves drop entries up to this size. */
  final double noise;

  /** The share of nonzeros that solves have lately left here; it predicts the next. */
  double density;

  /** Starts at zero. */
  public SparseVector(int length, double noise) {
    values = new double[length];
    indices = new int[length];
    this.noise = Math.max(noise, LISTED_ZERO);
  }

  public void clear() {
    if (4L * count > values.length) {
      Arrays.fill(values, 0);
    } else {
      for (int k = 0; k < count; k++) {
        values[indices[k]] = 0;
      }
    }
    count = 0;
  }

  public void add(int index, double value) {
    double old = values[index];
    if (old == 0) {
      indices[count++] = index;
    }
    double sum = old + value;
    values[index] = sum == 0 ? LISTED_ZERO : sum;
  }

  public void copyFrom(SparseVector other) {
    clear();
    count = other.count;
    for (int k = 0; k < count; k++) {
      int index = other.indices[k];
      indices[k] = index;
      values[index] = other.values[index];
    }
  }

  public double squaredLength() {
    double sum = 0;
    for (int k = 0; k < count; k++) {
      sum += values[indices[k]] * values[indices[k]];
    }
    return sum;
  }
}
