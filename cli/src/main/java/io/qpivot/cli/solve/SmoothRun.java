package io.qpivot.cli.solve;

import io.qpivot.Method;
import io.qpivot.Nonconvex;
import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.Repeats;
import io.qpivot.expression.Form;
import io.qpivot.result.Curvature;
import io.qpivot.smooth.LineSearch;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.util.Set;
import picocli.CommandLine.Option;

/** The part of the solve command that takes general models and the smooth methods. */
final class SmoothRun {
  @Option(
      names = "--line-search",
      paramLabel = "S",
      description = "armijo or exact, for the variable-metric methods.")
  private String search = "auto";

  /** Whether this part takes a problem. Refuses the flags that do not suit whichever does. */
  boolean takes(Form form, SmoothMethod method, Settings settings) {
    boolean metric =
        !Set.of(SmoothMethod.AUTO, SmoothMethod.SQP, SmoothMethod.ENTROPY, SmoothMethod.GEOMETRIC)
            .contains(method);
    if (search() != LineSearch.AUTO && !metric) {
      throw new BadInput(
          "--line-search applies only with a variable-metric method, such as --method bfgs");
    }
    if (form instanceof Form.General general && settings.method() != Method.AUTO) {
      throw new BadInput(
          "the method "
              + Words.choice(settings.method())
              + " does not suit this model, because "
              + general.reason()
              + "; use the method auto or sqp");
    }
    if (form instanceof Form.Absolute && method != SmoothMethod.AUTO) {
      throw new BadInput("absolute values are not smooth; use the method auto");
    }
    return form instanceof Form.General || method != SmoothMethod.AUTO;
  }

  private LineSearch search() {
    return Words.parse("--line-search", search, LineSearch.values());
  }

  SmoothAnswer solve(
      Console console,
      ProblemInput input,
      Form form,
      SmoothMethod method,
      Settings settings,
      Repeats repeats)
      throws IOException {
    SmoothProblem problem = input.smooth(form);
    SmoothSolver solver = new SmoothSolver(settings);
    try {
      SmoothSolution solution = repeats.run(console, () -> solver.solve(problem, method, search()));
      if (settings.nonconvex() == Nonconvex.GLOBAL && solution.curvature() != Curvature.CONVEX) {
        throw new SolverException(
            "--global needs a quadratic program and its methods, or a model that is proven convex; leave it out for a local optimum");
      }
      return new SmoothAnswer(
          problem, form.name(), solution, input.seconds(), repeats.medianSeconds());
    } catch (SolverException refusal) {
      throw new BadInput(input.file() + ": " + refusal.getMessage());
    }
  }
}
