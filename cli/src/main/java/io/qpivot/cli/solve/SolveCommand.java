package io.qpivot.cli.solve;

import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.ProgressLine;
import io.qpivot.cli.common.Repeats;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.expression.Form;
import io.qpivot.format.ProblemFiles;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import io.qpivot.semidefinite.SemidefiniteProblem;
import io.qpivot.semidefinite.SemidefiniteSolution;
import io.qpivot.semidefinite.SemidefiniteSolver;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.SolverOptions;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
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
  @Mixin private final SmoothOptions smooth = new SmoothOptions();

  @Option(names = "--trace", description = "Print the method's steps on standard error.")
  private boolean trace;

  @Option(
      names = "--global",
      description = "Prove the global optimum of a nonconvex problem, by branch and bound.")
  private boolean global;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description =
          "The relative gap at which a search says optimal (default: 1e-6 with --global, 1e-4 with integer variables).")
  private @Nullable Double gap;

  @Override
  public int run(Console console) throws IOException {
    Settings settings = withSearch(options.settingsBesideSmooth());
    output.check();
    Solved solved;
    try (ProgressLine progress = new ProgressLine(console)) {
      solved = solve(console, settings, progress);
    }
    solved.fallback.ifPresent(reason -> console.note("Fell back from " + reason));
    output.deliver(console, solved.answer);
    return ExitCodes.of(solved.status);
  }

  private record Solved(Answer answer, Status status, Optional<String> fallback) {}

  private Solved solve(Console console, Settings settings, ProgressLine progress)
      throws IOException {
    if (ProblemFiles.isSemidefinite(input.file())) {
      requireSearchForGap();
      return solveSemidefinite(console, watched(settings, console, progress));
    }
    Form form = input.readForm();
    requireSearchForGap();
    if (smooth.takes(form, options.smoothMethod(), settings)) {
      return solveSmooth(console, form, watched(settings, console, progress));
    }
    form.base().ifPresent(problem -> VectorApi.loadFor(VectorApi.workOf(problem), repeats));
    try (Solver solver = new Solver(watched(settings, console, progress))) {
      Solution found =
          repeated(
              console,
              () -> {
                solver.reset();
                return solver.solve(form);
              });
      Answer answer = new SolutionAnswer(form, found, effort(found.backend(), found.iterations()));
      return new Solved(answer, found.status(), solver.fallbackReason());
    }
  }

  private Solved solveSmooth(Console console, Form form, Settings settings) throws IOException {
    SmoothProblem problem = input.smooth(form);
    SmoothSolver solver = new SmoothSolver(settings);
    SmoothSolution found =
        repeated(console, () -> solver.solve(problem, options.smoothMethod(), smooth.search()));
    if (global && found.curvature() != Curvature.CONVEX) {
      throw refusal(
          "--global needs a quadratic program and its methods, or a model that is proven convex; leave it out for a local optimum");
    }
    Effort effort = effort(found.backend(), found.iterations());
    return new Solved(
        new SmoothAnswer(problem, form.name(), found, effort), found.status(), Optional.empty());
  }

  private Solved solveSemidefinite(Console console, Settings settings) throws IOException {
    if (options.smoothMethod() != SmoothMethod.AUTO) {
      throw refusal("a smooth method cannot solve a semidefinite program; use interior");
    }
    SemidefiniteProblem problem = input.readSemidefinite();
    VectorApi.loadFor(VectorApi.workOf(problem), repeats);
    try (SemidefiniteSolver solver = new SemidefiniteSolver(settings)) {
      SemidefiniteSolution found = repeated(console, () -> solver.solve(problem));
      Effort effort = effort(found.backend(), found.iterations());
      return new Solved(
          new SemidefiniteAnswer(problem, found, effort), found.status(), Optional.empty());
    } catch (SolverException unsuited) {
      throw refusal(unsuited.getMessage());
    }
  }

  private <T> T repeated(Console console, Supplier<T> solve) {
    try {
      return repeats.run(console, solve);
    } catch (SolverException unsuited) {
      throw refusal(unsuited.getMessage());
    }
  }

  private BadInput refusal(@Nullable String cause) {
    return new BadInput(input.file() + ": " + cause);
  }

  private Effort effort(String backend, long iterations) {
    return new Effort(backend, iterations, input.seconds(), repeats.medianSeconds());
  }

  private void requireSearchForGap() {
    if (gap != null && !global && !input.needsSearch()) {
      throw new BadInput("--gap applies only with --global, or with integer variables");
    }
  }

  private Settings withSearch(Settings settings) {

    Settings search = global ? settings.withNonconvex(Nonconvex.GLOBAL) : settings;
    try {
      return gap == null ? search : search.withGlobalGap(gap);
    } catch (IllegalArgumentException invalid) {
      throw new BadInput(invalid);
    }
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
}
