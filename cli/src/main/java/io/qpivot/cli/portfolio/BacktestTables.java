package io.qpivot.cli.portfolio;

import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.Backtest;
import io.qpivot.portfolio.Rebalance;
import io.qpivot.portfolio.TrackRecord;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.market.DatedSeries;
import java.util.List;

/** The tables of a backtest, which its report and its page share. */
final class BacktestTables {
  private final BacktestAnswer answer;
  private final DatedSeries history;
  private final Backtest.Strategy strategy;
  private final TrackRecord record;
  private final Calendar calendar;

  BacktestTables(BacktestAnswer answer) {
    this.answer = answer;
    history = answer.history();
    strategy = answer.strategy();
    record = answer.record();
    calendar = answer.calendar();
  }

  private double meanTurnover() {
    return record.rebalances().stream()
        .skip(1)
        .mapToDouble(Rebalance::turnover)
        .average()
        .orElse(0);
  }

  Table summary() {
    double[] wealth = record.wealth();
    Table summary =
        Figures.summary(
            answer.status(),
            answer.message(),
            Words.count(history.assets().size(), "asset")
                + ", "
                + Numbers.plain(history.periodsPerYear())
                + " periods a year, "
                + Words.choice(strategy.estimator().kind())
                + " covariance over "
                + strategy.window()
                + " periods");
    summary.add("Goal", Figures.goal(strategy.goal()));
    summary.add(
        "Tested",
        "from "
            + calendar.readable(0)
            + " to "
            + calendar.readable(wealth.length - 1)
            + ", "
            + Words.count(record.rebalances().size(), "rebalance"));

    summary.add(
        "Turnover",
        Numbers.percent(meanTurnover())
            + " a rebalance after the first; all costs add up to "
            + Numbers.percent(record.rebalances().stream().mapToDouble(Rebalance::cost).sum()));
    return summary;
  }

  Table comparison() {
    Table table =
        new Table("", ">1 became", ">Growth a year", ">Risk", ">Sharpe ratio", ">Largest drawdown");
    for (TrackRecord one : List.of(record, record.benchmark())) {
      double[] wealth = one.wealth();
      table.add(
          one == record ? "Strategy" : answer.rival(),
          Numbers.digits(wealth[wealth.length - 1], 5),
          Numbers.percent(one.growthRate()),
          Numbers.percent(one.volatility()),
          Numbers.digits(one.sharpe(), 3),
          Numbers.percent(one.maxDrawdown()));
    }
    return table;
  }

  Table rebalances(int most) {
    double[] wealth = record.wealth();
    Table table = new Table("Rebalance", ">Wealth", ">Turnover", ">Held", "Largest weights");
    for (int k : Figures.spread(record.rebalances().size(), most)) {
      Rebalance made = record.rebalances().get(k);
      table.add(
          calendar.readable(answer.passed(made)),
          Numbers.digits(wealth[answer.passed(made)], 4),
          made.status() == Status.OPTIMAL
              ? Numbers.percent(made.turnover())
              : Words.status(made.status()),
          String.valueOf(made.weights().size()),
          Figures.leading(made.weights()));
    }
    return table;
  }
}
