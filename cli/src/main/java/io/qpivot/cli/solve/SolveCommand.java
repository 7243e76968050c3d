package io.qpivot.cli.solve;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.ProgressLine;
import io.qpivot.cli.common.Repeats;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.expression.Form;
import io.qpivot.format.ProblemFiles;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.SolverOptions;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The solve command. */
@Command(
    description = "Solve the problem in a file, and verify the answer.",
    footer = {
      "",
      "Exit code: 0 solved; 1 infeasible or unbounded; 2 bad input; 3 inaccurate or stopped.",
      "",
      "Examples:",
      "  qpivot solve examples/portfolio.qps",
      "  qpivot solve examples/production.lp --json --time-limit 60"
    })
public final class SolveCommand implements Task {
  @Mixin private final ProblemInput input = new ProblemInput();
  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();
  @Mixin private final Repeats repeats = new Repeats();
  @Mixin private final SmoothRun smooth = new SmoothRun();

  @Option(names = "--trace", description = "Print the method's steps on standard error.")
  private boolean trace;

  @Option(
      names = "--global",
      description = "Prove the global optimum of a nonconvex problem, by branch and bound.")
  private boolean global;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "The relative gap at which --global says optimal (default: 1e-6).")
  private @Nullable Double gap;

  @Override
  public int run(Console console) throws IOException {
    Settings settings = withSearch(options.settingsBesideSmooth());
    output.check();
    if (ProblemFiles.isSemidefinite(input.file())) {
      return solveSemidefinite(settings, console);
    }
    Form form = input.readForm();
    if (smooth.takes(form, options.smoothMethod(), settings)) {
      return solveSmooth(console, form, settings);
    }
    form.base().ifPresent(problem -> VectorApi.loadFor(VectorApi.workOf(problem), repeats));
    Solution solution;
    Optional<String> fallback;
    try (ProgressLine progress = new ProgressLine(console);
        Solver solver = new Solver(watched(settings, console, progress))) {
      solution = repeats.run(console, () -> solveCold(solver, form));
      fallback = solver.fallbackReason();
    }
    if (fallback.isPresent()) {
      console.note("Fell back from " + fallback.get());
    }
    output.deliver(
        console, new SolutionAnswer(form, solution, input.seconds(), repeats.medianSeconds()));
    return ExitCodes.of(solution.status());
  }

  private int solveSmooth(Console console, Form form, Settings settings) throws IOException {
    SmoothAnswer answer;
    try (ProgressLine progress = new ProgressLine(console)) {
      Settings watched = watched(settings, console, progress);
      answer = smooth.solve(console, input, form, options.smoothMethod(), watched, repeats);
    }
    output.deliver(console, answer);
    return ExitCodes.of(answer.solution().status());
  }

  private Settings withSearch(Settings settings) {
    if (gap != null && !global) {
      throw new BadInput("--gap applies only with --global");
    }
    Settings search = global ? settings.withNonconvex(Nonconvex.GLOBAL) : settings;
    try {
      return gap == null ? search : search.withGlobalGap(gap);
    } catch (IllegalArgumentException invalid) {
      throw new BadInput(invalid);
    }
  }

  private int solveSemidefinite(Settings settings, Console console) throws IOException {
    if (options.smoothMethod() != SmoothMethod.AUTO) {
      throw new BadInput(
          input.file() + ": a smooth method cannot solve a semidefinite program; use interior");
    }
    SemidefiniteAnswer answer;
    try (ProgressLine progress = new ProgressLine(console)) {
      answer =
          SemidefiniteAnswer.of(
              input.file(), watched(settings, console, progress), repeats, console);
    }
    output.deliver(console, answer);
    return ExitCodes.of(answer.solution().status());
  }

  /** A trace takes the place of the progress line. */
  private Settings watched(Settings settings, Console console, ProgressLine progress) {
    Settings watched = progress.watch(settings);
    return trace
        ? watched.withProgressListener(ignored -> {}).withTrace(line -> show(console, line))
        : watched;
  }

  /** Names come from the file, and must hold nothing that a terminal would obey. */
  private static void show(Console console, String line) {
    console.note(line.replaceAll("\\p{Cc}", "?"));
  }

  private Solution solveCold(Solver solver, Form form) {
    solver.reset();
    try {
      return solver.solve(form);
    } catch (SolverException refusal) {
      throw new BadInput(input.file() + ": " + refusal.getMessage());
    }
  }
}
