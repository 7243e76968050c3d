package io.qpivot.internal.nonlinear.sqp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.result.Status;
import io.qpivot.smooth.LineSearch;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.testing.Models;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothSqpTest {
  @ParameterizedTest(name = "problem {0}")
  @CsvFileSource(resources = "/smooth/hock-schittkowski.txt", delimiter = '|')
  void solvesHockAndSchittkowskisProblems(int number, double optimum, String model)
      throws IOException {
    SmoothProblem problem = Models.problem(model);
    Models.assertSolved(new SmoothSolver().solve(problem), optimum);
    Models.assertSolved(
        new SmoothSolver().solve(problem, SmoothMethod.SQP, LineSearch.AUTO), optimum);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          an inflection | -1 | var x >= -1 := 1; minimize f: x^3;
          a flatter one | -1 | var x >= -1 := 1; minimize f: x^5;
          one that cancels | -1 | var x >= 0 := 3; minimize f: x^3 - 3*x^2 + 3*x - 1;
          a saddle | -1 | var x; var y; minimize f: x^2 + y^4 - 2*y^2;
          Peano's saddle | -0.125 | var x >= -1 <= 1; var y; minimize f: (y - x^2)*(y - 2*x^2)/2;
          no curvature | -1 | var x >= -1 <= 1; var y >= -1 <= 1; minimize f: x*y^2;
          a steep row | -1 | var x := 60; minimize f: -x; c: exp(x) + sin(x) <= exp(1) + sin(1);
          a maximum | -1 | var x := 1; var y; minimize f: x; c: x^2 + y^2 = 1;
          no linearisation | -2 | var x; var y; minimize f: x + y; c: x^2 + y^2 = 2;
          a step out of the domain | 1 | var x := 10; minimize f: x - log(x);
          an infinite slope | 0 | var x >= 0; var y; minimize f: sqrt(x) + y^2;
          bounds in the way | 1 | var x := -2; var y >= 0; minimize f: x; a: x^2 - y = 1; b: x >= 1;
          bad units | 0 | var x := 1; var y := 1; minimize f: (x - 1e6)^2 + (y - 2e-6)^2 + (x*y - 2)^2;
          """)
  void getsPastTraps(String trap, double optimum, String model) throws IOException {
    Models.assertSolved(Models.solve(model), optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          var x := 1; minimize f: x^3; | without limit
          var x := 1; var y := 1; minimize f: x; c: y^4 + x = 4; | without limit
          var x := 1; minimize f: -log(x); | without limit
          var x; var y; minimize f: exp(x) - x + 1e-12*y; | without limit
          var x; minimize f: exp(-x); | not to be attained
          var x := -1; minimize f: exp(-50*x - 50); | not to be attained
          var x >= 0; minimize f: x^-9 + x^-8 + 1; | not to be attained
          var x >= 0; minimize f: 1 + 1/x^2; | not to be attained
          var x; var y; minimize f: x; c: x^2 + y^2 <= 1; d: x + y >= 3; | does not prove
          """)
  void claimsNothingWithoutAnOptimum(String model, String reason) throws IOException {
    SmoothSolution solution = Models.solve(model);
    assertThat(solution.status()).isEqualTo(Status.INACCURATE);
    assertThat(solution.message()).contains(reason);
  }

  @Test
  void provesLinearRowsInfeasible() throws IOException {
    double[] y =
        Models.solve("var x; minimize f: exp(x); c: x <= 1; d: 2*x >= 3; e: x^2 <= 9;")
            .infeasibilityCertificate()
            .orElseThrow()
            .rowDuals();
    assertThat(y[1]).isPositive();
    assertThat(y).containsExactly(new double[] {-2 * y[1], y[1], 0}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"1e-8, 1e8", "1e8, 1e-8", "1e-8, 1e-8"})
  void ignoresTheFunctionsUnits(double objective, double row) throws IOException {
    SmoothSolution solution =
        Models.solve(
            "var x; var y; maximize f: %s*(x + y); c: %s*(x^4 + y^4 - 2) <= 0;"
                .formatted(objective, row));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).containsExactly(new double[] {1, 1}, within(1e-8));
    assertThat(solution.point().rowDuals()[0] * row / objective).isCloseTo(0.25, within(1e-8));
  }

  @Test
  void namesTheExpressionThatFailsAtTheStart() {
    assertThatThrownBy(() -> Models.solve("var x; minimize f: x; c: 2 + log(x - 1) >= 0;"))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("log(x - 1) in constraint c");
  }

  @Test
  void stopsAtTheIterationLimit() throws IOException {
    SmoothSolution solution =
        new SmoothSolver(Settings.defaults().withIterationLimit(2))
            .solve(Models.problem("var x := 9; minimize f: exp(x) - x;"));
    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.iterations()).isEqualTo(2);
  }
}
