package io.qpivot.tables.internal.market;

import io.qpivot.internal.history.Series;
import io.qpivot.tables.internal.csv.Timeline;
import java.time.DayOfWeek;
import java.time.temporal.TemporalAdjuster;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Joins the rows of one week or month that sources date differently, as on its last day and its
 * last weekday.
 */
final class Alignment {
  private Alignment() {}

  /**
   * Moves values to the later row, so that none is known early, and returns the rows that remain.
   */
  static int[] join(DatedSeries history, int[] rows) {
    Series series = history.series();
    double finest = 0;
    for (int j = 0; j < series.assets().size() && finest <= 52; j++) {
      int[] own = series.rowsOf(j).toArray();
      finest = own.length > 5 ? Math.max(finest, Timeline.frequency(history.daysOf(own))) : finest;
    }
    if (!(finest > 0 && finest <= 52)) {
      return rows;
    }
    TemporalAdjuster start = finest > 12 ? DayOfWeek.MONDAY : TemporalAdjusters.firstDayOfMonth();
    IntStream.Builder kept = IntStream.builder();
    for (int k = 0; k + 1 < rows.length; k++) {
      double[] row = series.values()[rows[k]];
      double[] next = series.values()[rows[k + 1]];
      if (history.date(rows[k]).with(start).equals(history.date(rows[k + 1]).with(start))
          && IntStream.range(0, row.length)
              .allMatch(j -> Double.isNaN(row[j]) || Double.isNaN(next[j]))) {
        Arrays.setAll(next, j -> Double.isNaN(next[j]) ? row[j] : next[j]);
        Arrays.fill(row, Double.NaN);
      } else {
        kept.add(rows[k]);
      }
    }
    return kept.add(rows[rows.length - 1]).build().toArray();
  }
}
