package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.csv.NamedRows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;

/** Expected yearly returns by date. Each holds from its date until the asset's next. */
final class Forecasts implements IntFunction<Map<String, Double>> {
  private final Map<String, NavigableMap<Double, Double>> byAsset = new LinkedHashMap<>();
  private final double[] days;

  /** Refuses forecasts that start after the row of the first decision. */
  Forecasts(Panel panel, DatedSeries history, int firstRow, List<String> notes) {
    days = history.days();
    if (panel.days.length == 0 || !history.isDated()) {
      throw panel.error(
          "in a backtest both the forecasts and the history need dates, so that none is used before it was made");
    }
    Spellings known = new Spellings(history.assets());
    DoubleStream.Builder all = DoubleStream.builder();
    panel.forEach(
        (row, asset, track, line) -> {
          if (!known.knows(track.asset())) {
            throw track
                .sheet()
                .error(
                    track.field().isEmpty() ? track.sheet().header() : line,
                    NamedRows.unknown(
                        track.asset(), history.assets(), "an asset of " + history.file()));
          }
          if (!Double.isNaN(track.sheet().optionalNumber(line, track.column()))) {
            double mean =
                track.sheet().number(line, track.column())
                    / (line.cell(track.column()).contains("%") ? 1 : track.unit());
            byAsset
                .computeIfAbsent(known.resolve(track.asset()), name -> new TreeMap<>())
                .put(panel.days[row], mean);
            all.add(mean);
          }
        });
    noteIfLarge(
        "expected return", all.build().toArray(), note -> notes.add(panel.file + ": " + note));
    if (firstRow >= 0 && firstRow < days.length && apply(firstRow).isEmpty()) {
      throw panel.error(
          "no forecast is dated by the first rebalance, on "
              + history.readable(firstRow)
              + "; lengthen --window, or start the history later");
    }
    List<String> without =
        history.assets().stream().filter(asset -> !byAsset.containsKey(asset)).toList();
    if (!without.isEmpty()) {
      notes.add(panel.file + ": never held, for having no forecast: " + Spellings.list(without));
    }
  }

  /** Beside fractions, figures in percent would outweigh all else. */
  static void noteIfLarge(String what, double[] values, Consumer<String> notes) {
    double typical =
        values.length == 0
            ? 0
            : Numbers.median(Arrays.stream(values).map(Math::abs).toArray(), values.length);
    if (typical >= 1) {
      notes.accept(
          "a typical " + what + " is " + Numbers.percent(typical) + "; for percent, add % signs");
    }
  }

  @Override
  public Map<String, Double> apply(int row) {
    Map<String, Double> means = new HashMap<>();
    byAsset.forEach(
        (asset, dated) ->
            Optional.ofNullable(dated.floorEntry(days[row]))
                .ifPresent(latest -> means.put(asset, latest.getValue())));
    return means;
  }
}
