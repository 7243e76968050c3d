package io.qpivot.model;

import java.util.ArrayList;
import java.util.List;

/** A growing list of matrix entries. */
final class Entries {
  private record Entry(int row, int column, double value) {}

  private final List<Entry> entries = new ArrayList<>();

  void add(int row, int column, double value) {
    entries.add(new Entry(row, column, value));
  }

  Matrix toMatrix(int rows, int columns) {
    return Matrix.sparse(
        rows,
        columns,
        entries.stream().mapToInt(Entry::row).toArray(),
        entries.stream().mapToInt(Entry::column).toArray(),
        entries.stream().mapToDouble(Entry::value).toArray());
  }
}
