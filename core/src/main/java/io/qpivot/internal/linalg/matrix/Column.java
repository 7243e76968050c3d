package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An immutable vector, stored in full or by its nonzeros, whichever is faster. Equal vectors are
 * stored alike. Its slots run from 0 to {@link #count}, in rising order of index.
 */
public final class Column {
  /** Vector loops over all entries beat indexed ones from about this share of nonzeros on. */
  private static final double DENSE_SHARE = 0.25;

  public static final Column EMPTY = new Column(new int[0], new double[0]);

  private final int @Nullable [] indices;
  private final double[] values;
  private final double largest;

  private Column(int @Nullable [] indices, double[] values) {
    this.indices = indices;
    this.values = values;
    largest = Vectors.maxAbs(values);
  }

  /** Returns the vector with these entries, and may keep the array. */
  public static Column of(double... entries) {
    int count = 0;
    for (double entry : entries) {
      count += entry != 0 ? 1 : 0;
    }
    if (count > DENSE_SHARE * entries.length) {
      return new Column(null, entries);
    }
    int[] indices = new int[count];
    double[] values = new double[count];
    for (int i = 0, slot = 0; slot < count; i++) {
      if (entries[i] != 0) {
        indices[slot] = i;
        values[slot++] = entries[i];
      }
    }
    return new Column(indices, values);
  }

  /** Returns the vector with these entries at distinct indices, and may keep the arrays. */
  public static Column of(int length, int[] indices, double[] entries) {
    boolean isTidy = entries.length == 0 || entries[0] != 0;
    for (int slot = 1; slot < indices.length; slot++) {
      isTidy &= indices[slot - 1] < indices[slot] & entries[slot] != 0;
    }
    return isTidy ? ofNonzeros(length, indices, entries) : of(scatter(length, indices, entries));
  }

  /** Returns the columns of a matrix that is given by its rows. */
  public static List<Column> allOf(double[][] rows, int columns) {
    int[] counts = new int[columns];
    for (double[] row : rows) {
      countNonzeros(row, counts);
    }
    int[][] indices = new int[columns][];
    double[][] values = new double[columns][];
    for (int j = 0; j < columns; j++) {
      indices[j] = new int[counts[j]];
      values[j] = new double[counts[j]];
      counts[j] = 0;
    }
    for (int i = 0; i < rows.length; i++) {
      appendNonzeros(i, rows[i], counts, indices, values);
    }
    return IntStream.range(0, columns)
        .mapToObj(j -> ofNonzeros(rows.length, indices[j], values[j]))
        .toList();
  }

  /**
   * A row has methods of its own, which the JIT compiles long before a loop that runs once a solve.
   */
  private static void countNonzeros(double[] row, int[] counts) {
    for (int j = 0; j < counts.length; j++) {
      counts[j] += row[j] != 0 ? 1 : 0;
    }
  }

  private static void appendNonzeros(
      int index, double[] row, int[] counts, int[][] indices, double[][] values) {
    for (int j = 0; j < counts.length; j++) {
      if (row[j] != 0) {
        indices[j][counts[j]] = index;
        values[j][counts[j]++] = row[j];
      }
    }
  }

  private static Column ofNonzeros(int length, int[] indices, double[] nonzeros) {
    boolean dense = indices.length > DENSE_SHARE * length;
    if (!dense || indices.length == length) {
      return new Column(dense ? null : indices, nonzeros);
    }
    return new Column(null, scatter(length, indices, nonzeros));
  }

  private static double[] scatter(int length, int[] indices, double[] values) {
    double[] entries = new double[length];
    for (int slot = 0; slot < indices.length; slot++) {
      entries[indices[slot]] = values[slot];
    }
    return entries;
  }

  /** Whether there is a slot for every index. */
  public boolean isDense() {
    return indices == null;
  }

  public int count() {
    return values.length;
  }

  public int indexAt(int slot) {
    return indices == null ? slot : indices[slot];
  }

  /** The value in each slot. Nobody changes the array. */
  public double[] values() {
    return values;
  }

  public double get(int index) {
    int slot = indices == null ? index : Arrays.binarySearch(indices, index);
    return slot < 0 ? 0 : values[slot];
  }

  /** The largest magnitude. */
  public double largest() {
    return largest;
  }

  /** Returns the vector of the entries at some indices. */
  public Column select(int[] chosen) {
    return of(Arrays.stream(chosen).mapToDouble(this::get).toArray());
  }

  public boolean hasEntriesOf(Column other) {
    return this == other
        || (largest == other.largest
            && Arrays.equals(indices, other.indices)
            && Arrays.equals(values, other.values));
  }

  public double dot(double[] x) {
    if (indices == null) {
      return Vectors.dot(values, x);
    }
    double sum = 0;
    for (int slot = 0; slot < values.length; slot++) {
      sum += values[slot] * x[indices[slot]];
    }
    return sum;
  }

  /**
   * Sets one entry of {@code sums} to the product with x, and of {@code sizes} to its terms' size.
   */
  public void dot(double[] x, double[] sums, double[] sizes, int at) {
    if (indices == null) {
      Vectors.dotAndSize(values, x, sums, sizes, at);
      return;
    }
    double sum = 0;
    double size = 0;
    for (int slot = 0; slot < values.length; slot++) {
      double term = values[slot] * x[indices[slot]];
      sum += term;
      size += Math.abs(term);
    }
    sums[at] = sum;
    sizes[at] = size;
  }

  /** Adds a multiple of this vector to y. */
  public void addTo(double weight, double[] y) {
    if (weight == 0) {
      return;
    }
    if (indices == null) {
      Vectors.addScaled(values.length, weight, values, 0, y, 0);
      return;
    }
    for (int slot = 0; slot < values.length; slot++) {
      y[indices[slot]] += weight * values[slot];
    }
  }

  /** Adds a multiple of this vector to y, and its magnitudes to {@code sizes}. */
  public void addTo(double weight, double[] y, double[] sizes) {
    if (weight == 0) {
      return;
    }
    if (indices == null) {
      Vectors.addScaledAndSizes(weight, values, y, sizes);
      return;
    }
    for (int slot = 0; slot < values.length; slot++) {
      double term = weight * values[slot];
      y[indices[slot]] += term;
      sizes[indices[slot]] += Math.abs(term);
    }
  }
}
