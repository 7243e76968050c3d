package io.qpivot.internal.calculus;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.linalg.dense.Vectors;

/**
 * A value with its sparse gradient. Sizes are those of the terms before they cancel, which is what
 * rounding scales with; only the magnitudes of {@code slopeSizes} count. No array may be changed.
 */
public record Jet(double value, double size, int[] support, double[] slopes, double[] slopeSizes) {
  /** Whether the point lies in the domain of the function and of its gradient. */
  public boolean isFinite() {
    return Double.isFinite(value) && Double.isFinite(steepest());
  }

  /** The largest magnitude in the gradient. */
  public double steepest() {
    return Vectors.maxAbs(slopes);
  }

  /** The derivative along a direction. */
  public double along(double[] direction) {
    double sum = 0;
    for (int k = 0; k < support.length; k++) {
      sum += slopes[k] * direction[support[k]];
    }
    return sum;
  }

  /** Adds a multiple of the gradient to a dense vector. */
  public void addTo(double[] target, double weight) {
    for (int k = 0; k < support.length; k++) {
      target[support[k]] += weight * slopes[k];
    }
  }

  /** Adds a multiple of the sizes of the gradient's terms to a dense vector. */
  public void addSizesTo(double[] target, double weight) {
    for (int k = 0; k < support.length; k++) {
      target[support[k]] += Math.abs(weight * slopeSizes[k]);
    }
  }

  /** The gradient as a dense vector. */
  public double[] gradient(int length) {
    double[] gradient = new double[length];
    addTo(gradient, 1);
    return gradient;
  }

  /** Adds a multiple of the gradient to a row of a matrix. */
  public void addAsRow(int row, double weight, MatrixEntries entries) {
    for (int k = 0; k < support.length; k++) {
      entries.add(row, support[k], weight * slopes[k]);
    }
  }
}
