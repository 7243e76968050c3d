package io.qpivot.tables.internal.market;

import io.qpivot.internal.history.Series;
import io.qpivot.portfolio.History;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * A history as read, with returns as fractions.
 *
 * @param labels those of its rows, as they were written
 * @param days those of its rows since 1970, or none without dates
 */
public record DatedSeries(
    Path file, Series series, List<String> labels, double[] days, double periodsPerYear) {
  public List<String> assets() {
    return series.assets();
  }

  public boolean isDated() {
    return days.length > 0;
  }

  public History history() {
    return series.arePrices()
        ? History.ofPrices(assets(), series.values())
        : History.ofReturns(assets(), series.values());
  }

  /** The date of a row of a dated history. */
  public LocalDate date(int row) {
    return LocalDate.ofEpochDay((long) Math.floor(days[row]));
  }

  /**
   * A row's label for people: 1953-02-17, or Feb 1953 or 1953 where the rows are months or years.
   */
  public String readable(int row) {
    if (!isDated() || Arrays.stream(days).anyMatch(day -> day != Math.floor(day))) {
      return labels.get(row);
    }
    boolean years = IntStream.range(0, days.length).allMatch(t -> date(t).getDayOfYear() == 1);
    boolean months = IntStream.range(0, days.length).allMatch(t -> date(t).getDayOfMonth() == 1);
    return date(row)
        .format(
            DateTimeFormatter.ofPattern(
                years ? "uuuu" : months ? "MMM uuuu" : "uuuu-MM-dd", Locale.ENGLISH));
  }

  /** The days of some rows. */
  double[] daysOf(int[] rows) {
    return isDated() ? Arrays.stream(rows).mapToDouble(row -> days[row]).toArray() : days;
  }
}
