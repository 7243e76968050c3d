package io.qpivot.cli.portfolio;

import io.qpivot.Settings;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.ProgressLine;
import io.qpivot.cli.common.Repeats;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.cli.html.ReportOption;
import io.qpivot.portfolio.Frontier;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Optimizer;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.SolverOptions;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.market.GoalOptions;
import io.qpivot.tables.internal.market.MandateOptions;
import io.qpivot.tables.internal.market.MarketOptions;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The frontier command. */
@Command(
    description = "Trace the whole efficient frontier; with a goal, pick a portfolio on it.",
    footer = {
      "",
      "Examples:",
      "  qpivot frontier --prices examples/synthetic_prices.csv --report frontier.html",
      "  qpivot frontier --mean mean.csv --covariance covariance.csv --max-weight 0.1 --json"
    })
public final class FrontierCommand implements Task {
  @Mixin private final MarketOptions market = new MarketOptions();
  @Mixin private final CsvOptions csv = new CsvOptions();
  @Mixin private final MandateOptions limits = new MandateOptions();
  @Mixin private final GoalOptions goals = new GoalOptions();
  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();
  @Mixin private final Repeats repeats = new Repeats();

  @Override
  public int run(Console console) throws IOException {
    return Setup.refusing(() -> trace(console));
  }

  private int trace(Console console) throws IOException {
    Settings settings = options.settings();
    Goal goal = goals.optional();
    output.check();
    report.check();
    Setup setup = Setup.read(csv, market, limits, false);
    VectorApi.loadFor(VectorApi.workOfFrontier(setup.source().entries()), repeats);
    Frontier frontier;
    try (ProgressLine progress = new ProgressLine(console);
        Optimizer optimizer = new Optimizer(progress.watch(settings))) {
      frontier = repeats.run(console, () -> traceCold(optimizer, setup));
    }
    Portfolio chosen =
        goal == null || frontier.status() != Status.OPTIMAL ? null : frontier.portfolio(goal);
    List<String> notes =
        setup.notes(
            frontier.market(),
            chosen == null
                ? setup.mandate().warnings(Goal.maxSharpe(goals.riskFreeRate()))
                : chosen.warnings());
    PortfolioOutput pick = chosen == null ? null : new PortfolioOutput(chosen, limits.trades());
    FrontierAnswer answer =
        new FrontierAnswer(frontier, setup, notes, pick, repeats.medianSeconds());
    report.save(() -> FrontierPage.of(answer, goals.riskFreeRate(), limits.groupings()));
    output.deliver(console, answer);
    return ExitCodes.of(chosen == null ? frontier.status() : chosen.status());
  }

  private static Frontier traceCold(Optimizer optimizer, Setup setup) {
    optimizer.reset();
    return optimizer.frontier(setup.source().market().get(), setup.mandate());
  }
}
