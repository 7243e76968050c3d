package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Points whose residuals are small, and that are or are not optima all the same. */
class SmoothClaimsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "var x; var y; minimize f: y; c: y = x^3;",
        "var x; var y; minimize f: y; c: y >= x^11;",
        "var x := 2; minimize f: (x - 1)^21;",
        "var x := 1; minimize f: 1e-8*x^9;",
        "var x; minimize f: sqrt(1 + x^2) - x;",
        "var x; minimize f: 1e6 + exp(-x);",
        "var x := 1; minimize f: exp(-x^2);",
        "var x := 40; minimize f: -exp(-x^2);",
        "var x; var y; minimize f: exp(x + y) + (x - y)^2;",
        "var x; var y; minimize f: y - x; c: sqrt(1 + x^2) <= y;",
        "var x := 1; var y := 1; minimize f: y^2; c: x*y = 1;",
        "var x; var y; var z; minimize f: x^2 - 2*x*y + y^2 - x + z^4;",
        "var x; var y; minimize f: exp(x - y) + exp(y - x) - 1e-10*x;",
        "var x := 1e6; var y := 1e6; minimize f: exp(x - y) + exp(y - x) - 1e-10*x;",
        "var x; var y; minimize f: y^2; c: exp(x) <= 0;",
        "var x := 1; c: 1/x = 0;",
        """
        var a >= 0 <= 4; var b >= -3 <= 3; var c >= -3 <= 3; var d;
        minimize f: -2*sin(a) + 2*(a - c)^4 + 2*b*d*c + 0.5*abs(a - 1) + 0.5*d^3;
        r: -(a - d)^4 - 0.5*b^3 <= 4; s: b^3 + 3*(b - a)^2 <= 0;
        """,
        """
        var a >= 0 := 0; var b >= 0 := 0; var c >= 0 := 0; var d >= 0 := 0; var e >= 0 := 0;
        minimize f: 50*(a + b)*(c + d + e) + 9*(c*d + d*e + c*e) - a*b/1000 + c^4;
        """
      })
  void claimsNoOptimumWhereThereIsNone(String model) throws IOException {
    assertThat(Models.solve(model).status()).isEqualTo(Status.INACCURATE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | var x := 1; var y := 2; minimize f: (x + y)^10 + (x - y)^2;
          0 | var x := 3; var y := 2; minimize f: (x*y - 1)^4;
          -0.25 | var x := 0; var y := 0; minimize f: 1e9*(x - y)^2 - (x + y)^2 + (x + y)^4;
          0 | var x := 1; var y := 2; minimize f: (x*y)^2;
          0 | var x := 2; var y := 1; minimize f: y; c: y = x^4;
          0 | var x >= 0 <= 0; var y >= 0 <= 4; maximize f: x/(1 + y^2);
          0 | var x <= 1000; minimize f: exp(-x);
          1 | var x >= 0 <= 1e4; minimize f: exp(x) - x;
          0 | var x := 2; var y := 1; c: (x - y)^2 = 0;
          -1 | var x >= 0 <= 1e6 := 0; var y; minimize f: y^2 - 1e-18*x^3;
          """)
  void findsDegenerateOptima(double optimum, String model) throws IOException {
    Models.assertSolved(Models.solve(model), optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 | var x; var r; minimize f: r; c: (x - 100000)^2 <= r;
          2 | var x; var r; minimize f: r; c: exp(x - 50) + exp(50 - x) <= r;
          1 | var x >= 0 := 1; var r; minimize f: r; c: exp(100*x) - 100*x <= r;
          1 | var x; var r; minimize f: r; c: (1e5*x - 1e5)^2 + 1 <= r;
          0 | var y >= 0 := 0; var z >= 0 := 3e6; minimize f: z/1e6; c: y^2 + z^2 >= 4e12;
          -0.25 | var w := 0; var d := 0; minimize f: w^2 - 1e-14*d^2 + 1e-28*d^4;
          0.6 | var x; var y; minimize f: sqrt(x^2 + y^2); c: 3*x + 4*y >= 3;
          2 | var x; var y; minimize f: exp(x) + exp(-x) + (y - 1)^4; c: x + y <= 1e19;
          """)
  void solvesModelsInAwkwardUnitsAndFromAwkwardStarts(double optimum, String model)
      throws IOException {
    Models.assertSolved(Models.solve(model), optimum);
  }

  @Test
  void goesOnWhereOnlyAVariablesUnitMakesItsSlopeSmall() throws IOException {
    SmoothProblem problem = Models.problem("var x; var y; minimize f: (x/1e10 - 1)^2 + (y - 1)^4;");
    Models.assertSolved(new SmoothSolver().solve(problem, SmoothMethod.BFGS, LineSearch.AUTO), 0);
  }

  @Test
  void aCheckRefusesAPointOnALevellingSlope() throws IOException {
    SmoothProblem problem = Models.problem("var x; minimize f: sqrt(1 + x^2) - x;");
    assertThat(new SmoothSolver().check(problem, 1e5).kind())
        .isEqualTo(PointCheck.Kind.NOT_STATIONARY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OPTIMAL | 1 | var x := 3; var y := 1; minimize f: abs(x - 1) + exp(y^2);
          OPTIMAL | -1 | var x; var y := 1; maximize f: abs(x - 1)/(-2) - exp(y^2);
          OPTIMAL | 2 | var x; var y; maximize f: 2*x + y; c: -abs(x) - abs(y) >= -1;
          LOCAL_OPTIMUM | 0 | var x := -1.2; var y := 1; minimize f: 10*abs(y - x^2) + abs(1 - x);
          LOCAL_OPTIMUM | 0.25 | var x := 2; minimize f: (x - 0.5)^2; c: abs(x) >= 1;
          """)
  void findsOptimaAtKinks(Status status, double optimum, String model) throws IOException {
    SmoothSolution solution = Models.solve(model);
    Models.assertSolved(solution, optimum);
    assertThat(solution.status()).isEqualTo(status);
  }

  @Test
  void aCheckKnowsAnOptimumAtAKink() throws IOException {
    SmoothProblem problem =
        Models.problem("var x; var y; minimize f: (x - 3)^2 + (y - 1)^2; c: abs(x) + abs(y) <= 1;");
    PointCheck corner = new SmoothSolver().check(problem, 1, 0);
    assertThat(corner.status()).isEqualTo(Status.OPTIMAL);
    assertThat(corner.point().variableActivities()).hasSize(2);
    assertThat(new SmoothSolver().check(problem, 0, 1).kind())
        .isEqualTo(PointCheck.Kind.NOT_STATIONARY);
    SmoothProblem arch = Models.problem("var x; minimize f: abs(x^2 - 1);");
    assertThat(new SmoothSolver().check(arch, 0).kind()).isEqualTo(PointCheck.Kind.MAXIMUM);
  }

  @Test
  void aRowWithKinksHasItsShadowPrice() throws IOException {
    SmoothSolution solution =
        Models.solve("var x; var y; minimize f: (x - 3)^2 + (y - 1)^2; c: abs(x) + abs(y) <= 1;");
    assertThat(solution.x()).containsExactly(new double[] {1, 0}, within(1e-9));
    assertThat(solution.point().rowDuals()).containsExactly(new double[] {-4}, within(1e-9));
  }
}
