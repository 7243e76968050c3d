package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothCheckTest {
  private static PointCheck check(String model, double x, double y) throws IOException {
    return new SmoothSolver().check(Models.problem("var x; var y; " + model), x, y);
  }

  @ParameterizedTest
  @CsvSource({
    "minimize f: x; c: x^2 + y^2 = 1;, -1, 0, MINIMUM, LOCAL_OPTIMUM",
    "minimize f: x; c: x^2 + y^2 = 1;, 1, 0, MAXIMUM, INACCURATE",
    "maximize f: x; c: x^2 + y^2 = 1;, 1, 0, MAXIMUM, LOCAL_OPTIMUM",
    "minimize f: x; c: x^2 + y^2 <= 1;, -1, 0, MINIMUM, OPTIMAL",
    "minimize f: x; c: x^2 + y^2 <= 1;, 1, 0, NOT_STATIONARY, INACCURATE",
    "minimize f: x; c: x^2 + y^2 <= 1;, -2, 0, NOT_FEASIBLE, INACCURATE",
    "minimize f: x*y;, 0, 0, SADDLE, INACCURATE",
    "minimize f: x^2 + y^3;, 0, 0, UNDECIDED, INACCURATE",
    "minimize f: x^2 + y^3;, 0, 1e-7, NOT_STATIONARY, INACCURATE",
    "minimize f: x - y^2; c: x >= 0;, 0, 0, SADDLE, INACCURATE"
  })
  void tellsPointsApart(String model, double x, double y, PointCheck.Kind kind, Status status)
      throws IOException {
    PointCheck check = check(model, x, y);
    assertThat(check.kind()).isEqualTo(kind);
    assertThat(check.status()).isEqualTo(status);
  }

  @Test
  void boundsAConvexProblemFromAPoorPoint() throws IOException {
    // The best fit at (2, 0) is y = 2, and x^2 + y^2 - 2 (x + y - 2) is at least 2.
    PointCheck check = check("minimize f: x^2 + y^2; c: x + y >= 2;", 2, 0);
    assertThat(check.point().rowDuals()[0]).isCloseTo(2, within(1e-9));
    assertThat(check.dualBound().orElseThrow()).isCloseTo(2, within(1e-9));
    assertThat(check.dualityGap().orElseThrow()).isCloseTo(2, within(1e-9));
    assertThat(check.hasIndependentGradients()).isTrue();
  }

  @Test
  void seesDependentGradients() throws IOException {
    PointCheck check = check("minimize f: x + y; a: x >= 0; b: y >= 0; c: x + 2*y >= 0;", 0, 0);
    assertThat(check.hasIndependentGradients()).isFalse();
    assertThat(check.dualBound().orElseThrow()).isCloseTo(0, within(1e-12));
  }
}
