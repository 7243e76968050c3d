package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.expression.Model;
import io.qpivot.format.ProblemFiles;
import io.qpivot.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Problems from the text of a .mod file. */
final class Models {
  private Models() {}

  static Model read(String text) throws IOException {
    Path file = Files.createTempFile("smooth", ".mod");
    try {
      return ProblemFiles.readModel(Files.writeString(file, text));
    } finally {
      Files.delete(file);
    }
  }

  static SmoothProblem problem(String text) throws IOException {
    return SmoothProblem.of(read(text));
  }

  static SmoothSolution solve(String text) throws IOException {
    return new SmoothSolver().solve(problem(text));
  }

  static void assertSolved(SmoothSolution solution, double optimum) {
    assertThat(solution.status())
        .as(solution.toString())
        .isIn(Status.OPTIMAL, Status.LOCAL_OPTIMUM);
    assertThat(solution.point().objective())
        .isCloseTo(optimum, within(1e-8 * Math.max(1, Math.abs(optimum))));
    assertThat(solution.point().residuals().largest()).isLessThanOrEqualTo(1e-9);
  }
}
