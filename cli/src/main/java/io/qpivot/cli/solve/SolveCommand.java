package io.qpivot.cli.solve;

import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.cli.common.BadInput;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.ProgressLine;
import io.qpivot.cli.common.Repeats;
import io.qpivot.cli.common.SolverOptions;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.model.Problem;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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

  @Override
  public int run(Console console) throws IOException {
    Settings settings = options.settings();
    output.check();
    Problem problem = input.read();
    VectorApi.loadFor(problem, repeats.count());
    Solution solution;
    try (ProgressLine progress = new ProgressLine(console);
        Solver solver = new Solver(SolverOptions.watched(settings, console, progress))) {
      solution = repeats.run(console, () -> solveCold(solver, problem));
    }
    Answer answer = new Answer(problem, solution, input.seconds(), repeats.medianSeconds());
    output.deliver(
        console,
        new SolutionReport(answer, output.mostRows()),
        answer::writeJson,
        answer::writeCsv);
    return ExitCodes.of(solution.status());
  }

  private Solution solveCold(Solver solver, Problem problem) {
    solver.reset();
    try {
      return solver.solve(problem);
    } catch (SolverException refusal) {
      throw new BadInput(input.file() + ": " + refusal.getMessage());
    }
  }
}
