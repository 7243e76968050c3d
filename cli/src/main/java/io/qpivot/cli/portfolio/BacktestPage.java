package io.qpivot.cli.portfolio;

import io.qpivot.cli.common.Table;
import io.qpivot.cli.html.Axis;
import io.qpivot.cli.html.Chart;
import io.qpivot.cli.html.Page;
import io.qpivot.portfolio.Rebalance;
import io.qpivot.portfolio.TrackRecord;
import io.qpivot.tables.internal.common.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The page of a backtest: wealth, drawdowns and years beside its rival's, and weights and turnover
 * over time.
 */
final class BacktestPage {
  private static final int MOST_STACKS = 400;
  private static final int MOST_ROWS = 12;
  private static final String OWN = Chart.colour(0);
  private static final String RIVAL = Chart.colour(1);

  private final BacktestAnswer answer;
  private final Calendar calendar;
  private final Page page = new Page("Backtest");

  private BacktestPage(BacktestAnswer answer) {
    this.answer = answer;
    calendar = answer.calendar();
  }

  static Page of(BacktestAnswer answer, Map<String, Map<String, String>> groupings) {
    BacktestPage parts = new BacktestPage(answer);
    BacktestTables tables = new BacktestTables(answer);
    parts
        .page
        .table(tables.summary(), false)
        .table(tables.comparison(), true)
        .paragraphs(
            List.of(
                answer.rival()
                    + ": on the same universe, reset at each rebalance, and without costs."))
        .chart(
            "Wealth",
            parts.beside(
                new Axis("Wealth (logarithmic)", Numbers::plain).logarithmic(),
                TrackRecord::wealth))
        .chart(
            "Drawdown",
            parts
                .beside(
                    new Axis("From the peak", Numbers::tick),
                    one -> Arrays.stream(one.drawdowns()).map(fall -> -fall).toArray())
                .low());
    parts.addYears();
    parts.addRebalances(groupings);
    return parts
        .page
        .heading(
            answer.record().rebalances().size() > MOST_ROWS
                ? "Some of the rebalances"
                : "Rebalances")
        .table(tables.rebalances(MOST_ROWS), true)
        .notes(answer.notes());
  }

  private Chart keyed(Axis across, Axis up) {
    return new Chart(across, up).key(OWN, "Strategy").key(RIVAL, answer.rival());
  }

  private Chart beside(Axis up, Function<TrackRecord, double[]> figure) {
    double[] own = figure.apply(answer.record());
    double[] time = IntStream.range(0, own.length).asDoubleStream().toArray();
    return keyed(calendar.axis(), up)
        .line(time, figure.apply(answer.record().benchmark()), RIVAL)
        .line(time, own, OWN);
  }

  private void addYears() {
    List<Calendar.Year> years = calendar.years();
    double[] wealth = answer.record().wealth();
    double[] rival = answer.record().benchmark().wealth();
    Chart chart =
        keyed(
                new Axis("", k -> k < 0 || k >= years.size() ? "" : years.get((int) k).name())
                    .whole(),
                new Axis("Return", Numbers::tick))
            .low();
    Table table = new Table("Year", ">Strategy", ">" + answer.rival());
    for (int k = 0; k < years.size(); k++) {
      Calendar.Year year = years.get(k);
      double own = gain(wealth, year);
      double other = gain(rival, year);
      chart.bar(k - 0.4, k, own, OWN, year.name()).bar(k, k + 0.4, other, RIVAL, year.name());
      table.add(year.name(), Numbers.percent(own), Numbers.percent(other));
    }
    if (table.hasRows()) {
      page.chart("Returns by year", chart).columns(table, 2);
    }
  }

  private static double gain(double[] wealth, Calendar.Year year) {
    return wealth[year.from()] > 0 ? wealth[year.to()] / wealth[year.from()] - 1 : 0;
  }

  private void addRebalances(Map<String, Map<String, String>> groupings) {
    List<Rebalance> all = answer.record().rebalances();
    List<Rebalance> shown =
        Arrays.stream(Figures.spread(all.size(), MOST_STACKS)).mapToObj(all::get).toList();
    new WeightsCharts(
            "at each rebalance",
            calendar::axis,
            shown.stream().mapToDouble(answer::passed).toArray(),
            shown.stream().map(Rebalance::weights).toList())
        .addTo(page, groupings);
    Chart turnover =
        new Chart(calendar.axis(), new Axis("Turnover", Numbers::tick).including(0)).low();
    double half = 0.4 * answer.strategy().interval();
    for (Rebalance made : all.subList(1, all.size())) {
      int passed = answer.passed(made);
      turnover.bar(
          passed - half,
          passed + half,
          made.turnover(),
          OWN,
          calendar.readable(passed) + ": " + Numbers.percent(made.turnover()));
    }
    page.chart("Turnover, after the first rebalance", turnover);
  }
}
