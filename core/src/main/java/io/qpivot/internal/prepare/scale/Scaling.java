package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Powers of two for the columns, the rows and the objective, which bring the largest entry of each
 * row and of the Hessian near 1. They depend on the matrices alone, and round nothing.
 *
 * <p>Where a semidefinite Hessian's diagonal is positive and even, the columns are left alone.
 * Otherwise they come from a least-squares fit of the entries' exponents (Curtis and Reid, 1972),
 * which undoes any rescaling of the variables. An indefinite Hessian's diagonal says nothing of its
 * size, so there the columns start from {@link NaturalUnits}, and balance the largest entries
 * (Ruiz, 2001).
 */
final class Scaling {
  private static final double EVEN_DIAGONAL = 1e3;
  private static final int FEWEST_FITTING_PASSES = 6;
  private static final int MOST_FITTING_PASSES = 60;

  /** The fit is done when no exponent moves by more than this. */
  private static final double SETTLED = 0.25;

  private static final int BALANCING_PASSES = 8;
  private static final int LARGEST_EXPONENT = 250;

  /**
   * An entry this many powers of two below its row's largest is noise, like the variance of cash.
   */
  private static final int NEGLIGIBLE = 56;

  /** Such an entry may yet be in other units, so it decides where no other entry does. */
  private static final double WEIGHT_OF_NOISE = 1e-3;

  final double[] columns;
  final double[] rows;
  double objective;

  Scaling(double[] diagonal, RowMatrix matrix) {
    columns = new double[diagonal.length];
    rows = new double[matrix.rows()];
    Arrays.fill(columns, 1);
    double given = spreadOf(diagonal);
    if (given > EVEN_DIAGONAL) {
      fitColumns(diagonal, matrix);
      // Rows that fade along a band can tilt the fit until real curvature looks like noise.
      if (spreadOf(diagonal) > Math.max(EVEN_DIAGONAL * given, Math.scalb(1.0, NEGLIGIBLE))) {
        Arrays.setAll(columns, j -> inverseOf(Math.sqrt(Math.abs(diagonal[j]))));
      }
    }
    normalise(matrix, j -> Math.abs(diagonal[j]) * columns[j]);
  }

  /** The scales that suit given columns. */
  Scaling(double[] columns, double[] diagonal, RowMatrix matrix) {
    this.columns = columns;
    rows = new double[matrix.rows()];
    normalise(matrix, j -> Math.abs(diagonal[j]) * columns[j]);
  }

  /** The scales for an indefinite Hessian. */
  Scaling(Problem problem, RowMatrix hessian, RowMatrix matrix) {
    columns = NaturalUnits.of(problem, hessian, matrix);
    rows = new double[matrix.rows()];
    IntToDoubleFunction curvature = j -> hessian.largestInRow(j, columns);
    normalise(matrix, curvature);
    for (int pass = 0; pass < BALANCING_PASSES; pass++) {
      balanceColumns(matrix, curvature);
      normalise(matrix, curvature);
    }
  }

  /** The largest scaled entry of a diagonal over its smallest, which is infinite if one is zero. */
  private double spreadOf(double[] diagonal) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    for (int j = 0; j < diagonal.length; j++) {
      double entry = Math.abs(diagonal[j]) * columns[j] * columns[j];
      smallest = Math.min(smallest, entry);
      largest = Math.max(largest, entry);
    }
    return smallest > 0 ? largest / smallest : Double.POSITIVE_INFINITY;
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

  private void fitColumns(double[] diagonal, RowMatrix matrix) {
    Fit fit = new Fit(columns.length);
    double change = 0;
    for (int pass = 0;
        pass < FEWEST_FITTING_PASSES || (pass < MOST_FITTING_PASSES && change > SETTLED);
        pass++) {
      for (int i = 0; i < rows.length; i++) {
        for (int p = matrix.start(i); p < matrix.start(i + 1); p++) {
          fit.add(matrix.columnAt(i, p), matrix.valueAt(p), 1);
        }
        fit.endRow(NEGLIGIBLE);
      }
      // The square roots of the diagonal are one more row.
      for (int j = 0; j < diagonal.length; j++) {
        fit.add(j, diagonal[j], 0.5);
      }
      fit.endRow(NEGLIGIBLE / 2);
      change = fit.endPass();
    }
    Arrays.setAll(columns, j -> unitOf(fit.exponents[j]));
  }

  static double unitOf(double exponent) {
    return power(Math.max(-LARGEST_EXPONENT, Math.min(LARGEST_EXPONENT, exponent)));
  }

  /** Centres each row's scaled exponents, and moves each column by the mean of what is left. */
  private static final class Fit {
    final double[] exponents;
    private final double[] sums;
    private final double[] weights;
    private final int[] rowColumns;
    private final double[] rowExponents;
    private int count;
    private double largest = Double.NEGATIVE_INFINITY;

    Fit(int n) {
      exponents = new double[n];
      sums = new double[n];
      weights = new double[n];
      rowColumns = new int[n];
      rowExponents = new double[n];
    }

    void add(int column, double entry, double power) {
      if (entry != 0) {
        double exponent = power * Math.getExponent(entry) + exponents[column];
        largest = exponent > largest ? exponent : largest;
        rowColumns[count] = column;
        rowExponents[count++] = exponent;
      }
    }

    void endRow(int negligible) {
      double noise = largest - negligible;
      double sum = 0;
      int kept = 0;
      for (int k = 0; k < count; k++) {
        if (rowExponents[k] > noise) {
          sum += rowExponents[k];
          kept++;
        }
      }
      double mean = sum / kept;
      for (int k = 0; k < count; k++) {
        double weight = rowExponents[k] > noise && kept > 1 ? 1 : WEIGHT_OF_NOISE;
        sums[rowColumns[k]] += weight * (rowExponents[k] - mean);
        weights[rowColumns[k]] += weight;
      }
      count = 0;
      largest = Double.NEGATIVE_INFINITY;
    }

    /** Returns the largest move. */
    double endPass() {
      double change = 0;
      for (int j = 0; j < exponents.length; j++) {
        double move = weights[j] == 0 ? 0 : sums[j] / weights[j];
        exponents[j] -= move;
        change = Math.max(change, Math.abs(move));
        sums[j] = 0;
        weights[j] = 0;
      }
      return change;
    }
  }
}
