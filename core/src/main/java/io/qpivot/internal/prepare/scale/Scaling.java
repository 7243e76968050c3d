package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Powers of two for the columns, the rows and the objective, which bring the largest entry of each
 * row and of the Hessian near 1. They depend on the matrices alone, and round nothing.
 *
 * <p>Where a semidefinite Hessian's diagonal is positive and even, the columns are left alone.
 * Otherwise they come from a least-squares fit of the entries' exponents (Curtis and Reid, 1972),
 * which undoes any rescaling of the variables. An indefinite Hessian's diagonal says nothing of its
 * size, so there the columns balance the largest entries (Ruiz, 2001).
 */
final class Scaling {
  private static final double EVEN_DIAGONAL = 1e3;
  private static final int FITTING_PASSES = 6;
  private static final int BALANCING_PASSES = 8;
  private static final int LARGEST_EXPONENT = 250;

  /** Entries below this share of their row or diagonal, such as the variance of cash, are noise. */
  private static final double NEGLIGIBLE_ENTRY = 0x1p-56;

  final double[] columns;
  final double[] rows;
  double objective;

  Scaling(double[] diagonal, RowMatrix matrix) {
    columns = new double[diagonal.length];
    rows = new double[matrix.rows()];
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (double entry : diagonal) {
      smallest = Math.min(smallest, Math.abs(entry));
      largest = Math.max(largest, Math.abs(entry));
    }
    if (smallest > 0 && largest <= EVEN_DIAGONAL * smallest) {
      Arrays.fill(columns, 1);
    } else {
      fitColumns(diagonal, NEGLIGIBLE_ENTRY * largest, matrix);
    }
    normalise(matrix, j -> Math.abs(diagonal[j]) * columns[j]);
  }

  /** The scales for an indefinite Hessian. */
  Scaling(RowMatrix hessian, RowMatrix matrix) {
    columns = new double[hessian.rows()];
    rows = new double[matrix.rows()];
    Arrays.fill(columns, 1);
    IntToDoubleFunction curvature = j -> hessian.largestInRow(j, columns);
    normalise(matrix, curvature);
    for (int pass = 0; pass < BALANCING_PASSES; pass++) {
      balanceColumns(matrix, curvature);
      normalise(matrix, curvature);
    }
  }

  /** Takes the size of each row of the Hessian, with its columns scaled. */
  private void normalise(RowMatrix matrix, IntToDoubleFunction curvature) {
    Arrays.setAll(rows, i -> inverseOf(matrix.largestInRow(i, columns)));
    double largest = 0;
    for (int j = 0; j < columns.length; j++) {
      largest = Math.max(largest, curvature.applyAsDouble(j) * columns[j]);
    }
    objective = inverseOf(largest);
  }

  private void balanceColumns(RowMatrix matrix, IntToDoubleFunction curvature) {
    double[] largest = new double[columns.length];
    Arrays.setAll(largest, j -> objective * curvature.applyAsDouble(j));
    for (int i = 0; i < rows.length; i++) {
      for (int p = matrix.start(i); p < matrix.start(i + 1); p++) {
        int j = matrix.columnAt(i, p);
        largest[j] = Math.max(largest[j], rows[i] * Math.abs(matrix.valueAt(p)));
      }
    }
    Arrays.setAll(columns, j -> columns[j] * inverseOf(Math.sqrt(2 * largest[j] * columns[j])));
  }

  /** The power of two that brings a size into [1, 2), or 1 for a size of zero. */
  static double inverseOf(double size) {
    return size > 0 ? power(-Math.getExponent(size)) : 1;
  }

  private static double power(double exponent) {
    long whole = Math.round(exponent);
    return Math.scalb(
        1.0, (int) Math.max(-2 * LARGEST_EXPONENT, Math.min(2 * LARGEST_EXPONENT, whole)));
  }

  private void fitColumns(double[] diagonal, double diagonalNoise, RowMatrix matrix) {
    double[] exponents = new double[columns.length];
    double[] sums = new double[columns.length];
    int[] counts = new int[columns.length];
    for (int pass = 0; pass < FITTING_PASSES; pass++) {
      Arrays.fill(sums, 0);
      Arrays.fill(counts, 0);
      for (int i = 0; i < rows.length; i++) {
        fitRow(matrix, i, exponents, sums, counts);
      }
      fitDiagonal(diagonal, diagonalNoise, exponents, sums, counts);
      for (int j = 0; j < columns.length; j++) {
        exponents[j] = counts[j] == 0 ? 0 : -sums[j] / counts[j];
      }
    }
    for (int j = 0; j < columns.length; j++) {
      columns[j] = power(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponents[j])));
    }
  }

  /** Centres one row's exponents, and adds what is left to each column's sum. */
  private static void fitRow(
      RowMatrix matrix, int row, double[] exponents, double[] sums, int[] counts) {
    double noise = NEGLIGIBLE_ENTRY * matrix.largestInRow(row);
    double sum = 0;
    int count = 0;
    int end = matrix.start(row + 1);
    for (int p = matrix.start(row); p < end; p++) {
      if (Math.abs(matrix.valueAt(p)) > noise) {
        sum += Math.getExponent(matrix.valueAt(p)) + exponents[matrix.columnAt(row, p)];
        count++;
      }
    }
    double mean = sum / count;
    for (int p = matrix.start(row); p < end && count > 1; p++) {
      if (Math.abs(matrix.valueAt(p)) > noise) {
        sums[matrix.columnAt(row, p)] += Math.getExponent(matrix.valueAt(p)) - mean;
        counts[matrix.columnAt(row, p)]++;
      }
    }
  }

  /** Treats the square roots of the diagonal as one more row. */
  private static void fitDiagonal(
      double[] diagonal, double noise, double[] exponents, double[] sums, int[] counts) {
    double sum = 0;
    int count = 0;
    for (int j = 0; j < diagonal.length; j++) {
      if (Math.abs(diagonal[j]) > noise) {
        sum += Math.getExponent(diagonal[j]) / 2.0 + exponents[j];
        count++;
      }
    }
    for (int j = 0; j < diagonal.length && count > 1; j++) {
      if (Math.abs(diagonal[j]) > noise) {
        sums[j] += Math.getExponent(diagonal[j]) / 2.0 - sum / count;
        counts[j]++;
      }
    }
  }
}
