package io.qpivot.tables.internal.market;

import io.qpivot.internal.history.Series;
import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.Timeline;
import io.qpivot.tables.internal.market.HistoryOptions.Units;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns a panel of prices or returns into a history, and refuses one that is not what it is called.
 */
final class HistoryReader {
  private static final Set<Double> SENTINELS =
      Set.of(-99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0);

  /** Holidays leave a year's number of rows within this share of the usual one. */
  private static final double HOLIDAYS = 0.07;

  private final Panel panel;
  private final HistoryOptions options;
  private final Consumer<String> notes;
  private final double[][] values;
  private int sentinels;

  HistoryReader(Panel panel, HistoryOptions options, List<String> notes) {
    this.panel = panel;
    this.options = options;
    this.notes = remark -> notes.add(panel.file + ": " + remark);
    values = new double[panel.labels.size()][panel.assets.size()];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
  }

  DatedSeries read(boolean arePrices) {
    panel.forEach(this::readCell);
    int[] rows =
        IntStream.range(0, values.length)
            .filter(t -> !Arrays.stream(values[t]).allMatch(Double::isNaN))
            .toArray();
    if (rows.length < values.length) {
      notes.accept(
          "left out " + Words.count(values.length - rows.length, "row") + " without any value");
    }
    if (sentinels > 0) {
      notes.accept(
          "took " + Words.count(sentinels, "sentinel") + ", such as -99.99, for missing values");
    }
    if (rows.length < (arePrices ? 3 : 2)) {
      throw panel.error("a history needs at least 2 returns, or 3 prices");
    }
    DatedSeries all =
        new DatedSeries(
            panel.file, new Series(panel.assets, values, arePrices), panel.labels, panel.days, 1);
    if (arePrices) {
      refuse(
          price -> price < 0,
          "is negative, so it is no price; if these are returns, use --returns");
      refuse(
          price -> price == 0,
          "is no price; if 0 stands for none, add --missing-value 0, and for returns use --returns");
    } else {
      toFractions(
          all.isDated()
              && Objects.requireNonNullElse(
                      options.periodsPerYear, Timeline.frequency(all.daysOf(rows)))
                  < 12);
    }
    int[] kept = withoutIdleWeekends(all, aligned(all, rows));
    double[] days = all.daysOf(kept);
    return new DatedSeries(
        panel.file,
        all.series().select(kept, IntStream.range(0, panel.assets.size()).toArray()),
        Arrays.stream(kept).mapToObj(panel.labels::get).toList(),
        days,
        periodsPerYear(days, arePrices));
  }

  private void readCell(int row, int asset, Track track, Line line) {
    double value = track.sheet().optionalNumber(line, track.column());
    double written = line.cell(track.column()).endsWith("%") ? Math.rint(1e4 * value) / 100 : value;
    boolean sentinel = SENTINELS.contains(written) || options.sentinels.contains(written);
    sentinels += sentinel ? 1 : 0;
    values[row][asset] =
        sentinel
            ? Double.NaN
            : Double.isInfinite(value) ? track.sheet().number(line, track.column()) : value;
  }

  private int[] aligned(DatedSeries all, int[] rows) {
    int[] kept = all.isDated() ? Alignment.join(all, rows) : rows;
    if (kept.length < rows.length) {
      notes.accept(
          "the assets date their weeks or months differently, so "
              + Words.count(rows.length - kept.length, "row")
              + " joined a later one of the same period");
    }
    return kept;
  }

  /**
   * In daily rows, keeps weekends only if every asset trades on them. A weekend's move goes to
   * Monday.
   */
  private int[] withoutIdleWeekends(DatedSeries all, int[] rows) {
    Series series = all.series();
    IntPredicate weekend =
        t ->
            LocalDate.ofEpochDay((long) Math.floor(panel.days[t]))
                    .getDayOfWeek()
                    .compareTo(DayOfWeek.FRIDAY)
                > 0;
    int[] weekdays =
        all.isDated() && Timeline.frequency(all.daysOf(rows)) >= 252
            ? Arrays.stream(rows).filter(weekend.negate()).toArray()
            : rows;
    if (weekdays.length == rows.length) {
      return rows;
    }
    Map<Boolean, List<Integer>> open =
        IntStream.range(0, panel.assets.size())
            .filter(j -> series.rowsOf(j).count() > 5)
            .boxed()
            .collect(Collectors.partitioningBy(j -> series.rowsOf(j).anyMatch(weekend)));
    if (open.getOrDefault(false, List.of()).isEmpty()) {
      return rows;
    }
    for (int k = 0; k + 1 < rows.length && !series.arePrices(); k++) {
      double[] moves = values[rows[k]];
      double[] next = values[rows[k + 1]];
      if (weekend.test(rows[k])) {
        Arrays.setAll(
            next,
            j ->
                Double.isNaN(moves[j])
                    ? next[j]
                    : Double.isNaN(next[j]) ? moves[j] : (1 + moves[j]) * (1 + next[j]) - 1);
      }
    }
    notes.accept(
        "the moves of "
            + Words.count(rows.length - weekdays.length, "weekend day")
            + " count toward the next weekday, since only some assets trade then: "
            + Spellings.list(
                open.getOrDefault(true, List.of()).stream().map(panel.assets::get).toList()));
    return weekdays;
  }

  private double periodsPerYear(double[] days, boolean arePrices) {
    if (options.periodsPerYear != null) {
      return options.periodsPerYear;
    }
    double implied = Timeline.frequency(days);
    if (Double.isNaN(implied)) {
      throw panel.error("there are several rows a day, so give --periods-per-year");
    }
    if (arePrices && days.length > 0 && days[days.length - 1] - days[0] >= 365) {
      double counted = Timeline.countedFrequency(days);
      if (Math.abs(counted - implied) > HOLIDAYS * implied) {
        notes.accept(
            "the dates make "
                + Numbers.digits(counted, 4)
                + " periods a year, not the usual "
                + (long) implied
                + "; see --periods-per-year");
        return counted;
      }
    }
    notes.accept(
        days.length > 0
            ? "the dates imply " + Words.count((long) implied, "period") + " a year"
            : "the rows have no dates, so they are taken as oldest first and figures are per period; see --periods-per-year");
    return implied;
  }

  private void toFractions(boolean longPeriods) {
    Units given = options.units();
    DoubleStream.Builder open = DoubleStream.builder();
    panel.forEach(
        (row, asset, track, line) ->
            open.add(track.unit() == 1 && !hasPercentSign(track, line) ? values[row][asset] : 0));
    double unit =
        (given != null ? given : inferUnits(open.build(), longPeriods)) == Units.PERCENT ? 100 : 1;
    panel.forEach(
        (row, asset, track, line) ->
            values[row][asset] /=
                hasPercentSign(track, line) ? 1 : track.unit() > 1 ? track.unit() : unit);
    if (given == Units.LOG) {
      Arrays.stream(values).forEach(row -> Arrays.setAll(row, j -> Math.expm1(row[j])));
    }
    refuse(
        value -> value < -1,
        "is a loss of more than everything; see --units percent, --units log and --missing-value");
  }

  private static boolean hasPercentSign(Track track, Line line) {
    return line.cell(track.column()).indexOf('%') >= 0;
  }

  /** The units of the cells that say nothing of theirs. */
  private Units inferUnits(DoubleStream cells, boolean longPeriods) {
    double[] all = cells.filter(value -> value != 0 && !Double.isNaN(value)).toArray();
    double typical =
        all.length == 0
            ? 0
            : Numbers.median(Arrays.stream(all).map(Math::abs).toArray(), all.length);
    double least = Arrays.stream(all).min().orElse(0);
    if (typical < (longPeriods ? 0.4 : 0.15)) {
      return Units.FRACTION;
    }
    String cause = "a typical value is " + Numbers.rough(typical) + ", which is large for a return";
    if (least > 0) {
      throw panel.error(
          cause
              + ", and none is negative; for prices use --prices, else give --units percent or --units fraction");
    }
    if (least >= -1) {
      throw panel.error(cause + "; say what is meant with --units percent or --units fraction");
    }
    notes.accept(
        "the returns are read as percent, since a fraction cannot be " + Numbers.plain(least));
    return Units.PERCENT;
  }

  private void refuse(DoublePredicate wrong, String why) {
    panel.forEach(
        (row, asset, track, line) -> {
          if (wrong.test(values[row][asset])) {
            throw track.error(line, why);
          }
        });
  }
}
