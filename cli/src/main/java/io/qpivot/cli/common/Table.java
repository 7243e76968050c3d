package io.qpivot.cli.common;

import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Aligned columns of text. A heading that starts with '&gt;' marks a column set flush right. */
public final class Table {
  private final List<String[]> rows = new ArrayList<>();
  private final boolean[] flushRight;
  private final int[] widths;

  /** Starts with the headings. */
  public Table(String... headings) {
    flushRight = new boolean[headings.length];
    widths = new int[headings.length];
    String[] shown = headings.clone();
    for (int k = 0; k < shown.length; k++) {
      flushRight[k] = shown[k].startsWith(">");
      shown[k] = shown[k].substring(flushRight[k] ? 1 : 0);
    }
    add(shown);
  }

  /** Adds a row with a cell for each heading. */
  public void add(String... cells) {
    String[] row = new String[widths.length];
    for (int k = 0; k < row.length; k++) {
      row[k] = Words.printable(cells[k]);
      widths[k] = Math.max(widths[k], row[k].length());
    }
    rows.add(row);
  }

  /** The cells, headings first. */
  public List<List<String>> rows() {
    return rows.stream().map(List::of).toList();
  }

  public boolean hasRows() {
    return rows.size() > 1;
  }

  public boolean isFlushRight(int column) {
    return flushRight[column];
  }

  public void writeTo(Writer out) throws IOException {
    for (String[] row : rows) {
      StringBuilder line = new StringBuilder();
      for (int k = 0; k < row.length; k++) {
        String padding = " ".repeat(widths[k] - row[k].length());
        line.append(flushRight[k] ? padding : row[k]).append(flushRight[k] ? row[k] : padding);
        line.append("  ");
      }
      out.write(line.toString().stripTrailing());
      out.write('\n');
    }
  }
}
