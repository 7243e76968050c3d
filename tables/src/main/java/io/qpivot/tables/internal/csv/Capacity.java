package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import java.nio.file.Path;

/** Refuses a file whose text, cells and numbers would not fit in the heap together. */
public final class Capacity {
  private static final long HEAP = Runtime.getRuntime().maxMemory();

  static final int MOST_BYTES = (int) Math.min(1 << 30, HEAP / 8);
  private static final long MOST_CELLS = HEAP / 64;

  /** Of rows, and also of columns. */
  private static final long MOST_LINES = HEAP / 1024;

  private Capacity() {}

  static void requireBytes(Path file, long count) {
    if (count >= MOST_BYTES) {
      throw new BadInput(
          file
              + ": the file, once unpacked, is larger than "
              + (MOST_BYTES >> 20)
              + " MiB; the limit is an eighth of the heap (-Xmx), and at most 1 GiB");
    }
  }

  /** Counts before parsing, since the parser holds a whole record before it shows any of it. */
  static void requireRecords(Path file, String text, char delimiter) {
    long lines = 1;
    long cells = 0;
    long cellsBeforeLine = 0;
    char previous = '\n';
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '\r' || (c == '\n' && previous != '\r')) {
        require(file, ++lines, MOST_LINES, "lines");
        cellsBeforeLine = cells;
      } else if (c == delimiter) {
        require(file, ++cells - cellsBeforeLine, MOST_LINES, "columns");
      }
      previous = c;
    }
    require(file, cells, MOST_CELLS, "cells");
  }

  /** Short rows under a wide header take little text, but as many numbers as full ones. */
  public static void requireTable(Path file, long rows, int columns) {
    require(file, rows, MOST_LINES, "lines");
    require(file, columns, MOST_LINES, "columns");
    require(file, rows * columns, MOST_CELLS, "cells");
  }

  private static void require(Path file, long count, long most, String things) {
    if (count > most) {
      throw new BadInput(
          (file + ": the table has more than " + most + " " + things)
              + (", too many for a heap of " + (HEAP >> 20) + " MiB; raise -Xmx"));
    }
  }
}
