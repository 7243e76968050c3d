package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.portfolio.Backtest;
import io.qpivot.portfolio.Estimator;
import io.qpivot.portfolio.Rebalance;
import io.qpivot.portfolio.TrackRecord;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Words;
import io.qpivot.tables.internal.market.DatedSeries;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

/** A backtest as a report, JSON or CSV. */
record BacktestAnswer(
    DatedSeries history, Backtest.Strategy strategy, TrackRecord record, List<String> remarks)
    implements Answer {
  Calendar calendar() {
    return new Calendar(history, strategy.window(), record.wealth().length - 1);
  }

  /** The periods of the test that lie before a rebalance. */
  int passed(Rebalance rebalance) {
    return rebalance.period() - strategy.window();
  }

  /** What the record is set beside. */
  String rival() {
    return strategy.mandate().benchmark().isEmpty() ? "Equal weights" : "Benchmark";
  }

  private List<Rebalance> failures() {
    return record.rebalances().stream().filter(made -> made.status() != Status.OPTIMAL).toList();
  }

  /** Optimal if every rebalance was; else the status of the last that was not. */
  Status status() {
    List<Rebalance> failures = failures();
    return failures.isEmpty() ? Status.OPTIMAL : failures.get(failures.size() - 1).status();
  }

  String message() {
    List<Rebalance> failures = failures();
    if (failures.isEmpty()) {
      return "";
    }
    Rebalance last = failures.get(failures.size() - 1);
    return failures.size()
        + " of "
        + Words.count(record.rebalances().size(), "rebalance")
        + " traded nothing, the last on "
        + calendar().readable(passed(last))
        + ": "
        + last.message();
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>(remarks.stream().distinct().toList());
    notes.addAll(record.warnings());
    IntSummaryStatistics universe =
        record.rebalances().stream().mapToInt(Rebalance::universe).summaryStatistics();
    if (universe.getMin() < history.assets().size()) {
      notes.add(
          "an asset is used only while it trades and has a window of values, so the universe had "
              + universe.getMin()
              + " to "
              + universe.getMax()
              + " of the "
              + history.assets().size()
              + " assets");
    }
    if (record.heldGaps() > 0) {
      notes.add(
          "a held asset had no value "
              + Words.count(record.heldGaps(), "time")
              + ", and kept its last until the next");
    }
    if (universe.getMax() >= strategy.window()
        && strategy.estimator().kind() != Estimator.Kind.LEDOIT_WOLF) {
      notes.add(
          "the window has no more periods than there are assets, so shrinkage is advisable: --risk-model ledoit-wolf");
    }
    return notes;
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    BacktestTables tables = new BacktestTables(this);
    tables.summary().writeTo(out);
    Shortening.write(out, tables.comparison(), 0, "");
    Shortening.write(out, tables.rebalances(most), record.rebalances().size() - most, "rebalance");
    Figures.writeNotes(out, notes());
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Calendar calendar = calendar();
    Json.status(out, status(), message());
    Json.number(out, "growth_rate", record.growthRate());
    Json.number(out, "volatility", record.volatility());
    Json.number(out, "sharpe", record.sharpe());
    Json.number(out, "max_drawdown", record.maxDrawdown());
    Figures.writeNotes(out, notes());
    out.writeArrayFieldStart("rebalances");
    for (Rebalance made : record.rebalances()) {
      out.writeStartObject();
      out.writeStringField("period", calendar.label(passed(made)));
      Json.status(out, made.status(), made.message());
      out.writeNumberField("universe", made.universe());
      Json.number(out, "turnover", made.turnover());
      Json.number(out, "trading_cost", made.cost());
      Figures.writeWeights(out, made.weights());
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeArrayFieldStart("wealth");
    double[] rival = record.benchmark().wealth();
    double[] wealth = record.wealth();
    for (int t = 0; t < wealth.length; t++) {
      out.writeStartObject();
      out.writeStringField("period", calendar.label(t));
      Json.number(out, "value", wealth[t]);
      Json.number(out, "benchmark", rival[t]);
      out.writeEndObject();
    }
    out.writeEndArray();
  }

  /** A row for each period; those that end in a rebalance also have its weights. */
  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out =
        CsvOutput.wide(
            writer,
            "weight:",
            history.assets(),
            "period",
            "wealth",
            "status",
            "turnover",
            "trading_cost");
    Calendar calendar = calendar();
    double[] wealth = record.wealth();
    for (int t = 0; t < wealth.length; t++) {
      if (t % strategy.interval() == 0 && t / strategy.interval() < record.rebalances().size()) {
        Rebalance made = record.rebalances().get(t / strategy.interval());
        double[] weights =
            history.assets().stream()
                .mapToDouble(asset -> made.weights().getOrDefault(asset, 0.0))
                .toArray();
        out.wideRow(
            weights,
            new CsvOutput.Period(calendar.label(t)),
            wealth[t],
            Words.status(made.status()),
            made.turnover(),
            made.cost());
      } else {
        out.wideRow(new double[0], new CsvOutput.Period(calendar.label(t)), wealth[t]);
      }
    }
  }
}
