package io.qpivot.tables.internal.csv;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a sheet, oldest first, by the dates in one column.
 *
 * @param days since 1970, or none without dates. Only with several rows a day do they have a time,
 *     in UTC
 * @param dayFirst how 01/02/2024 was read
 */
public record Timeline(List<Line> rows, double[] days, boolean dayFirst) {
  private static final Pattern FULL_DATE = Pattern.compile("[0-9]+([-/.])[0-9]+\\1[0-9]+.*");

  /** A usual gap of up to so many days, and the periods in a year that it stands for. */
  private static final double[][] FREQUENCIES = {
    {4, 252}, {10, 52}, {20, 26}, {45, 12}, {75, 6}, {135, 4}, {270, 2}
  };

  private static final double DAYS_A_YEAR = 365.25;

  /** Months and quarters differ in length, which alone moves their count by this share. */
  private static final double JITTER = 0.01;

  /** The rate of five days a week, with a margin for a span that ends before a weekend. */
  private static final double MOST_WEEKDAYS = 270;

  /** Whether a label is a date. */
  public static boolean isDate(String label) {
    return !Double.isNaN(DateLabel.parse(label, true))
        || !Double.isNaN(DateLabel.parse(label, false));
  }

  /** Whether a label is a date that could be no price, ticker or count. */
  public static boolean isFullDate(String label) {
    return FULL_DATE.matcher(label).matches() && isDate(label);
  }

  public static Timeline undated(Sheet sheet) {
    return new Timeline(sheet.rows(), new double[0], false);
  }

  public boolean isDated() {
    return days.length > 0;
  }

  /** Orders the rows; {@code dayFirst} is null unless the user has said how to read 01/02/2024. */
  public static Timeline of(Sheet sheet, int column, @Nullable Boolean dayFirst) {
    long dates = sheet.rows().stream().filter(row -> isDate(row.cell(column))).count();
    boolean counted = sheet.rows().get(0).cell(column).matches("[0-9]{1,3}");
    if (counted || 2 * dates <= sheet.rows().size()) {
      return undated(sheet);
    }
    sheet.dropFooter(row -> !row.cell(column).matches("[0-9].*") && !isDate(row.cell(column)));
    List<Line> rows = new ArrayList<>(sheet.rows());
    if (rows.get(0).extent() == column + 1 && !isDate(rows.get(0).cell(column))) {
      sheet.note("skipped line " + rows.remove(0).number() + ", outside the table");
    }
    boolean startsWithDay = dayFirst != null ? dayFirst : isDayLikelierFirst(sheet, rows, column);
    double[] days = days(rows, column, startsWithDay);
    for (int t = 0; t < days.length; t++) {
      if (Double.isNaN(days[t])) {
        throw sheet.error(
            rows.get(t), Sheet.quote(rows.get(t).cell(column)) + " is not a date like the others");
      }
    }
    boolean intraday = Arrays.stream(days).map(Math::floor).distinct().count() < days.length;
    // To the millisecond, so that one instant is one number in every zone.
    Arrays.setAll(
        days,
        t ->
            intraday
                ? Math.rint((days[t] - DateLabel.offset(rows.get(t).cell(column))) * 864e5) / 864e5
                : Math.floor(days[t]));
    List<Integer> order =
        IntStream.range(0, days.length)
            .boxed()
            .sorted(Comparator.comparingDouble(t -> days[t]))
            .toList();
    for (int k = 1; k < days.length; k++) {
      if (days[order.get(k)] == days[order.get(k - 1)]) {
        Line row = rows.get(order.get(k));
        throw sheet.error(
            row,
            Sheet.quote(row.cell(column))
                + " is also the date of line "
                + rows.get(order.get(k - 1)).number());
      }
    }
    if (turns(days) > 0) {
      sheet.note("the rows were out of order, and were sorted by date");
    }
    return new Timeline(
        order.stream().map(rows::get).toList(),
        Arrays.stream(days).sorted().toArray(),
        startsWithDay);
  }

  private static double[] days(List<Line> rows, int column, boolean dayFirst) {
    return rows.stream().mapToDouble(row -> DateLabel.parse(row.cell(column), dayFirst)).toArray();
  }

  /** Takes the reading with fewer bad dates, then with more order, then with more even gaps. */
  private static boolean isDayLikelierFirst(Sheet sheet, List<Line> rows, int column) {
    double[] dayFirst = days(rows, column, true);
    double[] monthFirst = days(rows, column, false);
    long difference = invalid(dayFirst) - invalid(monthFirst);
    if (difference == 0 && invalid(dayFirst) == 0 && !Arrays.equals(dayFirst, monthFirst)) {
      difference = turns(dayFirst) - turns(monthFirst);
      double ratio = unevenness(dayFirst) / unevenness(monthFirst);
      difference = difference != 0 ? difference : ratio > 10 ? 1 : ratio < 0.1 ? -1 : 0;
      if (difference == 0 && frequency(dayFirst) != frequency(monthFirst)) {
        throw sheet.error(
            rows.get(0),
            "dates such as "
                + Sheet.quote(rows.get(0).cell(column))
                + " may start with the day or the month; say which with --date-order day or --date-order month");
      }
    }
    return difference <= 0;
  }

  private static long invalid(double[] days) {
    return Arrays.stream(days).filter(Double::isNaN).count();
  }

  private static long turns(double[] days) {
    return IntStream.range(2, days.length)
        .filter(t -> days[t] > days[t - 1] != days[t - 1] > days[t - 2])
        .count();
  }

  private static double[] sortedGaps(double[] days) {
    double[] sorted = Arrays.stream(days).sorted().toArray();
    return IntStream.range(1, days.length)
        .mapToDouble(t -> sorted[t] - sorted[t - 1])
        .sorted()
        .toArray();
  }

  private static double unevenness(double[] days) {
    double[] gaps = sortedGaps(days);
    return gaps.length == 0 ? 1 : gaps[gaps.length - 1] / gaps[gaps.length / 2];
  }

  /**
   * The steps between some days in order, for each year that they span. Weekdays make at most 252.
   */
  public static double countedFrequency(double[] days) {
    double counted = DAYS_A_YEAR * (days.length - 1) / (days[days.length - 1] - days[0]);
    double usual = frequency(days);
    boolean regular =
        Math.abs(counted - usual) <= JITTER * usual
            || (usual == 252 && counted > usual && counted < MOST_WEEKDAYS);
    return regular ? usual : counted;
  }

  /** The periods in a year that some days imply; NaN for several a day. */
  public static double frequency(double[] days) {
    double[] gaps = sortedGaps(days);
    double usual = gaps.length == 0 ? 365 : gaps[(gaps.length - 1) / 2];
    if (usual < 0.9) {
      return Double.NaN;
    }
    long saturdays =
        Arrays.stream(days)
            .filter(
                day ->
                    LocalDate.ofEpochDay((long) Math.floor(day)).getDayOfWeek()
                        == DayOfWeek.SATURDAY)
            .count();
    if (usual < 1.5 && saturdays > days.length / 10.0) {
      return 365;
    }
    return Arrays.stream(FREQUENCIES)
        .filter(entry -> usual <= entry[0])
        .mapToDouble(entry -> entry[1])
        .findFirst()
        .orElse(1);
  }
}
