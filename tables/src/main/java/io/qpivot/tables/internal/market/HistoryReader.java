package io.qpivot.tables.internal.market;

import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.csv.Columns;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.csv.Timeline;
import io.qpivot.tables.internal.market.HistoryOptions.Units;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * Turns a sheet of prices or returns into a history, and refuses one that is not what it is called.
 */
final class HistoryReader {
  private static final Set<Double> SENTINELS =
      Set.of(-99.99, -999.0, -999.9, -999.99, -9999.0, -99999.0);

  private final Sheet sheet;
  private final HistoryOptions options;
  private final int labelColumn;
  private final List<Integer> columns;
  private final List<Line> rows = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();
  private int sentinels;

  HistoryReader(Sheet sheet, HistoryOptions options) {
    this.sheet = sheet;
    this.options = options;
    labelColumn = labelColumn(sheet);
    sheet.dropWordsFrom(labelColumn + 1);
    columns = sheet.columnsFrom(labelColumn + 1);
    if (columns.isEmpty()
        || (columns.size() > 2
            && sheet.heading(1).matches(".*[-/.].*")
            && Timeline.isDate(sheet.heading(1)))) {
      throw sheet.error(
          sheet.header(), "a history needs a row for each period and a column for each asset");
    }
  }

  /** The first column, to which dates are moved; the second after a row count; or -1 for none. */
  private static int labelColumn(Sheet sheet) {
    Line first = sheet.rows().get(0);
    int dates = sheet.find("dat(e|um)s?|time(stamp)?");
    if (dates > 0 && Timeline.isDate(first.cell(dates))) {
      if (dates == 1 && (sheet.heading(0).isEmpty() || Columns.countsRows(sheet.rows(), 0))) {
        return 1;
      }
      if (!sheet.heading(0).isEmpty()) {
        sheet.startWith(dates);
        return 0;
      }
    }
    boolean holdsValues =
        !sheet.heading(0).isEmpty()
            && sheet.find("dat(e|um)s?|time|year|month|period") != 0
            && sheet.rows().stream()
                .anyMatch(
                    row ->
                        row.cell(0).matches("-?[0-9]*[.,][0-9]+([eE]-?[0-9]+)?%?")
                            && !Timeline.isDate(row.cell(0)));
    return holdsValues ? -1 : 0;
  }

  History read(boolean arePrices) {
    Timeline timeline =
        labelColumn < 0
            ? new Timeline(sheet.rows(), false, 1)
            : Timeline.of(sheet, labelColumn, options.dayFirst());
    timeline.rows().forEach(this::readRow);
    int empty = timeline.rows().size() - rows.size();
    if (empty > 0) {
      sheet.note("left out " + Words.count(empty, "row") + " without any value");
    }
    if (sentinels > 0) {
      sheet.note(
          "took " + Words.count(sentinels, "sentinel") + ", such as -99.99, for missing values");
    }
    if (rows.size() < (arePrices ? 3 : 2)) {
      throw sheet.error(sheet.header(), "a history needs at least 2 returns, or 3 prices");
    }
    double periodsPerYear = periodsPerYear(timeline);
    double[][] returns =
        arePrices ? returnsOfPrices() : asFractions(timeline.dated() && periodsPerYear < 12);
    List<String> labels = new ArrayList<>();
    for (Line row : rows.subList(rows.size() - returns.length, rows.size())) {
      labels.add(labelColumn < 0 ? "line " + row.number() : row.cell(labelColumn));
    }
    return new History(
        sheet.file(),
        columns.stream().map(sheet::heading).toList(),
        labels,
        returns,
        periodsPerYear);
  }

  private void readRow(Line row) {
    double[] numbers = new double[columns.size()];
    for (int j = 0; j < numbers.length; j++) {
      double value = sheet.optionalNumber(row, columns.get(j));
      double written =
          row.cell(columns.get(j)).endsWith("%") ? Math.rint(1e4 * value) / 100 : value;
      boolean sentinel = SENTINELS.contains(written) || options.sentinels.contains(written);
      sentinels += sentinel ? 1 : 0;
      numbers[j] =
          sentinel
              ? Double.NaN
              : Double.isInfinite(value) ? sheet.number(row, columns.get(j)) : value;
    }
    if (!Arrays.stream(numbers).allMatch(Double::isNaN)) {
      rows.add(row);
      values.add(numbers);
    }
  }

  private double periodsPerYear(Timeline timeline) {
    if (options.periodsPerYear != null) {
      return options.periodsPerYear;
    }
    if (Double.isNaN(timeline.periodsPerYear())) {
      throw sheet.error(rows.get(1), "there are several rows a day, so give --periods-per-year");
    }
    sheet.note(
        timeline.dated()
            ? "the dates imply "
                + Words.count((long) timeline.periodsPerYear(), "period")
                + " a year"
            : "the rows have no dates, so they are taken as oldest first and figures are per period; see --periods-per-year");
    return timeline.periodsPerYear();
  }

  private double[][] returnsOfPrices() {
    refuse(
        price -> price < 0, "is negative, so it is no price; if these are returns, use --returns");
    refuse(
        price -> price == 0,
        "is no price; if 0 stands for none, add --missing-value 0, and for returns use --returns");
    double[][] returns = new double[values.size() - 1][columns.size()];
    for (int t = 0; t < returns.length; t++) {
      double[] before = values.get(t);
      double[] after = values.get(t + 1);
      Arrays.setAll(returns[t], j -> after[j] / before[j] - 1);
    }
    return returns;
  }

  private double[][] asFractions(boolean longPeriods) {
    Units given = options.units();
    if ((given != null ? given : inferUnits(longPeriods)) == Units.PERCENT) {
      for (int t = 0; t < rows.size(); t++) {
        for (int j = 0; j < columns.size(); j++) {
          values.get(t)[j] /= hasPercentSign(t, j) ? 1 : 100;
        }
      }
    }
    refuse(
        value -> value < -1, "is a loss of more than everything; see --units and --missing-value");
    return values.toArray(double[][]::new);
  }

  private boolean hasPercentSign(int period, int asset) {
    return rows.get(period).cell(columns.get(asset)).indexOf('%') >= 0;
  }

  /** The units of the cells without a percent sign. */
  private Units inferUnits(boolean longPeriods) {
    double[] all =
        IntStream.range(0, rows.size())
            .boxed()
            .flatMapToDouble(
                t ->
                    IntStream.range(0, columns.size())
                        .filter(j -> !hasPercentSign(t, j))
                        .mapToDouble(j -> values.get(t)[j]))
            .filter(value -> value != 0 && !Double.isNaN(value))
            .toArray();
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
      throw sheet.error(
          rows.get(0),
          cause
              + ", and none is negative; for prices use --prices, else give --units percent or --units fraction");
    }
    if (least >= -1) {
      throw sheet.error(
          rows.get(0), cause + "; say what is meant with --units percent or --units fraction");
    }
    sheet.note(
        "the returns are read as percent, since a fraction cannot be " + Numbers.plain(least));
    return Units.PERCENT;
  }

  private void refuse(DoublePredicate wrong, String why) {
    for (int t = 0; t < rows.size(); t++) {
      for (int j = 0; j < columns.size(); j++) {
        if (wrong.test(values.get(t)[j])) {
          int column = columns.get(j);
          throw sheet.error(
              rows.get(t),
              Sheet.quote(rows.get(t).cell(column))
                  + " under "
                  + Sheet.quote(sheet.heading(column))
                  + " "
                  + why);
        }
      }
    }
  }
}
