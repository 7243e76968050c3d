package io.qpivot.cli.portfolio;

import io.qpivot.cli.html.Axis;
import io.qpivot.cli.html.Chart;
import io.qpivot.cli.html.Page;
import io.qpivot.portfolio.Rebalance;
import io.qpivot.tables.internal.common.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The page of a backtest: wealth, turnover and weights over time. */
final class BacktestPage {
  private static final int MOST_STACKS = 400;
  private static final int MOST_ROWS = 40;

  private BacktestPage() {}

  static Page of(BacktestAnswer answer) {
    double[] wealth = answer.record().wealth();
    double[] time = IntStream.range(0, wealth.length).asDoubleStream().toArray();
    List<Rebalance> rebalances = answer.record().rebalances();
    int interval = answer.strategy().interval();

    Chart turnover = new Chart(timeAxis(answer), new Axis("Turnover", Numbers::tick).including(0));
    for (int k = 1; k < rebalances.size(); k++) {
      double left = (k - 0.4) * interval;
      double right = (k + 0.4) * interval;
      double height = rebalances.get(k).turnover();
      turnover.polygon(
          new double[] {left, left, right, right},
          new double[] {0, height, height, 0},
          Chart.colour(0),
          answer.label(k * interval) + ": " + Numbers.percent(height));
    }
    int[] shown = Figures.spread(rebalances.size(), MOST_STACKS);
    Chart weights =
        WeightsChart.of(
            timeAxis(answer),
            Arrays.stream(shown).mapToDouble(k -> k * interval).toArray(),
            Arrays.stream(shown).mapToObj(k -> rebalances.get(k).weights()).toList());
    BacktestTables tables = new BacktestTables(answer);
    Page page =
        new Page("Backtest")
            .table(tables.summary(), false)
            .chart(
                "Wealth",
                new Chart(timeAxis(answer), new Axis("Wealth", Numbers::plain))
                    .line(time, wealth, Chart.colour(0)))
            .chart("Turnover, after the first rebalance", turnover)
            .chart("Weights at each rebalance", weights)
            .heading(rebalances.size() > MOST_ROWS ? "Some of the rebalances" : "Rebalances")
            .table(tables.rebalances(MOST_ROWS), true);
    return answer.notes().isEmpty() ? page : page.heading("Notes").paragraphs(answer.notes());
  }

  private static Axis timeAxis(BacktestAnswer answer) {
    int last = answer.record().wealth().length - 1;
    return new Axis("", t -> t >= 0 && t <= last ? answer.label((int) t) : "")
        .whole()
        .including(0)
        .including(last);
  }
}
