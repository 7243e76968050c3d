package io.qpivot.internal.calculus;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.support.Watch;
import io.qpivot.testing.Models;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  @Test
  void derivativesAreThoseWorkedOutOnPaper() throws IOException {
    Differentiable function =
        Models.program("var x; var y; minimize f: x^3*y + log(y);").objective();
    double[] x = {2, 0.5};
    double[] hessian = new double[4];
    function.addHessian(x, 1, (i, j, value) -> hessian[2 * i + j] += value);
    assertThat(function.at(x).gradient(2)).containsExactly(6, 10);
    assertThat(hessian).containsExactly(6, 12, 12, -4);
  }

  @ParameterizedTest
  @CsvSource({
    "2^x, CONVEX",
    "0.5^(-x^2), CONVEX",
    "x^y, UNKNOWN",
    "(2^x)^3, CONVEX",
    "(x^2)^1, CONVEX",
    "(x + y)*log(2*x + 2*y), CONVEX",
    "(x + y)*log(2*x + y), UNKNOWN"
  })
  void provesOnlyTheseShapes(String text, Shape shape) throws IOException {
    Program program = Models.program("var x; var y; minimize f: " + text + ";");
    assertThat(program.objective().shape(program.lower(), program.upper(), new Watch(null)))
        .isEqualTo(shape);
  }
}
