package io.qpivot.tables.internal.market;

import io.qpivot.internal.history.Series;
import io.qpivot.portfolio.History;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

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

  /** The days of some rows. */
  double[] daysOf(int[] rows) {
    return isDated() ? Arrays.stream(rows).mapToDouble(row -> days[row]).toArray() : days;
  }
}
