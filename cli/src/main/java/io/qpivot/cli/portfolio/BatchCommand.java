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
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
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
      "risk_free_rate, min_weight, max_weight, net, gross, turnover, cost, borrow_cost, max_risk,",
      "max_tracking_error, max_active, hold:ASSET, benchmark:ASSET, against:ASSET, impact:ASSET,",
      "min:NAME, max:NAME (also as min:active:NAME) and soft:NAME.",
      "",
      "Example:",
      "  qpivot batch --prices examples/synthetic_prices.csv --groups examples/sectors.csv \\",
      "    --accounts examples/accounts.csv --output weights.csv"
    })
public final class BatchCommand implements Task {
  private static final double BYTES_PER_ACCOUNT = 40;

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
    long started = System.nanoTime();
    try (BatchRecords records = new BatchRecords(output.wantsJson())) {
      Run run =
          new Run(
              console,
              setup,
              goal,
              settings.withCancellation(console.interruption().watch()),
              records);
      csv.textInParts(file, run::solve);
      run.answer.finish(
          setup.notes(run.market, setup.mandate().warnings(goal)),
          (System.nanoTime() - started) * 1e-9);
      output.deliver(console, run.answer);
      return run.answer.exitCode();
    }
  }

  /** Solves one part of the table after another. */
  private final class Run {
    private final Console console;
    private final Setup setup;
    private final Goal goal;
    private final Settings settings;
    private final BatchRecords records;
    private final BatchAnswer answer;
    private final Map<String, Map<String, Long>> firstUses = new HashMap<>();
    private final Market market;
    private long rowsBefore;
    private int row;

    Run(Console console, Setup setup, Goal goal, Settings settings, BatchRecords records)
        throws IOException {
      this.console = console;
      this.setup = setup;
      this.goal = goal;
      this.settings = settings;
      this.records = records;
      answer = new BatchAnswer(setup, records, output.mostRows());
      // The kernels must be chosen before the first solve, and a pipe may hold any number.
      double accounts =
          Files.isRegularFile(file) ? Files.size(file) / BYTES_PER_ACCOUNT : Double.MAX_VALUE;
      VectorApi.loadFor(accounts * setup.source().entries());
      market = setup.source().market().get();
    }

    void solve(Sheet part) throws IOException {
      if (output.wantsCsv()) {
        records.startCsv(
            market.assets(),
            limits.comparesOrBends() || part.find("(benchmark|against|soft) *:.*") >= 0);
      }
      AccountTable table = new AccountTable(part, market, setup.mandate(), goal, -1, firstUses);
      row = 0;
      try (Tally tally =
          new Tally(console, "Accounts from " + (rowsBefore + 1), table.accounts().size())) {
        addRefused(table);
        Batch.solve(
            market,
            setup.mandate(),
            table.accounts(),
            settings,
            result -> {
              add(result);
              addRefused(table);
              tally.step();
            });
      } catch (UncheckedIOException failure) {
        throw new IOException("the temporary folder: " + failure.getMessage(), failure);
      }
      rowsBefore += row;
    }

    private void addRefused(AccountTable table) {
      for (AccountResult refusal = table.refused().get(row);
          refusal != null;
          refusal = table.refused().get(row)) {
        add(refusal);
      }
    }

    private void add(AccountResult result) {
      try {
        answer.add(result);
        row++;
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
