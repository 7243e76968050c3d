package io.qpivot.cli.solve;

import io.qpivot.PathPoint;
import io.qpivot.Settings;
import io.qpivot.SolutionPath;
import io.qpivot.Solver;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.ProgressLine;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.SolverOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The path command. */
@Command(
    description = "Solve a convex problem for every t >= 0, while its costs or limits move with t.",
    footer = {
      "",
      "Without a direction, the file's linear costs are multiplied by t (Wolfe's long form).",
      "",
      "Examples:",
      "  qpivot path examples/portfolio.qps --at 0.5",
      "  qpivot path examples/production.lp --move-limit wood=-10"
    })
public final class PathCommand implements Task {
  @Mixin private final ProblemInput input = new ProblemInput();
  @Mixin private final DirectionOptions moves = new DirectionOptions();

  @Option(
      names = "--at",
      paramLabel = "T",
      description = "Also give the solution at this t; repeatable.")
  private final List<Double> wanted = new ArrayList<>();

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final SolverOptions options = new SolverOptions();

  @Override
  public int run(Console console) throws IOException {
    Settings settings = options.settings();
    output.check();
    Problem given = input.read();
    VectorApi.loadFor(VectorApi.workOf(given));
    Direction direction =
        moves.isGiven() ? moves.read(given) : Direction.none().withCosts(given.costs());
    Problem start =
        moves.isGiven()
            ? given
            : given.toBuilder().costs(new double[given.variableCount()]).build();
    SolutionPath path;
    try (ProgressLine progress = new ProgressLine(console);
        Solver solver = new Solver(progress.watch(settings))) {
      path = solver.trace(start, direction);
    }
    PathAnswer answer = new PathAnswer(start, path, pointsOn(path), input.seconds());
    output.deliver(console, answer);
    return ExitCodes.of(path.status());
  }

  private List<PathPoint> pointsOn(SolutionPath path) {
    try {
      return path.breakpoints().isEmpty() ? List.of() : wanted.stream().map(path::at).toList();
    } catch (IllegalArgumentException beyond) {
      throw new BadInput("--at: " + beyond.getMessage());
    }
  }
}
