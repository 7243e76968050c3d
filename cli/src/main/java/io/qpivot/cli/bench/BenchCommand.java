package io.qpivot.cli.bench;

import io.qpivot.Backend;
import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solver;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.Repeats;
import io.qpivot.cli.common.Tally;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.cli.html.ReportOption;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.SolverOptions;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The bench command. */
@Command(
    description = "Solve every problem in a folder, and compare methods or back ends.",
    footer = {
      "",
      "The time limit is 60 seconds a solve unless --time-limit says otherwise.",
      "",
      "Example:",
      "  qpivot bench examples --methods pivot,interior --output results.csv --report profile.html"
    })
public final class BenchCommand implements Task {
  private static final Pattern PROBLEM_FILE = Pattern.compile("(?i).*\\.(qps|mps|lp|mod)(\\.gz)?");
  private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

  @Parameters(
      paramLabel = "FOLDER",
      description = "Its .qps, .mps, .lp and .mod files, plain or .gz.")
  private Path folder = Path.of("");

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "M",
      description = "The methods to compare.")
  private final List<String> methods = new ArrayList<>();

  @Option(
      names = "--backends",
      split = ",",
      paramLabel = "B",
      description = "The back ends to compare.")
  private final List<String> backends = new ArrayList<>();

  @Option(
      names = "--match",
      paramLabel = "REGEX",
      description = "Only the files whose name holds a match.")
  private Pattern match = Pattern.compile("");

  @Option(
      names = "--shift",
      paramLabel = "SECONDS",
      description = "The shift of the geometric mean (default: 0.01).")
  private double shift = 0.01;

  @Mixin private final ReportOption report = new ReportOption();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();
  @Mixin private final Repeats repeats = new Repeats();

  @Override
  public int run(Console console) throws IOException {
    if (!(shift >= 0 && Double.isFinite(shift))) {
      throw new BadInput("--shift must be 0 or more seconds, but is " + shift);
    }
    Settings given = options.settings();
    Duration limit = given.timeLimit().orElse(TIME_LIMIT);
    output.check();
    report.check();
    List<Path> files = files();
    VectorApi.load();
    Map<String, Settings> configurations =
        configurations(given.withTimeLimit(limit).withCancellation(console.interruption().watch()));
    Runner runner = new Runner(console, configurations, repeats);
    List<Trial> trials = new ArrayList<>();
    try (Tally tally = new Tally(console, "Problems", files.size())) {
      for (Path file : files) {
        List<Trial> round = runner.trials(file);
        if (console.interruption().getAsBoolean()) {
          console.warning("stopped; the figures cover the problems before " + file.getFileName());
          break;
        }
        trials.addAll(round);
        tally.step();
      }
    }
    if (trials.isEmpty() && !console.interruption().getAsBoolean()) {
      throw new BadInput(folder + ": holds only general models");
    }
    Standings standings = new Standings(trials, limit.toNanos() * 1e-9, shift);
    report.save(() -> ProfilePage.of(standings));
    output.deliver(console, standings);
    return console.interruption().getAsBoolean() ? ExitCodes.UNFINISHED : ExitCodes.SOLVED;
  }

  private List<Path> files() throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new BadInput(folder + ": no such folder");
    }
    try (Stream<Path> listing = Files.list(folder)) {
      List<Path> files = listing.filter(this::isChosen).sorted().toList();
      if (files.isEmpty()) {
        throw new BadInput(
            folder
                + ": holds no problem file"
                + (match.pattern().isEmpty() ? "" : " that matches"));
      }
      return files;
    }
  }

  private boolean isChosen(Path file) {
    String name = String.valueOf(file.getFileName());
    return PROBLEM_FILE.matcher(name).matches() && match.matcher(name).find();
  }

  private Map<String, Settings> configurations(Settings shared) {
    Map<String, Settings> configurations = new LinkedHashMap<>();
    for (String method : methods.isEmpty() ? List.of(Words.choice(shared.method())) : methods) {
      for (String backend :
          backends.isEmpty() ? List.of(Words.choice(shared.backend())) : backends) {
        Settings settings =
            shared
                .withMethod(Words.parse("--methods", method, Method.values()))
                .withBackend(Words.parse("--backends", backend, Backend.values()));
        // A back end that cannot start is an error now, not a failure on every problem.
        new Solver(settings).close();
        configurations.put(backends.isEmpty() ? method : method + " on " + backend, settings);
      }
    }
    return configurations;
  }
}
