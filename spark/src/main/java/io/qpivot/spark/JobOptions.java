package io.qpivot.spark;

import io.qpivot.tables.internal.common.Repetitions;
import io.qpivot.tables.internal.common.SolverOptions;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.market.GoalOptions;
import io.qpivot.tables.internal.market.MandateOptions;
import io.qpivot.tables.internal.market.MarketOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;

/** The job's flags: those of the batch command, and a few of its own. */
@Command(
    name = "spark-submit qpivot-spark-job.jar",
    description = "Solve many accounts against one or more markets, and write Parquet.",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class JobOptions {
  /** In a file's name, it stands for each of the markets' names. */
  static final String PLACEHOLDER = "{market}";

  @Option(
      names = "--accounts",
      required = true,
      paramLabel = "PATH",
      description =
          "A row for each account: a file, a folder or a glob; Parquet anywhere, or CSV or .xlsx on the driver.")
  String accounts = "";

  @Option(
      names = "--output",
      required = true,
      paramLabel = "PATH",
      description = "A new folder for the results, as Parquet.")
  String output = "";

  @Option(
      names = "--markets",
      split = ",",
      paramLabel = "NAME",
      description = "Dates or scenarios; each replaces " + PLACEHOLDER + " in the market's flags.")
  List<String> markets = new ArrayList<>();

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "The number of tasks (default: at least one for each core).")
  @Nullable Integer partitions;

  @Mixin final MarketOptions source = new MarketOptions();
  @Mixin final CsvOptions csv = new CsvOptions();
  @Mixin final GoalOptions goals = new GoalOptions();
  @Mixin final MandateOptions limits = new MandateOptions();
  @Mixin final SolverOptions solver = new SolverOptions();

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Print this help.")
  boolean help;

  private List<String> words = List.of();

  static JobOptions parse(String... words) {
    JobOptions options = new JobOptions();
    options.words = Arrays.asList(words);
    ParseResult parsed =
        new CommandLine(options)
            .setExpandAtFiles(false)
            .setOverwrittenOptionsAllowed(true)
            .parseArgs(words);
    Repetitions.settle(parsed, options.csv.notes()::add);
    return options;
  }

  boolean hasPlaceholder() {
    return words.stream().anyMatch(word -> word.contains(PLACEHOLDER));
  }

  /** Returns the flags of one market. */
  MarketOptions sourceOf(String market) {
    return parse(
            words.stream().map(word -> word.replace(PLACEHOLDER, market)).toArray(String[]::new))
        .source;
  }
}
