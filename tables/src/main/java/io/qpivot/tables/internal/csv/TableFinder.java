package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the first table of a file among its title lines, empty rows, footers and later tables. */
final class TableFinder {
  private static final int SAMPLE = 200;

  /** So many cells tell data from a header. */
  private static final int LEADING = 20;

  private static final Pattern UNIT = Pattern.compile("|\\(.*\\)|\\[.*]|[^0-9]{1,8}");

  /** A unit that is unlikely to be a name. */
  static final Pattern SURE_UNIT =
      Pattern.compile("USD|EUR|GB[Pp]|CHF|JPY|bps|pct|[^\\p{L}0-9]*|\\(.*\\)|\\[.*]");

  final Line header;
  final List<Line> rows = new ArrayList<>();

  /** The lines with text that are no part of the table. */
  final List<Line> skipped = new ArrayList<>();

  private final List<Line> lines;

  final boolean numeric;

  /** The columns with a number near the top; text in any other does not make a line a header. */
  private final BitSet numberColumns = new BitSet();

  /** With {@code numeric}, the cells after a row's first are expected to be numbers. */
  TableFinder(Path file, List<Line> all, boolean numeric) {
    this.numeric = numeric;
    lines = withoutEmptyMargin(all);
    int width = usualExtent();
    findNumberColumns();
    int at = headerIndex(file, width);
    Line found = lines.get(at);
    // R leaves out the heading of the column of names.
    header = found.size() == width - 1 ? found.shifted(1) : found;
    lines.subList(0, at).forEach(this::skip);
    collectRows(at + 1, found);
  }

  /** Takes lines that are known to be a header and its rows. */
  TableFinder(List<Line> table, boolean numeric) {
    this.numeric = numeric;
    lines = table;
    header = table.get(0);
    table.stream().skip(1).filter(line -> line.extent() > 0).forEach(rows::add);
  }

  /** Takes more lines of a table of any cells, whose header and margin are known. */
  TableFinder(Line header, List<Line> more, int margin) {
    this.header = header;
    numeric = false;
    lines =
        margin == 0
            ? more
            : more.stream().map(line -> line.shifted(-Math.min(margin, line.margin()))).toList();
    collectRows(0, header);
  }

  static int marginOf(List<Line> lines) {
    return lines.stream().filter(line -> line.extent() > 0).mapToInt(Line::margin).min().orElse(0);
  }

  private static List<Line> withoutEmptyMargin(List<Line> lines) {
    int margin = marginOf(lines);
    return margin > 0 && lines.size() > 1
        ? lines.stream().map(line -> line.shifted(-margin)).toList()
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

  private void findNumberColumns() {
    for (Line line : lines.subList(0, Math.min(SAMPLE, lines.size()))) {
      for (int k = 0; k < Math.min(line.extent(), LEADING); k++) {
        if (!numberColumns.get(k) && Numerals.isNumber(line.cell(k))) {
          numberColumns.set(k);
        }
      }
    }
  }

  /** The last line of distinct names, as wide as the table, before the first line of data. */
  private int headerIndex(Path file, int width) {
    int best = -1;
    for (int at = 0; at < lines.size(); at++) {
      Line line = lines.get(at);
      boolean wide =
          line.extent() >= width
              || (line.size() == width - 1 && width > 2 && numeric && line.extent() == line.size());
      if (best >= 0 && (!numeric || isData(line) || isDated(line))) {
        return best;
      }
      if (wide && !isComment(line) && isData(line) && !namesByNumber(line)) {
        throw new BadInput(
            file
                + ":"
                + line.number()
                + ": the numbers start here, without a header line that names the columns");
      }
      best =
          wide
                  && !isComment(line)
                  && (best < 0 || (isDistinct(line) && !givesUnits(line, SURE_UNIT)))
              ? at
              : best;
    }
    if (best < 0) {
      throw new BadInput(file + ": found no table: it needs a header, and at least two columns");
    }
    return best;
  }

  private static boolean isComment(Line line) {
    return line.cell(0).startsWith("# ")
        || line.cell(0).startsWith("//")
        || line.cell(0).startsWith("```");
  }

  /** Some exchanges number their stocks, and pandas numbers columns that have no name. */
  private static boolean namesByNumber(Line line) {
    boolean whole =
        IntStream.range(1, line.extent())
            .mapToObj(line::cell)
            .allMatch(cell -> cell.matches("[0-9]+") || !Numerals.isNumber(cell));
    return isDistinct(line)
        && (line.cell(0).isEmpty()
            ? whole
            : line.cell(0).matches("(?i)dat(e|um)s?|datetime|asset|ticker|name|period")
                || (whole && line.cell(0).matches("(?i)dat[eu].*")));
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
    int values = 0;
    int misfits = 0;
    boolean text = false;
    int first = numberColumns.length() == 1 ? 0 : 1;
    for (int k = first; k < Math.min(line.extent(), LEADING); k++) {
      String cell = line.cell(k);
      boolean value = Numerals.isMissing(cell) || Numerals.isNumber(cell);
      values += value && !cell.isEmpty() ? 1 : 0;
      misfits += !value && numberColumns.get(k) ? 1 : 0;
      text |= !value;
    }
    return numeric && (values > 0 ? values >= misfits : !text && line.extent() > 1);
  }

  /** Text after an empty row, or a second header, ends the table. */
  private void collectRows(int first, Line headerLine) {
    boolean afterGap = false;
    for (int at = first; at < lines.size(); at++) {
      Line line = lines.get(at);
      if (line.extent() == 0) {
        afterGap = !rows.isEmpty();
      } else if (isComment(line)
          || repeats(line, headerLine)
          || (rows.isEmpty() && givesUnits(line, UNIT))) {
        skip(line);
      } else if (afterGap && startsYearlyTable(line)) {
        lines.subList(at, lines.size()).forEach(this::skip);
        return;
      } else if (isData(line)
          || (!numeric && line.extent() > 1)
          || (!afterGap && (mayBeRow(line) || interrupts(at)))) {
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

  /** Such as "USD" or "%" under each heading, in a row without a name. */
  private static boolean givesUnits(Line line, Pattern unit) {
    return line.cell(0).isEmpty()
        && IntStream.range(1, line.extent()).mapToObj(line::cell).allMatch(unit.asMatchPredicate());
  }

  private boolean startsYearlyTable(Line line) {
    String before = rows.get(rows.size() - 1).cell(0);
    return line.cell(0).length() == 4
        && startsWithDate(line)
        && before.length() > 4
        && Timeline.isDate(before);
  }

  /** A faulty row among good ones must not end the table, and take the rest with it. */
  private boolean interrupts(int at) {
    return isDated(lines.get(at))
        || (!rows.isEmpty() && at + 1 < lines.size() && isData(lines.get(at + 1)));
  }

  /** In a long table the date may follow an asset's names. */
  static boolean isDated(Line line) {
    return startsWithDate(line)
        || (!hasDatesAcross(line)
            && IntStream.range(1, 4).anyMatch(k -> Timeline.isFullDate(line.cell(k))));
  }

  /** The header of a table that lies on its side. */
  private static boolean hasDatesAcross(Line line) {
    return IntStream.range(1, 4).allMatch(k -> Timeline.isFullDate(line.cell(k)));
  }

  private static boolean startsWithDate(Line line) {
    return line.extent() > 1 && Timeline.isDate(line.cell(0));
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
