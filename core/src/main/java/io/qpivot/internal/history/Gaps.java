package io.qpivot.internal.history;

import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * What to do about missing values. No way keeps an asset that has ended, and each says what it did.
 */
public enum Gaps {
  /** Drops periods, and also the assets that are frozen or too young. */
  AUTO,
  DROP_PERIODS,
  DROP_ASSETS,
  ZERO,
  REFUSE;

  /** Said of the assets for which {@link Series#firstStale} finds a row. */
  public static final String STALE =
      "the risk may be understated, since the value stands still for a month or more";

  private static final int LEAST_ROWS_OF_A_YEAR = 20;

  /**
   * Returns what is left of a history.
   *
   * @param labels names a row
   * @throws IllegalArgumentException if that is too little, or gaps are refused
   */
  public Sample close(
      Series history, IntFunction<String> labels, double periodsPerYear, Consumer<String> notes) {
    Screen screen = new Screen(history, labels, notes);
    int count = history.values().length;
    int last = count - 1;
    IntPredicate gappy = j -> history.rowsOf(j).count() < count;
    if (this == REFUSE && screen.any(gappy)) {
      throw new IllegalArgumentException("values are missing for " + screen.names(gappy));
    }
    IntFunction<Series.Standing> standing = j -> history.standing(last, j, periodsPerYear);
    IntUnaryOperator first = j -> history.rowsOf(j).findFirst().orElse(count);
    screen.drop(j -> first.applyAsInt(j) == count, j -> -1, "left out for having no value at all");
    screen.drop(
        j -> standing.apply(j) == Series.Standing.ENDED,
        j -> history.lastValue(last, j),
        "left out as delisted, with the last value");
    IntPredicate frozen = j -> standing.apply(j) == Series.Standing.FROZEN;
    if (this == AUTO) {
      screen.drop(frozen, j -> history.lastMove(last, j), "left out as frozen, with the last move");
      double shortest = Math.min(count / 2.0, Math.max(periodsPerYear, LEAST_ROWS_OF_A_YEAR));
      screen.drop(
          j -> count - first.applyAsInt(j) < shortest,
          first,
          "left out as too young, with the first value");
    } else {
      screen.note(frozen, j -> history.lastMove(last, j), "kept though frozen, with the last move");
    }
    if (this == DROP_ASSETS && screen.any(gappy)) {
      notes.accept("values are missing for " + screen.names(gappy) + "; left those assets out");
      screen.kept = screen.those(gappy.negate());
    }
    screen.note(
        j -> !history.has(last, j),
        j -> history.lastValue(last, j),
        "kept as closed for a holiday, with the last value");
    IntUnaryOperator stale = j -> history.firstStale(j, periodsPerYear);
    screen.note(j -> stale.applyAsInt(j) >= 0, stale, STALE);
    IntStream all = IntStream.range(0, count);
    Sample sample =
        Sample.of(
            history,
            this == ZERO ? all.toArray() : history.commonRows(all, screen.kept),
            screen.kept);
    if (screen.kept.length == 0) {
      throw new IllegalArgumentException("every asset has gaps, has ended or is frozen");
    }
    if (sample.series().periods() < 2) {
      throw new IllegalArgumentException(
          "fewer than 2 periods are left, since values are missing for " + screen.names(gappy));
    }
    if (this == ZERO && screen.any(gappy)) {
      notes.accept(
          "values are missing for " + screen.names(gappy) + "; took the missing returns as 0");
    } else if (screen.any(gappy)) {
      screen.noteCuts(first, sample);
    }
    return sample;
  }
}
