package io.qpivot.cli.solve;

import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.OutputOptions;
import io.qpivot.cli.common.Task;
import io.qpivot.expression.Form;
import io.qpivot.smooth.PointCheck;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.CsvOptions;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The check command. */
@Command(
    description = "Examine a point from any solver: feasibility, multipliers and optimality.",
    footer = {
      "",
      "Exit code: 0 the point is a global or local optimum; 3 that is not shown; 2 bad input.",
      "",
      "Example:",
      "  qpivot solve examples/chain.mod --output chain.json",
      "  qpivot check examples/chain.mod --point chain.json"
    })
public final class CheckCommand implements Task {
  @Mixin private final ProblemInput input = new ProblemInput();

  @Option(
      names = "--point",
      required = true,
      paramLabel = "FILE",
      description = "Names and values, as CSV or a JSON object; or an answer of solve.")
  private Path point = Path.of("");

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The largest relative residual, and distance of an active limit (default: 1e-6).")
  private double tolerance = 1e-6;

  @Mixin private final OutputOptions output = new OutputOptions();
  @Mixin private final CsvOptions csv = new CsvOptions();

  @Override
  public int run(Console console) throws IOException {
    if (!(tolerance > 0 && tolerance < 1)) {
      throw new BadInput("the tolerance must lie between 0 and 1, but is " + tolerance);
    }
    output.check();
    Form form = input.readForm();
    if (form instanceof Form.Absolute) {
      throw new BadInput(
          input.file() + ": absolute values are not smooth, so their points cannot be checked");
    }
    SmoothProblem problem = input.smooth(form);
    double[] x = PointFile.read(point, problem.variableNames(), csv);
    csv.notes().forEach(console::note);
    PointCheck check;
    try {
      check = new SmoothSolver(Settings.defaults().withTolerance(tolerance)).check(problem, x);
    } catch (SolverException refusal) {
      throw new BadInput(point + ": " + refusal.getMessage());
    }
    output.deliver(console, new CheckAnswer(problem, check));
    return ExitCodes.of(check.status());
  }
}
