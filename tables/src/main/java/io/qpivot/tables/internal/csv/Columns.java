package io.qpivot.tables.internal.csv;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells what a column holds, where its place does not say. */
public final class Columns {
  /** Starts with a letter, and has no number that stands alone, as "about 0.05" has. */
  private static final Pattern WORDS = Pattern.compile("\\p{L}(?!.*(?<![\\p{L}0-9])[0-9]).*");

  private Columns() {}

  /** The column with the most cells that pass a test; the leftmost on a tie. */
  static int richestIn(Sheet sheet, Predicate<String> test) {
    int best = 0;
    long most = count(sheet.rows(), 0, test);
    for (int k = 1; k < sheet.width() && most < sheet.rows().size(); k++) {
      long count = count(sheet.rows(), k, test);
      best = count > most ? k : best;
      most = Math.max(most, count);
    }
    return best;
  }

  /** Whether a column has no number and mostly words, as full names and remarks do. */
  public static boolean holdsWords(List<Line> rows, int column) {
    if (rows.stream().anyMatch(row -> Numerals.isNumber(row.cell(column)))) {
      return false;
    }
    Predicate<String> filled = cell -> !Numerals.isMissing(cell);
    return 2 * count(rows, column, filled.and(WORDS.asMatchPredicate()))
        > count(rows, column, filled);
  }

  /** Whether a column numbers the rows. */
  public static boolean countsRows(List<Line> rows, int column) {
    return rows.stream().allMatch(row -> row.cell(column).matches("[0-9]{1,9}"))
        && rows.stream().mapToInt(row -> Integer.parseInt(row.cell(column))).min().orElse(0) <= 1;
  }

  private static long count(List<Line> rows, int column, Predicate<String> test) {
    return rows.stream().filter(row -> test.test(row.cell(column))).count();
  }
}
