package io.qpivot.internal.nonlinear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.smooth.LineSearch;
import io.qpivot.smooth.SmoothFunction;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MethodsTest {
  private static final String CURVED =
      "var x >= 0 := 3; var y >= 0 := 1; minimize f: exp(x) - 3*x + y^4; c: x^2 + y^2 = 4;";

  static Stream<Arguments> runs() {
    return Stream.of(
        Arguments.of(SmoothMethod.SQP, CURVED),
        Arguments.of(SmoothMethod.BFGS, CURVED),
        Arguments.of(SmoothMethod.BARRIER, CURVED),
        Arguments.of(SmoothMethod.NEWTON, "var x := 3; var y := 1; c: x^2 + y^2 = 4; d: x*y = 1;"),
        Arguments.of(
            SmoothMethod.ENTROPY,
            "var a; var b; minimize f: a*log(a) + b*log(b); c: a + 2*b = 5;"));
  }

  @ParameterizedTest
  @MethodSource("runs")
  void aCancellationAtAnyPollEndsAtAFinitePoint(SmoothMethod method, String model)
      throws IOException {
    SmoothProblem problem = Models.problem(model);
    for (int allowed = 0; allowed < 12; allowed++) {
      AtomicInteger left = new AtomicInteger(allowed);
      Settings settings = Settings.defaults().withCancellation(() -> left.getAndDecrement() <= 0);
      SmoothSolution solution = new SmoothSolver(settings).solve(problem, method, LineSearch.AUTO);
      assertThat(solution.stopReason().isPresent()).isEqualTo(left.get() < 0);
      assertThat(solution.status() == Status.LIMIT_REACHED).isEqualTo(left.get() < 0);
      assertThat(solution.objective()).isFinite();
    }
  }

  @Test
  void aCancelledCheckGivesNoVerdict() throws IOException {
    SmoothProblem problem =
        Models.problem(
            "var x >= 0; var y >= 0; minimize f: exp(x) - 3*y; c: x + y <= 0; d: y - x <= 0;");
    SmoothSolver solver = new SmoothSolver(Settings.defaults().withCancellation(() -> true));
    assertThatThrownBy(() -> solver.check(problem, 0, 0)).hasMessageContaining("stopped");
  }

  @ParameterizedTest
  @CsvSource({
    "ENTROPY, sin(x), x*log(x)",
    "GEOMETRIC, sin(x), posynomial",
    "ENTROPY, x*log(x) - 1e4*x, overflow"
  })
  void aMethodSaysWhyItDoesNotSuit(SmoothMethod method, String objective, String reason)
      throws IOException {
    SmoothProblem problem = Models.problem("var x >= 0; minimize f: " + objective + ";");
    assertThatThrownBy(() -> new SmoothSolver().solve(problem, method, LineSearch.AUTO))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void crossedLimitsOfACurvedRowAreAConflict() {
    SmoothFunction square = SmoothFunction.of(x -> x[0] * x[0], x -> new double[] {2 * x[0]});
    assertThat(
            SmoothSolver.solveOnce(SmoothProblem.builder(1).row("c", 2, square, 1).build())
                .status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void anInteriorMethodNeedsAnInterior() throws IOException {
    SmoothProblem problem =
        Models.problem("var x >= 0 := 0; var y >= 0 := 0; minimize f: exp(x - y); c: x + y = 0;");
    assertThat(new SmoothSolver().solve(problem, SmoothMethod.BARRIER, LineSearch.AUTO).message())
        .contains("no strictly interior point");
  }

  @Test
  void aQuadraticProgramHasTheSameOptimumHere() {
    Problem problem =
        Problem.builder(2)
            .hessian(Hessian.dense(new double[][] {{2, 1}, {1, 2}}))
            .costs(-6, 0)
            .bounds(0, 10)
            .build();
    SmoothSolution solution = SmoothSolver.solveOnce(SmoothProblem.of(problem));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()).containsExactly(new double[] {3, 0}, within(1e-12));
    assertThat(solution.point().boundDuals()).containsExactly(new double[] {0, 3}, within(1e-12));
  }
}
