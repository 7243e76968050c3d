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
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Optimizer;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.tables.internal.common.SolverOptions;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.market.GoalOptions;
import io.qpivot.tables.internal.market.MandateOptions;
import io.qpivot.tables.internal.market.MarketOptions;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** The portfolio command. */
@Command(
    description = "Find the efficient portfolio that meets one goal.",
    footer = {
      "",
      "Example:",
      "  qpivot portfolio --prices examples/synthetic_prices.csv --max-sharpe --max-weight 0.25"
    })
public final class PortfolioCommand implements Task {
  private record Solved(Market market, Portfolio portfolio) {}

  @Mixin private final GoalOptions goals = new GoalOptions();
  @Mixin private final MarketOptions market = new MarketOptions();
  @Mixin private final CsvOptions csv = new CsvOptions();
  @Mixin private final MandateOptions limits = new MandateOptions();
  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();
  @Mixin private final Repeats repeats = new Repeats();

  @Override
  public int run(Console console) throws IOException {
    return Setup.refusing(() -> optimise(console));
  }

  private int optimise(Console console) throws IOException {
    Settings settings = options.settings();
    Goal goal = goals.required();
    output.check();
    report.check();
    Setup setup = Setup.read(csv, market, limits, false);
    VectorApi.loadFor(VectorApi.workOfFrontier(setup.source().entries()), repeats);
    Solved solved;
    try (ProgressLine progress = new ProgressLine(console);
        Optimizer optimizer = new Optimizer(progress.watch(settings))) {
      solved = repeats.run(console, () -> solveCold(optimizer, setup, goal));
    }
    Portfolio portfolio = solved.portfolio;
    PortfolioOutput best = new PortfolioOutput(portfolio, limits.trades());
    List<String> notes = setup.notes(solved.market, portfolio.warnings());
    PortfolioAnswer answer = new PortfolioAnswer(best, setup, notes, repeats.medianSeconds());
    report.save(() -> PortfolioPage.of(answer, solved.market, goal, limits.groupings()));
    output.deliver(console, answer);
    return ExitCodes.of(portfolio.status());
  }

  private static Solved solveCold(Optimizer optimizer, Setup setup, Goal goal) {
    optimizer.reset();
    Market market = setup.source().market().get();
    return new Solved(market, optimizer.solve(market, setup.mandate(), goal));
  }
}
