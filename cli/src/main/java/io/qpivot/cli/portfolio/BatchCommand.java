package io.qpivot.cli.portfolio;

import io.qpivot.Settings;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.Tally;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Batch;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.SolverOptions;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.market.AccountTable;
import io.qpivot.tables.internal.market.GoalOptions;
import io.qpivot.tables.internal.market.MandateOptions;
import io.qpivot.tables.internal.market.MarketOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The batch command. */
@Command(
    description = "Solve many accounts against one market, on all cores.",
    footer = {
      "",
      "The flags give the shared goal (default: least risk) and limits, which an account's cells",
      "override. Its columns: account, goal, target_return, target_risk, risk_aversion,",
      "risk_free_rate, min_weight, max_weight, net, gross, turnover, cost, hold:ASSET,",
      "benchmark:ASSET, min:NAME and max:NAME.",
      "",
      "Example:",
      "  qpivot batch --prices examples/synthetic_prices.csv --groups examples/sectors.csv \\",
      "    --accounts examples/accounts.csv --output weights.csv"
    })
public final class BatchCommand implements Task {

  @Option(
      names = "--accounts",
      required = true,
      paramLabel = "FILE",
      description = "A row for each account.")
  private Path file = Path.of("");

  @Mixin private final MarketOptions source = new MarketOptions();
  @Mixin private final CsvOptions csv = new CsvOptions();
  @Mixin private final GoalOptions goals = new GoalOptions();
  @Mixin private final MandateOptions limits = new MandateOptions();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();

  @Override
  public int run(Console console) throws IOException {
    return Setup.refusing(() -> solveAll(console));
  }

  private int solveAll(Console console) throws IOException {
    Settings settings = options.settings();
    Goal goal = goals.orLeastRisk();
    output.check();
    Setup setup = Setup.read(csv, source, limits, true);
    Sheet sheet = csv.text(file);
    VectorApi.loadFor((double) sheet.rows().size() * setup.source().entries());
    long started = System.nanoTime();
    Market market = setup.source().market().get();
    AccountTable table = new AccountTable(sheet, market, setup.mandate(), goal, -1);
    List<AccountResult> results = new ArrayList<>();
    try (Tally tally = new Tally(console, "Accounts", table.accounts().size())) {
      Batch.solve(
          market,
          setup.mandate(),
          table.accounts(),
          settings.withCancellation(console.interruption().watch()),
          result -> {
            results.add(result);
            tally.step();
          });
    }
    double seconds = (System.nanoTime() - started) * 1e-9;
    BatchAnswer answer =
        new BatchAnswer(
            table.merged(results),
            setup,
            setup.notes(market, setup.mandate().warnings(goal)),
            seconds);
    output.deliver(console, answer);
    return answer.exitCode();
  }
}
