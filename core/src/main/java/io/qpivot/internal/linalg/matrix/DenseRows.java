package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/** A matrix with every entry stored. To the column-major kernels it is its own transpose. */
public final class DenseRows extends RowMatrix {
  /** With more rows than this, a product repays a look at whether x is zero. */
  private static final int FEW_ROWS = 32;

  /** Takes over a row-major array. */
  public DenseRows(int rows, int columns, double[] values) {
    super(rows, columns, values);
  }

  /** The entries themselves, to be read only. */
  public double[] values() {
    return values;
  }

  @Override
  public DenseRows transposed() {
    double[] swapped = Heap.doubles(values.length);
    // Eight rows at a time fill whole cache lines.
    for (int first = 0; first < rows; first += 8) {
      int end = Math.min(rows, first + 8);
      for (int j = 0; j < columns; j++) {
        for (int i = first; i < end; i++) {
          swapped[j * rows + i] = values[i * columns + j];
        }
      }
    }
    return new DenseRows(columns, rows, swapped);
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
  public double largestInRow(int row, double[] columnScale) {
    return Vectors.maxAbsProduct(columns, values, row * columns, columnScale, 0);
  }

  @Override
  public double get(int row, int column) {
    return values[row * columns + column];
  }

  @Override
  public void multiply(double[] x, double[] y, int yOffset) {
    if (rows > FEW_ROWS && Vectors.maxAbs(columns, x, 0) == 0) {
      Arrays.fill(y, yOffset, yOffset + rows, 0);
    } else {
      Vectors.dotColumns(columns, rows, values, 0, columns, x, 0, y, yOffset);
    }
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
    chosen.gather(chosen.size(), values, row * columns, out, offset);
  }

  @Override
  public DenseRows scaled(double[] rowScale, double[] columnScale) {
    double[] scaled = values.clone();
    for (int i = 0; i < rows; i++) {
      Vectors.multiplyEach(columns, rowScale[i], columnScale, 0, scaled, i * columns);
    }
    return new DenseRows(rows, columns, scaled);
  }

  @Override
  public void copyRow(int row, int count, double[] out, int offset) {
    System.arraycopy(values, row * columns, out, offset, count);
  }
}
