package io.qpivot.cli.portfolio;

import io.qpivot.cli.html.Axis;
import io.qpivot.tables.internal.market.DatedSeries;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The dates of a backtest, by the number of its periods that have passed. */
final class Calendar {
  /** The periods after {@code from}, up to and with {@code to}. */
  record Year(String name, int from, int to) {}

  private static final int MOST_TICKS = 9;
  private static final int[] MONTHS_APART = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600};

  private final DatedSeries history;
  private final int firstRow;
  private final int last;

  Calendar(DatedSeries history, int window, int periods) {
    this.history = history;
    firstRow = history.series().rowOf(window - 1);
    last = periods;
  }

  /** As the history spells it. */
  String label(int passed) {
    return history.labels().get(firstRow + passed);
  }

  String readable(int passed) {
    return history.readable(firstRow + passed);
  }

  private LocalDate date(int passed) {
    return history.date(firstRow + passed);
  }

  private int month(int passed) {
    return 12 * date(passed).getYear() + date(passed).getMonthValue() - 1;
  }

  /** Has its ticks where round years or months begin, if the test spans a few. */
  Axis axis() {
    int months = history.isDated() ? month(last) - month(0) : 0;
    int step =
        Arrays.stream(MONTHS_APART)
            .filter(apart -> months < MOST_TICKS * apart)
            .findFirst()
            .orElse(1200);
    List<Double> ticks =
        IntStream.rangeClosed(1, months < 3 ? 0 : last)
            .filter(t -> month(t) / step > month(t - 1) / step)
            .asDoubleStream()
            .boxed()
            .toList();
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(step < 12 ? "MMM uuuu" : "uuuu", Locale.ENGLISH);
    return new Axis(
            "",
            t ->
                t < 0 || t > last
                    ? ""
                    : ticks.isEmpty() ? readable((int) t) : date((int) t).format(format))
        .whole()
        .at(ticks)
        .including(0)
        .including(last);
  }

  /** Calendar years; without dates, runs of a year's periods, if that number is known. */
  List<Year> years() {
    double length = history.periodsPerYear();
    IntUnaryOperator year =
        t -> history.isDated() ? date(t).getYear() : 1 + (int) ((t - 1) / length);
    List<Year> years = new ArrayList<>();
    for (int from = 0, to = 1; to <= last && (history.isDated() || length > 1); to++) {
      if (to == last || year.applyAsInt(to + 1) != year.applyAsInt(to)) {
        boolean part = (from == 0 || to == last) && to - from < 0.97 * length;
        years.add(new Year(year.applyAsInt(to) + (part ? " (part)" : ""), from, to));
        from = to;
      }
    }
    return years;
  }
}
