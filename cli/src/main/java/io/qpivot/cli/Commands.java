package io.qpivot.cli;

import io.qpivot.cli.bench.BenchCommand;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.portfolio.BacktestCommand;
import io.qpivot.cli.portfolio.BatchCommand;
import io.qpivot.cli.portfolio.FrontierCommand;
import io.qpivot.cli.portfolio.PortfolioCommand;
import io.qpivot.cli.solve.AnalyzeCommand;
import io.qpivot.cli.solve.CheckCommand;
import io.qpivot.cli.solve.ConvertCommand;
import io.qpivot.cli.solve.PathCommand;
import io.qpivot.cli.solve.SolveCommand;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The list of commands. Reading one's annotations is slow, so only the chosen one is read. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "frontier",
          "portfolio",
          "backtest",
          "batch",
          "solve",
          "analyze",
          "check",
          "path",
          "bench",
          "convert",
          "info");

  private Commands() {}

  private static Task create(String name) {
    return switch (name) {
      case "frontier" -> new FrontierCommand();
      case "portfolio" -> new PortfolioCommand();
      case "backtest" -> new BacktestCommand();
      case "batch" -> new BatchCommand();
      case "analyze" -> new AnalyzeCommand();
      case "check" -> new CheckCommand();
      case "path" -> new PathCommand();
      case "solve" -> new SolveCommand();
      case "bench" -> new BenchCommand();
      case "convert" -> new ConvertCommand();
      case "info" -> new InfoCommand();
      default -> throw new AssertionError(name);
    };
  }

  static String version() {
    return Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "dev");
  }

  static CommandLine parserFor(String[] arguments) {
    // These switch off look-ups of optional libraries and types, which take longer than a solve.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    CommandSpec root = CommandSpec.create().name("qpivot").addOption(help());
    root.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Print the version.")
            .build());
    root.usageMessage()
        .description("Solves quadratic programs, and proves its answers.")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "",
            "Example:",
            "  qpivot solve examples/portfolio.qps",
            "",
            "'qpivot COMMAND --help' explains a command.");
    CommandLine parser = new CommandLine(root);
    boolean chosen = arguments.length > 0 && NAMES.contains(arguments[0]);
    for (String name : chosen ? List.of(arguments[0]) : NAMES) {
      CommandLine command = new CommandLine(create(name));
      command
          .getCommandSpec()
          .addOption(help())
          .usageMessage()
          .sortOptions(false)
          .abbreviateSynopsis(true);
      parser.addSubcommand(name, command);
    }
    return parser
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(30);
  }

  private static OptionSpec help() {
    return OptionSpec.builder("-h", "--help")
        .usageHelp(true)
        .description("Print this help.")
        .build();
  }
}
