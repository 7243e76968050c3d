package io.qpivot.portfolio;

import io.qpivot.internal.history.Sample;
import io.qpivot.internal.history.Series;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * What a backtest knows at the end of a row: the assets that it may hold, and their recent history.
 */
final class Window {
  /**
   * The assets that have not ended or frozen, and have values from the window's start and for half
   * of it.
   */
  final int[] universe;

  private final Series series;
  private final int first;
  private final int last;

  Window(Series series, int last, Backtest.Strategy strategy, Predicate<String> hasForecast) {
    this.series = series;
    this.last = last;
    first = last - series.rowOf(strategy.window() - 1);
    double periodsPerYear = strategy.estimator().periodsPerYear();
    universe =
        IntStream.range(0, series.assets().size())
            .filter(
                j -> hasForecast.test(series.assets().get(j)) && series.lastValue(first, j) >= 0)
            .filter(j -> isEnough(rows().filter(row -> series.has(row, j)).count()))
            .filter(
                j ->
                    switch (series.standing(last, j, periodsPerYear)) {
                      case TRADING, PAUSED -> true;
                      case ENDED, FROZEN -> false;
                    })
            .toArray();
  }

  private IntStream rows() {
    return IntStream.rangeClosed(first, last);
  }

  private boolean isEnough(long rows) {
    return rows > series.rowOf(1) && 2 * rows >= last - first + 1;
  }

  /** From the rows that the universe has in common; if those are too few, with a gap as no move. */
  Market market(Estimator estimator) {
    int[] common = series.commonRows(rows(), universe);
    return History.estimate(
        Sample.of(series, isEnough(common.length) ? common : rows().toArray(), universe),
        estimator);
  }

  /**
   * The assets without today's value, which may be delisted; none on a day when most are closed.
   */
  int[] doubtful() {
    int[] closed = Arrays.stream(universe).filter(j -> !series.has(last, j)).toArray();
    return 2 * closed.length > universe.length ? new int[0] : closed;
  }
}
