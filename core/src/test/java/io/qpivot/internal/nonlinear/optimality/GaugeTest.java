package io.qpivot.internal.nonlinear.optimality;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.smooth.ActiveLimits;
import io.qpivot.internal.verify.smooth.Curvatures;
import io.qpivot.internal.verify.smooth.FirstOrder;
import io.qpivot.testing.Models;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaugeTest {
  private static final String DISC = "var x; var y; minimize f: x + y; c: x^2 + y^2 <= 2;";

  @ParameterizedTest
  @CsvSource({
    "-1, -1, -0.5, true",
    "-1, -1, -0.49, false",
    "1, 1, 0.5, false",
    "-1.001, -1.001, -0.4995004995, false",
    "-0.5, -0.5, -1, false"
  })
  void onlyTheOptimumWithItsMultiplierMeetsTheConditions(
      double x, double y, double multiplier, boolean meets) throws IOException {
    Point point = Models.point(DISC, x, y);
    assertThat(Gauge.around(point).measure(point, new double[] {multiplier}).meets(1e-9))
        .isEqualTo(meets);
  }

  @ParameterizedTest
  @CsvSource({"x^2 + y^2, true, false", "x^2 - y^2, false, true", "x^2 + y^3, false, false"})
  void curvatureTellsAMinimumFromASaddle(String objective, boolean minimum, boolean saddle)
      throws IOException {
    Point point = Models.point("var x; var y; minimize f: " + objective + ";", 0, 0);
    Curvatures curvatures =
        new Curvatures(
            FirstOrder.at(point, new double[0], 1e-9),
            ActiveLimits.of(point, 1e-9),
            Budget.unlimited());
    assertThat(curvatures.provesMinimum()).isEqualTo(minimum);
    assertThat(curvatures.provesSaddle()).isEqualTo(saddle);
  }
}
