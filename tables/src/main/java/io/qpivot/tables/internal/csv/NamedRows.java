package io.qpivot.tables.internal.csv;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A sheet whose rows each start with a name, by which they are matched with other files. */
public final class NamedRows {
  private static final String NAME_HEADING =
      "(asset|ticker|symbol|name|security|stock|isin|id|code)s?";

  private final Sheet sheet;
  private final Map<String, Line> rows = new LinkedHashMap<>();

  /** Refuses a name that is empty or repeated. A last row of totals is a footer. */
  public NamedRows(Sheet sheet) {
    this(withNamesFirst(sheet), new Spellings(List.of()));
  }

  /** Names come first, unless numbers stand there and another column is headed as names are. */
  private static Sheet withNamesFirst(Sheet sheet) {
    if (!sheet.heading(0).matches("(?i)" + NAME_HEADING)
        && sheet.rows().stream().anyMatch(row -> Numerals.isNumber(row.cell(0)))) {
      sheet.startWith(sheet.find(NAME_HEADING));
    }
    return sheet;
  }

  /** Whether a row's name says that it adds up the others. TOTAL in capitals may be a company. */
  public static boolean isTotal(String name) {
    return name.matches("(grand |Grand )?(total|Total|sum|Sum)s?:?");
  }

  private NamedRows(Sheet sheet, Spellings known) {
    this.sheet = sheet;
    sheet.dropFooter(row -> isTotal(row.cell(0)) && !known.has(row.cell(0)));
    sheet.dropWordsFrom(1);
    for (Line row : sheet.rows()) {
      Line earlier = rows.put(known.resolve(row.cell(0)), row);
      if (row.cell(0).isEmpty()) {
        throw sheet.error(row, "the row has no name in its first cell");
      }
      if (earlier != null) {
        throw sheet.error(row, Sheet.quote(row.cell(0)) + " is also on line " + earlier.number());
      }
    }
  }

  /** Also refuses a name that is not among the known ones, which are each {@code what}. */
  public static NamedRows among(Sheet sheet, Collection<String> known, String what) {
    Spellings names = new Spellings(known);
    sheet.startWith(Columns.richestIn(sheet, names::knows));
    if (names.has(sheet.heading(0))
        && sheet.rows().stream().noneMatch(row -> row.cell(0).equals(sheet.heading(0)))) {
      throw sheet.error(
          sheet.header(), "the table needs a header line above " + Sheet.quote(sheet.heading(0)));
    }
    NamedRows table = new NamedRows(sheet, names);
    table.rows.forEach(
        (name, row) -> {
          if (!names.has(name)) {
            throw sheet.error(row, unknown(name, known, what));
          }
        });
    return table;
  }

  /** Says that a name is not {@code what}, and offers one that differs only in letter case. */
  public static String unknown(String name, Collection<String> known, String what) {
    String offer =
        known.stream()
            .filter(name::equalsIgnoreCase)
            .findFirst()
            .map(other -> "; did you mean " + Sheet.quote(other) + "?")
            .orElse("");
    return Sheet.quote(name) + " is not " + what + offer;
  }

  public Sheet sheet() {
    return sheet;
  }

  public List<String> names() {
    return List.copyOf(rows.keySet());
  }

  /** The row of a name that must have one. */
  public Line row(String name) {
    Line row = rows.get(name);
    if (row == null) {
      throw new BadInput(sheet.file() + ": there is no row for " + Sheet.quote(name));
    }
    return row;
  }

  /** The only column of numbers, or else the one whose heading matches a pattern. */
  public int valueColumn(String pattern, String example) {
    List<Integer> columns = sheet.columnsFrom(1);
    int column = columns.size() == 1 ? columns.get(0) : sheet.find(pattern);
    if (column < 1) {
      throw sheet.error(
          sheet.header(),
          "the table needs just one column of numbers, or one named '" + example + "'");
    }
    return column;
  }

  /** The numbers of a column by name, without the rows that have none. */
  public Map<String, Double> given(int column) {
    Map<String, Double> values = new LinkedHashMap<>();
    rows.forEach(
        (name, row) -> {
          if (!Double.isNaN(sheet.setting(row, column))) {
            values.put(name, sheet.number(row, column));
          }
        });
    if (values.size() < rows.size()) {
      sheet.note(
          "left out "
              + Words.count(rows.size() - values.size(), "row")
              + " with no number under "
              + Sheet.quote(sheet.heading(column)));
    }
    return values;
  }

  /** As {@link #given}, but as fractions where the heading names a unit. */
  public Map<String, Double> fractions(int column) {
    noteUnit(column);
    Map<String, Double> values = given(column);
    values.replaceAll((name, value) -> sheet.inUnit(value, row(name), column));
    return values;
  }

  /** Adds a column's values to those of earlier files, which must not say otherwise. */
  public <T> void mergeInto(Map<String, T> earlier, Map<String, T> values, int column) {
    values.forEach(
        (name, value) -> {
          T other = earlier.putIfAbsent(name, value);
          if (other != null && !other.equals(value)) {
            throw sheet.error(
                row(name),
                "an earlier file gives "
                    + Sheet.quote(name)
                    + " another "
                    + Sheet.quote(sheet.heading(column))
                    + ": "
                    + other);
          }
        });
  }

  /** Says so if a column's heading names a unit. */
  public void noteUnit(int column) {
    if (sheet.unit(column) != 1) {
      sheet.note(
          "read "
              + Sheet.quote(sheet.heading(column))
              + " as "
              + (sheet.unit(column) == 100 ? "percent" : "basis points"));
    }
  }

  /** The numbers of some columns, with a row for each name. */
  public double[][] matrix(List<String> names, List<Integer> columns) {
    return names.stream()
        .map(this::row)
        .map(row -> columns.stream().mapToDouble(column -> sheet.number(row, column)).toArray())
        .toArray(double[][]::new);
  }

  /** The numbers of a column, in the order of the names, and as fractions. */
  public double[] vector(List<String> names, int column) {
    noteUnit(column);
    return names.stream()
        .map(this::row)
        .mapToDouble(row -> sheet.inUnit(sheet.number(row, column), row, column))
        .toArray();
  }
}
