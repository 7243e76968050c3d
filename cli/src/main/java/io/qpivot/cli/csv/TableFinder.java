package io.qpivot.cli.csv;

import io.qpivot.cli.common.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the first table of a file among its title lines, empty rows, footers and later tables. */
final class TableFinder {
  private static final int SAMPLE = 200;

  final Line header;
  final List<Line> rows = new ArrayList<>();

  /** The lines with text that are no part of the table. */
  final List<Line> skipped = new ArrayList<>();

  private final List<Line> lines;
  private final boolean numeric;

  /** With {@code numeric}, the cells after a row's first are expected to be numbers. */
  TableFinder(Path file, List<Line> all, boolean numeric) {
    this.numeric = numeric;
    lines = withoutEmptyMargin(all);
    int width = usualExtent();
    int at = headerIndex(file, width);
    Line found = lines.get(at);
    // R leaves out the heading of the column of names.
    header = found.size() == width - 1 ? found.shifted(1) : found;
    lines.subList(0, at).forEach(this::skip);
    collectRows(at + 1, found);
  }

  private static List<Line> withoutEmptyMargin(List<Line> lines) {
    boolean margin =
        lines.stream().allMatch(line -> line.cell(0).isEmpty())
            && lines.stream().anyMatch(line -> line.extent() > 0);
    return margin && lines.size() > 1
        ? withoutEmptyMargin(lines.stream().map(line -> line.shifted(-1)).toList())
        : lines;
  }

  private int usualExtent() {
    Map<Integer, Integer> counts = new HashMap<>();
    int usual = 2;
    int most = 0;
    for (Line line : lines.subList(0, Math.min(SAMPLE, lines.size()))) {
      int count =
          line.extent() < 2 || isComment(line) ? 0 : counts.merge(line.extent(), 1, Integer::sum);
      usual = count > most ? line.extent() : usual;
      most = Math.max(most, count);
    }
    return usual;
  }

  /** The last line of distinct names, as wide as the table, before the first line of data. */
  private int headerIndex(Path file, int width) {
    int best = -1;
    for (int at = 0; at < lines.size(); at++) {
      Line line = lines.get(at);
      boolean wide =
          line.extent() >= width
              || (line.size() == width - 1 && width > 2 && numeric && line.extent() == line.size());
      if (best >= 0 && (!numeric || isData(line))) {
        return best;
      }
      if (wide && !isComment(line) && isData(line) && !namesByNumber(line)) {
        throw new BadInput(
            file
                + ":"
                + line.number()
                + ": the numbers start here, without a header line that names the columns");
      }
      best = wide && !isComment(line) && (best < 0 || isDistinct(line)) ? at : best;
    }
    if (best < 0) {
      throw new BadInput(file + ": found no table: it needs a header, and at least two columns");
    }
    return best;
  }

  private static boolean isComment(Line line) {
    return line.cell(0).startsWith("# ") || line.cell(0).startsWith("//");
  }

  /** Some exchanges number their stocks, and pandas numbers columns that have no name. */
  private static boolean namesByNumber(Line line) {
    for (int k = 1; k < line.extent(); k++) {
      if (!line.cell(k).matches("[0-9]+")) {
        return false;
      }
    }
    return isDistinct(line)
        && (line.cell(0).isEmpty()
            || line.cell(0).matches("(?i)dat[eu].*|asset|ticker|name|period"));
  }

  private static boolean isDistinct(Line line) {
    Set<String> seen = new HashSet<>();
    for (int k = 1; k < line.extent(); k++) {
      if (!seen.add(line.cell(k))) {
        return false;
      }
    }
    return true;
  }

  private boolean isData(Line line) {
    int balance = 0;
    boolean any = false;
    for (int k = 1; k < Math.min(line.extent(), 20); k++) {
      boolean value = Numerals.isMissing(line.cell(k)) || Numerals.isNumber(line.cell(k));
      any |= value && !line.cell(k).isEmpty();
      balance += line.cell(k).isEmpty() ? 0 : value ? 1 : -1;
    }
    return numeric && (any ? balance >= 0 : balance == 0 && line.extent() > 1);
  }

  /** Text after an empty row, or a second header, ends the table. */
  private void collectRows(int first, Line headerLine) {
    boolean afterGap = false;
    for (int at = first; at < lines.size(); at++) {
      Line line = lines.get(at);
      if (line.extent() == 0) {
        afterGap = !rows.isEmpty();
      } else if (isComment(line) || repeats(line, headerLine)) {
        skip(line);
      } else if (isData(line) || (!numeric && line.extent() > 1) || (!afterGap && mayBeRow(line))) {
        rows.add(line);
        afterGap = false;
      } else if (rows.isEmpty()) {
        skip(line);
      } else {
        lines.subList(at, lines.size()).forEach(this::skip);
        return;
      }
    }
  }

  /** A lone name, or a narrow row with a faulty cell: whoever reads the rows will judge it. */
  private boolean mayBeRow(Line line) {
    return line.extent() <= 2 && line.size() >= Math.min(header.extent(), line.extent());
  }

  private static boolean repeats(Line line, Line header) {
    boolean same = line.extent() == header.extent();
    for (int k = 0; same && k < line.extent(); k++) {
      same = line.cell(k).equals(header.cell(k));
    }
    return same;
  }

  private void skip(Line line) {
    if (line.extent() > 0) {
      skipped.add(line);
    }
  }
}
