package io.qpivot.cli.csv;

import java.util.Arrays;
import java.util.List;

/** The trimmed cells of one record, and the number of the line that it ends on. */
public final class Line {
  private final long number;
  private final String[] cells;
  private final int extent;

  Line(long number, String[] cells) {
    this.number = number;
    this.cells = cells;
    int filled = cells.length;
    while (filled > 0 && cells[filled - 1].isEmpty()) {
      filled--;
    }
    extent = filled;
  }

  public long number() {
    return number;
  }

  /** A cell; empty beyond the end of the record. */
  public String cell(int column) {
    return column < cells.length ? cells[column] : "";
  }

  /** The number of cells, empty ones included. */
  int size() {
    return cells.length;
  }

  /** The number of cells up to the last that is not empty. */
  int extent() {
    return extent;
  }

  /** The same line with one cell moved to the front. */
  Line startingWith(int column) {
    String[] moved = new String[Math.max(cells.length, column + 1)];
    Arrays.setAll(moved, k -> cell(k == 0 ? column : k <= column ? k - 1 : k));
    return new Line(number, moved);
  }

  /** The same line with some cells emptied. */
  Line without(List<Integer> columns) {
    String[] kept = cells.clone();
    columns.stream().filter(k -> k < kept.length).forEach(k -> kept[k] = "");
    return new Line(number, kept);
  }

  /** The same line with this many more, or fewer, cells at the front. */
  Line shifted(int by) {
    String[] moved = new String[Math.max(0, cells.length + by)];
    for (int k = 0; k < moved.length; k++) {
      moved[k] = k < by ? "" : cells[k - by];
    }
    return new Line(number, moved);
  }
}
