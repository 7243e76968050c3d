package io.qpivot.linalg;

import io.qpivot.kernel.Vectors;

/** A matrix with every entry stored. To the column-major kernels it is its own transpose. */
public final class DenseRows extends RowMatrix {
  /** Takes over a row-major array. */
  public DenseRows(int rows, int columns, double[] values) {
    super(rows, columns, values);
  }

  @Override
  public int start(int row) {
    return row * columns;
  }

  @Override
  public int columnAt(int row, int position) {
    return position - row * columns;
  }

  @Override
  public double get(int row, int column) {
    return values[row * columns + column];
  }

  @Override
  public void multiply(double[] x, double[] y, int yOffset) {
    Vectors.dotColumns(columns, rows, values, 0, columns, x, 0, y, yOffset);
  }

  @Override
  public void addTransposed(double[] y, int yOffset, double[] x) {
    Vectors.addColumns(columns, rows, values, 0, columns, y, yOffset, x, 0);
  }

  @Override
  public void multiplyWithSizes(double[] x, double[] y, double[] sizes) {
    Vectors.dotColumnsAndSizes(columns, rows, values, x, y, sizes);
  }

  @Override
  public void addTransposedWithSizes(double[] y, double[] x, double[] sizes) {
    Vectors.addColumnsAndSizes(columns, rows, values, y, x, sizes);
  }

  @Override
  public void gatherRow(int row, IndexSet chosen, double[] out, int offset) {
    int start = row * columns;
    for (int slot = 0; slot < chosen.size(); slot++) {
      out[offset + slot] = values[start + chosen.get(slot)];
    }
  }

  @Override
  public DenseRows scaled(double[] rowScale, double[] columnScale) {
    double[] scaled = new double[values.length];
    for (int i = 0; i < rows; i++) {
      int start = i * columns;
      double factor = rowScale[i];
      for (int j = 0; j < columns; j++) {
        scaled[start + j] = factor * values[start + j] * columnScale[j];
      }
    }
    return new DenseRows(rows, columns, scaled);
  }
}
