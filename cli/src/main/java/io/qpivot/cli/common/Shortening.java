package io.qpivot.cli.common;

import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Chooses the entries that a report has room for. */
public final class Shortening {
  private final List<Integer> shown = new ArrayList<>();
  private final int total;

  /** Keeps all entries, in order, if they fit; else the largest in magnitude that are not zero. */
  public Shortening(double[] sizes, int most, boolean keepZeros) {
    int nonzero = 0;
    for (int k = 0; k < sizes.length; k++) {
      nonzero += sizes[k] != 0 ? 1 : 0;
      if (sizes[k] != 0 || (keepZeros && sizes.length <= most)) {
        shown.add(k);
      }
    }
    total = keepZeros ? sizes.length : nonzero;
    if (shown.size() > most) {
      shown.sort(
          (first, second) -> Double.compare(Math.abs(sizes[second]), Math.abs(sizes[first])));
      shown.subList(most, shown.size()).clear();
    }
  }

  public List<Integer> shown() {
    return Collections.unmodifiableList(shown);
  }

  /** Writes a blank line and the table, and says what was left out of it. */
  public void write(Writer out, Table table, String noun) throws IOException {
    write(out, table, total - shown.size(), noun);
  }

  /** The same for any table; one with headings alone is left out. */
  public static void write(Writer out, Table table, int leftOut, String noun) throws IOException {
    if (table.hasRows() || leftOut > 0) {
      out.write('\n');
    }
    if (table.hasRows()) {
      table.writeTo(out);
    }
    if (leftOut > 0) {
      out.write("(" + Words.count(leftOut, noun) + " not shown; --all lists them)\n");
    }
  }
}
