package io.qpivot.tables.internal.csv;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** The trimmed cells of one record, and the number of the line that it ends on. */
public final class Line {
  private final long number;

  /** The cells joined: a string for each would take thrice the memory, and slow the collector. */
  private final String text;

  private final int[] ends;
  private final int extent;

  Line(long number, String[] cells) {
    this.number = number;
    text = String.join("", cells);
    ends = new int[cells.length];
    int filled = 0;
    for (int k = 0; k < cells.length; k++) {
      ends[k] = start(k) + cells[k].length();
      filled = cells[k].isEmpty() ? filled : k + 1;
    }
    extent = filled;
  }

  private int start(int column) {
    return column == 0 ? 0 : ends[column - 1];
  }

  public long number() {
    return number;
  }

  /** A cell; empty beyond the end of the record. */
  public String cell(int column) {
    return isEmpty(column) ? "" : text.substring(start(column), ends[column]);
  }

  boolean startsWith(int column, char first) {
    return !isEmpty(column) && text.charAt(start(column)) == first;
  }

  boolean isEmpty(int column) {
    return column >= extent || start(column) == ends[column];
  }

  /** The number of cells, empty ones included. */
  int size() {
    return ends.length;
  }

  /** The number of cells up to the last that is not empty. */
  int extent() {
    return extent;
  }

  /** The number of empty cells before the first that is not. */
  int margin() {
    int column = 0;
    while (column < extent && isEmpty(column)) {
      column++;
    }
    return column;
  }

  /** The same line with one cell moved to the front. */
  Line startingWith(int column) {
    return with(Math.max(size(), column + 1), k -> cell(k == 0 ? column : k <= column ? k - 1 : k));
  }

  /** The same line with some cells emptied. */
  Line without(List<Integer> columns) {
    String[] kept = new String[size()];
    Arrays.setAll(kept, this::cell);
    columns.stream().filter(k -> k < kept.length).forEach(k -> kept[k] = "");
    return new Line(number, kept);
  }

  /** The same line with this many more, or fewer, cells at the front. */
  Line shifted(int by) {
    return with(Math.max(0, size() + by), k -> k < by ? "" : cell(k - by));
  }

  /** The same line with another text in one cell. */
  public Line replacing(int column, String cell) {
    return with(Math.max(size(), column + 1), k -> k == column ? cell : cell(k));
  }

  /** The same line, cut or filled up with empty cells. */
  Line resized(int size) {
    return size == size() ? this : with(size, this::cell);
  }

  private Line with(int size, IntFunction<String> cellAt) {
    String[] cells = new String[size];
    Arrays.setAll(cells, cellAt);
    return new Line(number, cells);
  }
}
