package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/** A matrix in compressed sparse rows. */
public final class SparseRows extends RowMatrix {
  private final int[] starts;
  private final int[] indices;

  SparseRows(int rows, int columns, int[] starts, int[] indices, double[] values) {
    super(rows, columns, values);
    this.starts = starts;
    this.indices = indices;
  }

  /** Builds a matrix from entries in any order. Repeated entries add up, and zeros are left out. */
  public static SparseRows fromEntries(
      int rows, int columns, int[] rowOf, int[] columnOf, double[] values) {
    int[] starts = startsFor(columns, columnOf, values.length);
    int[] next = starts.clone();
    int[] indices = new int[values.length];
    double[] byColumn = new double[values.length];
    for (int k = 0; k < values.length; k++) {
      int position = next[columnOf[k]]++;
      indices[position] = rowOf[k];
      byColumn[position] = values[k];
    }
    // Transposing sorts each row, which brings repeated entries together.
    return new SparseRows(columns, rows, starts, indices, byColumn).transposed().merged();
  }

  private static int[] startsFor(int groups, int[] groupOf, int count) {
    int[] starts = new int[groups + 1];
    for (int k = 0; k < count; k++) {
      starts[groupOf[k] + 1]++;
    }
    for (int group = 0; group < groups; group++) {
      starts[group + 1] += starts[group];
    }
    return starts;
  }

  private SparseRows merged() {
    int[] keptStarts = new int[rows + 1];
    int kept = 0;
    for (int i = 0; i < rows; i++) {
      int position = starts[i];
      while (position < starts[i + 1]) {
        int column = indices[position];
        double sum = 0;
        while (position < starts[i + 1] && indices[position] == column) {
          sum += values[position++];
        }
        if (sum != 0) {
          indices[kept] = column;
          values[kept++] = sum;
        }
      }
      keptStarts[i + 1] = kept;
    }
    return new SparseRows(
        rows, columns, keptStarts, Arrays.copyOf(indices, kept), Arrays.copyOf(values, kept));
  }

  @Override
  public SparseRows transposed() {
    int[] newStarts = startsFor(columns, indices, values.length);
    int[] next = newStarts.clone();
    int[] newIndices = new int[values.length];
    double[] newValues = new double[values.length];
    for (int i = 0; i < rows; i++) {
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        int position = next[indices[p]]++;
        newIndices[position] = i;
        newValues[position] = values[p];
      }
    }
    return new SparseRows(columns, rows, newStarts, newIndices, newValues);
  }

  /** Returns the same matrix with every entry stored. */
  public DenseRows toDense() {
    double[] dense = Heap.doubles((long) rows * columns);
    for (int i = 0; i < rows; i++) {
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        dense[i * columns + indices[p]] = values[p];
      }
    }
    return new DenseRows(rows, columns, dense);
  }

  @Override
  public int start(int row) {
    return starts[row];
  }

  @Override
  public int columnAt(int row, int position) {
    return indices[position];
  }

  @Override
  public double largestInRow(int row, double[] columnScale) {
    double largest = 0;
    for (int p = starts[row]; p < starts[row + 1]; p++) {
      largest = Math.max(largest, Math.abs(values[p]) * columnScale[indices[p]]);
    }
    return largest;
  }

  @Override
  public double get(int row, int column) {
    int position = Arrays.binarySearch(indices, starts[row], starts[row + 1], column);
    return position < 0 ? 0 : values[position];
  }

  @Override
  public void multiply(double[] x, double[] y, int yOffset) {
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        sum += values[p] * x[indices[p]];
      }
      y[yOffset + i] = sum;
    }
  }

  @Override
  public void addTransposed(double[] y, int yOffset, double[] x) {
    for (int i = 0; i < rows; i++) {
      double weight = y[yOffset + i];
      if (weight != 0) {
        for (int p = starts[i]; p < starts[i + 1]; p++) {
          x[indices[p]] += weight * values[p];
        }
      }
    }
  }

  @Override
  public void multiplyWithSizes(double[] x, double[] y, double[] sizes) {
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      double size = 0;
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        double term = values[p] * x[indices[p]];
        sum += term;
        size += Math.abs(term);
      }
      y[i] = sum;
      sizes[i] = size;
    }
  }

  @Override
  public void addTransposedWithSizes(double[] y, double[] x, double[] sizes) {
    for (int i = 0; i < rows; i++) {
      if (y[i] != 0) {
        for (int p = starts[i]; p < starts[i + 1]; p++) {
          double term = y[i] * values[p];
          x[indices[p]] += term;
          sizes[indices[p]] += Math.abs(term);
        }
      }
    }
  }

  @Override
  public void gatherRow(int row, IndexSet chosen, double[] out, int offset) {
    Arrays.fill(out, offset, offset + chosen.size(), 0);
    for (int p = starts[row]; p < starts[row + 1]; p++) {
      int slot = chosen.slotOf(indices[p]);
      if (slot >= 0) {
        out[offset + slot] = values[p];
      }
    }
  }

  @Override
  public SparseRows scaled(double[] rowScale, double[] columnScale) {
    double[] scaled = new double[values.length];
    for (int i = 0; i < rows; i++) {
      for (int p = starts[i]; p < starts[i + 1]; p++) {
        scaled[p] = rowScale[i] * values[p] * columnScale[indices[p]];
      }
    }
    return new SparseRows(rows, columns, starts, indices, scaled);
  }

  @Override
  public void copyRow(int row, int count, double[] out, int offset) {
    Arrays.fill(out, offset, offset + count, 0);
    for (int p = start(row); p < start(row + 1) && columnAt(row, p) < count; p++) {
      out[offset + columnAt(row, p)] = values[p];
    }
  }
}
