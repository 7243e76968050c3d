package io.qpivot.internal.nonlinear.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.result.Status;
import io.qpivot.smooth.LineSearch;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SmoothMetricsTest {
  private static final String BOWL = "var x := 4; var y := 1; minimize f: x^2 + 4*y^2;";

  private static double[] after(int steps, String model, SmoothMethod method, LineSearch search)
      throws IOException {
    Settings settings = Settings.defaults().withIterationLimit(steps).withTolerance(1e-15);
    return new SmoothSolver(settings).solve(Models.problem(model), method, search).point().x();
  }

  static Stream<Arguments> schemes() {
    return Stream.of(
            SmoothMethod.GRADIENT,
            SmoothMethod.NEWTON,
            SmoothMethod.BFGS,
            SmoothMethod.CONJUGATE_GRADIENT,
            SmoothMethod.AFFINE_SCALING,
            SmoothMethod.BARRIER)
        .flatMap(
            method ->
                Stream.of(
                    Arguments.of(method, LineSearch.ARMIJO),
                    Arguments.of(method, LineSearch.EXACT)));
  }

  @ParameterizedTest
  @MethodSource("schemes")
  void solvesUnderCurvedRowsAndBounds(SmoothMethod method, LineSearch search) throws IOException {
    SmoothProblem problem =
        Models.problem(
            """
            var a >= 1 <= 5 := 1; var b >= 1 <= 5 := 5; var c >= 1 <= 5 := 5; var d >= 1 <= 5 := 1;
            minimize f: a*d*(a + b + c) + c; p: a*b*c*d >= 25; s: a^2 + b^2 + c^2 + d^2 = 40;
            """);
    Models.assertSolved(new SmoothSolver().solve(problem, method, search), 17.0140173);
  }

  @Test
  void steepestDescentZigzagsAtKantorovichsRate() throws IOException {
    assertThat(after(3, BOWL, SmoothMethod.GRADIENT, LineSearch.EXACT))
        .containsExactly(new double[] {4 * 0.216, -0.216}, within(1e-7));
  }

  @Test
  void gradientProjectionStaysOnTheSurface() throws IOException {
    for (int steps = 1; steps < 4; steps++) {
      double[] x =
          after(
              steps,
              "var x := 1; var y; minimize f: y; c: x^2 + y^2 = 1;",
              SmoothMethod.GRADIENT,
              LineSearch.ARMIJO);
      assertThat(Math.hypot(x[0], x[1])).isCloseTo(1, within(1e-12));
      assertThat(x[1]).isNegative();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "var x := 0.8; minimize f: exp(x) - x;",
        "var x := 0.6; var y := -0.8; minimize f: y + x^3/3; c: x^2 + y^2 = 1;"
      })
  void newtonConvergesQuadratically(String model) throws IOException {
    double error = Math.abs(after(1, model, SmoothMethod.NEWTON, LineSearch.ARMIJO)[0]);
    for (int steps = 2; steps <= 5; steps++) {
      double next = Math.abs(after(steps, model, SmoothMethod.NEWTON, LineSearch.ARMIJO)[0]);
      assertThat(next).isLessThanOrEqualTo(1.5 * error * error + 1e-15);
      error = next;
    }
    assertThat(error).isLessThan(1e-10);
  }

  @ParameterizedTest
  @EnumSource(names = {"BFGS", "CONJUGATE_GRADIENT"})
  void conjugateDirectionsFinishAQuadraticInAsManySteps(SmoothMethod method) throws IOException {
    assertThat(after(2, BOWL, method, LineSearch.EXACT))
        .containsExactly(new double[2], within(1e-6));
    assertThat(after(1, BOWL, method, LineSearch.EXACT)[0]).isGreaterThan(1);
  }

  @Test
  void affineScalingMovesByTheSquaredDistances() throws IOException {
    double[] x =
        after(
            1,
            "var x >= 0 := 1; var y >= 0 := 3; minimize f: x + y;",
            SmoothMethod.AFFINE_SCALING,
            LineSearch.EXACT);
    assertThat(x).containsExactly(new double[] {1 - 2.0 / 9, 1}, within(1e-12));
  }

  @Test
  void theBarrierFollowsTheCentralPath() throws IOException {
    double[] x =
        after(
            9,
            "var x >= 0 := 1; var y >= 0 := 3; minimize f: x + 2*y;",
            SmoothMethod.BARRIER,
            LineSearch.EXACT);
    assertThat(x[0]).isStrictlyBetween(0.0, 0.01);
    assertThat(x[0] / x[1]).isCloseTo(2, within(0.05));
  }

  @Test
  void dampedNewtonSolvesEquations() throws IOException {
    String wallis = "var x := 2; c: x^3 - 2*x - 5 = 0;";
    assertThat(after(1, wallis, SmoothMethod.NEWTON, LineSearch.AUTO)[0])
        .isCloseTo(2.1, within(1e-14));
    assertThat(Models.solve(wallis).point().x()[0]).isCloseTo(2.0945514815, within(1e-10));
    // Whole steps from here would grow without end.
    assertThat(Models.solve("var x := 3; c: x/sqrt(1 + x^2) = 0;").point().x()[0])
        .isCloseTo(0, within(1e-9));
    assertThat(Models.solve("var x; c: x^2 = -1;").status()).isEqualTo(Status.INACCURATE);
  }
}
