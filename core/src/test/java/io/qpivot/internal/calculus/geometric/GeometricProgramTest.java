package io.qpivot.internal.calculus.geometric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.result.Status;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.testing.Models;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometricProgramTest {
  @Test
  void theGravelBoxHasDuffinsWeights() throws IOException {
    SmoothSolution solution =
        Models.solve(
            "var a >= 0 := 0; var b >= 0; var c >= 0; minimize f: 40/(a*b*c) + 40*b*c + 20*a*c + 10*a*b;");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).containsExactly(new double[] {2, 1, 0.5}, within(1e-9));
    assertThat(solution.dualWeights().get(0))
        .containsExactly(new double[] {0.4, 0.2, 0.2, 0.2}, within(1e-9));
    assertThat(solution.dualBound().orElseThrow()).isCloseTo(100, within(1e-7));
  }

  @Test
  void aMonomialIsMaximisedWithItsShadowPrice() throws IOException {
    SmoothSolution solution =
        Models.solve("var k >= 0; var l >= 0; maximize f: 1 + k^0.25*l^0.75; c: 4*k + l <= 8;");
    double output = Math.pow(0.5, 0.25) * Math.pow(6, 0.75);
    assertThat(solution.method()).isEqualTo(SmoothMethod.GEOMETRIC);
    assertThat(solution.point().rowDuals()[0]).isCloseTo(output / 8, within(1e-9));
    assertThat(solution.dualBound().orElseThrow()).isCloseTo(1 + output, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"x*y >= x", "x*y <= 1"})
  void logarithmsLoseNoOptimumAtZero(String row) throws IOException {
    Models.assertSolved(Models.solve("var x >= 0; var y >= 0; minimize f: y; c: " + row + ";"), 0);
  }

  @Test
  void monomialsMayBeEqual() throws IOException {
    SmoothSolution solution =
        Models.solve("var x >= 0; var y >= 0; minimize f: x + 4*y; c: x*y = 4;");
    assertThat(solution.method()).isEqualTo(SmoothMethod.GEOMETRIC);
    assertThat(solution.x()).containsExactly(new double[] {4, 1}, within(1e-9));
  }
}
