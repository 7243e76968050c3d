package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The table of a file: named columns, rows of cells, and errors that say where they are. */
public final class Sheet {
  private static final Pattern BASIS_POINTS =
      Pattern.compile("(?i)(?<![a-z])(bps?|basis[ _]?points?)(?![a-z])|(?-i:[a-z]Bps)");
  private static final Pattern PERCENT =
      Pattern.compile("(?i)%|(?<![a-z])(pct|per[ _]?cent(age)?)(?![a-z])|(?-i:[a-z](Pct|Percent))");

  private final Path file;
  private Line header;
  private final boolean numeric;
  private final List<Line> rows;
  private final char delimiter;
  private final Consumer<String> notes;
  private @Nullable Numerals numerals;

  Sheet(
      Path file,
      TableFinder table,
      char delimiter,
      @Nullable Numerals given,
      Consumer<String> notes) {
    this.file = file;
    this.delimiter = delimiter;
    this.notes = notes;
    header = table.header;
    rows = table.rows;
    numeric = table.numeric;
    numerals = given;
    Capacity.requireTable(file, rows.size(), width());
    noteSkipped(table.skipped);
    dropFooter(Sheet::isProse);
    if (rows.isEmpty()) {
      throw error(header, "the table has no rows under this header");
    }
    Set<String> seen = new HashSet<>();
    for (int k = 1; k < width(); k++) {
      if (!heading(k).isEmpty() && !seen.add(heading(k))) {
        throw Heading.isDate(heading(k))
            ? secondDates(k)
            : error(header, "two columns are named " + quote(heading(k)));
      }
    }
    rows.forEach(this::requireHeadings);
  }

  private Sheet(Sheet whole, List<Line> rows) {
    file = whole.file;
    header = whole.header;
    numeric = whole.numeric;
    delimiter = whole.delimiter;
    notes = whole.notes;
    numerals = whole.numerals();
    this.rows = rows;
  }

  /** A line of prose below the table is a footer, where a lone name would be a row. */
  static boolean isProse(Line line) {
    return line.extent() <= 2
        && line.cell(0).matches(".*: .*|.*:|#.*|(\\S+ ){3}.*")
        && !Numerals.isNumber(line.cell(1));
  }

  /** The same columns with some of the rows. */
  public Sheet part(List<Line> some) {
    return new Sheet(this, some);
  }

  private void requireHeadings(Line row) {
    for (int k = 1; k < row.extent(); k++) {
      if (header.isEmpty(k) && !row.isEmpty(k)) {
        throw error(
            row, "column " + (k + 1) + " holds " + quote(row.cell(k)) + ", but has no heading");
      }
    }
  }

  private void noteSkipped(List<Line> lines) {
    List<String> spans = new ArrayList<>();
    for (int from = 0, to = 0; from < lines.size(); from = ++to) {
      while (to + 1 < lines.size() && lines.get(to + 1).number() <= lines.get(to).number() + 2) {
        to++;
      }
      spans.add(lines.get(from).number() + (to > from ? "-" + lines.get(to).number() : ""));
    }
    if (!spans.isEmpty()) {
      note(
          "skipped "
              + (lines.size() == 1 ? "line " : "lines ")
              + String.join(", ", spans)
              + ", outside the table");
    }
  }

  /** Drops the last rows for as long as they pass a test, and says so. */
  public void dropFooter(Predicate<Line> isFooter) {
    int end = rows.size();
    while (end > 0 && isFooter.test(rows.get(end - 1))) {
      end--;
    }
    List<Line> footer = rows.subList(end, rows.size());
    noteSkipped(footer);
    footer.clear();
  }

  /** Makes a column the first, where the names or dates of the rows are expected. */
  public void startWith(int column) {
    if (column > 0) {
      header = header.startingWith(column);
      rows.replaceAll(row -> row.startingWith(column));
    }
  }

  /** In a table of numbers, drops the columns of words from this one on. */
  public void dropWordsFrom(int first) {
    if (numeric) {
      dropWords(columnsFrom(first));
    }
  }

  /** Remarks may be empty, or numbers. */
  private void dropWords(List<Integer> columns) {
    List<Integer> words =
        columns.stream()
            .filter(
                k ->
                    Columns.holdsWords(rows, k)
                        || heading(k).matches("([Rr]emark|[Nn]ote|[Cc]omment)s?"))
            .toList();
    if (!words.isEmpty()) {
      List<String> names = words.stream().map(k -> quote(heading(k))).toList();
      note("skipped the text under " + String.join(", ", names));
      drop(words);
    }
  }

  /** Empties some columns. */
  public void drop(List<Integer> columns) {
    if (!columns.isEmpty()) {
      header = header.without(columns);
      rows.replaceAll(row -> row.without(columns));
    }
  }

  public Path file() {
    return file;
  }

  public Line header() {
    return header;
  }

  public List<Line> rows() {
    return rows;
  }

  /** The number of columns. */
  public int width() {
    return header.extent();
  }

  public String heading(int column) {
    return header.cell(column);
  }

  /** The columns from this one on that have a heading. */
  public List<Integer> columnsFrom(int first) {
    List<Integer> columns = new ArrayList<>();
    for (int k = first; k < width(); k++) {
      if (!heading(k).isEmpty()) {
        columns.add(k);
      }
    }
    return columns;
  }

  /** The first column whose heading, in lower case, matches a pattern; or -1. */
  public int find(String pattern) {
    for (int k = 0; k < width(); k++) {
      if (heading(k).toLowerCase(Locale.ROOT).matches(pattern)) {
        return k;
      }
    }
    return -1;
  }

  /** A cell's number, which may be infinite; NaN if the cell says that there is none. */
  public double optionalNumber(Line row, int column) {
    String cell = column < 0 ? "" : row.cell(column);
    if (Numerals.isMissing(cell)) {
      return Double.NaN;
    }
    double value = numerals().parse(cell);
    if (Double.isNaN(value)) {
      String hint = Numerals.isNumber(cell) ? " with the decimal mark of the rest of the file" : "";
      throw error(
          row, quote(cell) + " under " + quote(heading(column)) + " is not a number" + hint);
    }
    return value;
  }

  /** As {@link #optionalNumber}, but a formula that failed must not pass for a cell left empty. */
  public double setting(Line row, int column) {
    if (column >= 0 && row.startsWith(column, '#')) {
      throw error(
          row,
          quote(row.cell(column))
              + " under "
              + quote(heading(column))
              + " is a spreadsheet error; give a number, or leave the cell empty");
    }
    return optionalNumber(row, column);
  }

  /** A cell's number, which must be there and finite. */
  public double number(Line row, int column) {
    double value = optionalNumber(row, column);
    if (!Double.isFinite(value)) {
      throw error(
          row, quote(row.cell(0)) + " needs a finite number under " + quote(heading(column)));
    }
    return value;
  }

  /** What a column's numbers are divided by, where its heading says percent or basis points. */
  public double unit(int column) {
    return column < 0 ? 1 : unitOf(heading(column));
  }

  /** 10,000 for a heading in basis points, 100 for one in percent, and else 1. */
  public static double unitOf(String heading) {
    return BASIS_POINTS.matcher(heading).find() ? 1e4 : PERCENT.matcher(heading).find() ? 100 : 1;
  }

  /** A cell's number as a fraction: its own percent sign counts, or else the heading's unit. */
  public double inUnit(double value, Line row, int column) {
    return column < 0 || row.cell(column).indexOf('%') >= 0 ? value : value / unit(column);
  }

  /** The decimal mark, from the first cell that settles it. */
  public Numerals numerals() {
    if (numerals == null) {
      numerals = DecimalMark.infer(this, delimiter);
    }
    return numerals;
  }

  public BadInput error(Line line, String cause) {
    return new BadInput(file + ":" + line.number() + ": " + cause);
  }

  /** The fault of a table in which each asset has its own column of dates. */
  public BadInput secondDates(int column) {
    return error(
        header,
        quote(heading(column))
            + " is a second column of dates; give all assets one, or each asset a file in a folder");
  }

  /** Tells the user something about this file. */
  public void note(String remark) {
    notes.accept(file + ": " + remark);
  }

  public static String quote(String text) {
    return "'" + Words.printable(text.length() > 60 ? text.substring(0, 60) + "..." : text) + "'";
  }
}
