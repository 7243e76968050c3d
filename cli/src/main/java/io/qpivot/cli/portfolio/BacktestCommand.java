package io.qpivot.cli.portfolio;

import io.qpivot.Settings;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.Tally;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.cli.html.ReportOption;
import io.qpivot.portfolio.Backtest;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.TrackRecord;
import io.qpivot.tables.internal.common.SolverOptions;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.market.DatedSeries;
import io.qpivot.tables.internal.market.GoalOptions;
import io.qpivot.tables.internal.market.HistoryOptions;
import io.qpivot.tables.internal.market.MandateOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The backtest command. */
@Command(
    description = "Replay a goal over a history, estimating from the past as it goes.",
    footer = {
      "",
      "Example:",
      "  qpivot backtest --prices examples/synthetic_prices.csv --min-variance \\",
      "    --window 52 --every 4 --cost 0.001 --report backtest.html"
    })
public final class BacktestCommand implements Task {

  @Option(
      names = "--window",
      required = true,
      paramLabel = "PERIODS",
      description = "How many past periods each estimate uses.")
  private int window;

  @Option(
      names = "--every",
      paramLabel = "PERIODS",
      description = "How often to rebalance (default: 1).")
  private int interval = 1;

  @Option(
      names = "--mean",
      paramLabel = "FILE",
      description = "Expected yearly returns by date and asset, in place of each window's means.")
  private @Nullable Path mean;

  @Mixin private final GoalOptions goals = new GoalOptions();
  @Mixin private final HistoryOptions source = new HistoryOptions();
  @Mixin private final CsvOptions csv = new CsvOptions();
  @Mixin private final MandateOptions limits = new MandateOptions();
  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();

  @Override
  public int run(Console console) throws IOException {
    return Setup.refusing(() -> replay(console));
  }

  private int replay(Console console) throws IOException {
    Settings settings = options.settings();
    Goal goal = goals.required();
    output.check();
    report.check();
    DatedSeries history = source.read(csv);
    IntFunction<Map<String, Double>> forecasts =
        mean == null
            ? null
            : source.forecasts(csv, mean, history, history.series().rowOf(window - 1));
    Mandate mandate = limits.read(csv, history.assets(), history.assets(), false);
    Backtest.Strategy strategy =
        new Backtest.Strategy(
            window, interval, source.estimator(history.periodsPerYear()), mandate, goal);

    long steps = Math.max(1, (history.series().periods() - window - 1) / interval + 1);
    int assets = history.assets().size();
    VectorApi.loadFor((double) steps * assets * Math.max(assets, window));
    TrackRecord record;
    try (Tally tally = new Tally(console, "Rebalances", steps)) {
      Settings cancellable = settings.withCancellation(console.interruption().watch());
      record =
          Backtest.run(history.history(), strategy, forecasts, cancellable, done -> tally.step());
    }
    BacktestAnswer answer = new BacktestAnswer(history, strategy, record, csv.notes());
    report.save(() -> BacktestPage.of(answer, limits.groupings()));
    output.deliver(console, answer);
    return ExitCodes.of(answer.status());
  }
}
