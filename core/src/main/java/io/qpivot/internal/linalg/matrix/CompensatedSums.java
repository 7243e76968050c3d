package io.qpivot.internal.linalg.matrix;

/**
 * A vector of sums of products, as accurate as if computed in twice the precision (Ogita, Rump and
 * Oishi, 2005). Products are split by Dekker's method, which needs no fused multiply-add.
 */
public final class CompensatedSums {
  private static final double SPLITTER = 0x1p27 + 1;

  private final double[] sums;
  private final double[] errors;

  public CompensatedSums(int length) {
    sums = new double[length];
    errors = new double[length];
  }

  public void set(int index, double value) {
    sums[index] = value;
    errors[index] = 0;
  }

  public double get(int index) {
    return sums[index] + errors[index];
  }

  /** Adds a row of a matrix times a vector to one sum. */
  public void addRow(int index, RowMatrix matrix, int row, double[] x) {
    for (int p = matrix.start(row), end = matrix.start(row + 1); p < end; p++) {
      add(index, matrix.valueAt(p), x[matrix.columnAt(row, p)]);
    }
  }

  /** Adds a multiple of a row of a matrix to the sums of its columns. */
  public void addMultiple(double weight, RowMatrix matrix, int row) {
    for (int p = matrix.start(row), end = matrix.start(row + 1); p < end; p++) {
      add(matrix.columnAt(row, p), weight, matrix.valueAt(p));
    }
  }

  /** Adds a product to one sum. */
  public void add(int index, double a, double b) {
    double product = a * b;
    double aHigh = high(a);
    double bHigh = high(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    double productError = aLow * bLow - (product - aHigh * bHigh - aLow * bHigh - aHigh * bLow);
    double before = sums[index];
    double sum = before + product;
    double added = sum - before;
    errors[index] += (before - (sum - added)) + (product - added) + productError;
    sums[index] = sum;
  }

  private static double high(double value) {
    double spread = SPLITTER * value;
    return spread - (spread - value);
  }
}
