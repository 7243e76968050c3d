package io.qpivot.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.expression.Model;
import io.qpivot.format.ProblemFiles;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.smooth.SmoothSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Problems from the text of a .mod file. */
public final class Models {
  private Models() {}

  public static Model read(String text) throws IOException {
    Path file = Files.createTempFile("smooth", ".mod");
    try {
      return ProblemFiles.readModel(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  public static SmoothProblem problem(String text) throws IOException {
    return SmoothProblem.of(read(text));
  }

  public static SmoothSolution solve(String text) throws IOException {
    return new SmoothSolver().solve(problem(text));
  }

  public static void assertSolved(SmoothSolution solution, double optimum) {
    assertThat(solution.status())
        .as(solution.toString())
        .isIn(Status.OPTIMAL, Status.LOCAL_OPTIMUM);
    assertThat(solution.point().objective())
        .isCloseTo(optimum, within(1e-8 * Math.max(1, Math.abs(optimum))));
    assertThat(solution.point().residuals().largest()).isLessThanOrEqualTo(1e-9);
  }

  /** The program of a model as the methods see it. */
  public static Program program(String text) throws IOException {
    Model model = read(text);
    List<Program.Row> rows =
        model.constraints().stream()
            .map(
                row ->
                    new Program.Row(row.name(), row.lower(), Formula.of(row.body()), row.upper()))
            .toList();
    return new Program(
        model.sense() == Sense.MINIMIZE ? 1 : -1,
        Formula.of(model.objective()),
        rows,
        model.variables().stream().mapToDouble(Model.Declaration::lower).toArray(),
        model.variables().stream().mapToDouble(Model.Declaration::upper).toArray());
  }

  public static Point point(String text, double... x) throws IOException {
    return Point.of(program(text), x);
  }
}
