package io.qpivot.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Matrix;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Fits against planted optima. */
class LeastSquaresTest {
  @Property(tries = 30, seed = "1")
  void nonNegativeFitsMeetTheirOptimalityConditions(@ForAll long seed) {
    Random random = new Random(seed);
    int columns = 1 + random.nextInt(20);
    double[][] design = new double[1 + random.nextInt(40)][];
    Arrays.setAll(design, i -> random.doubles(columns, -1, 1).toArray());
    Fit fit =
        LeastSquares.of(design, random.doubles(design.length, -1, 1).toArray())
            .nonNegative()
            .solve();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    for (int j = 0; j < columns; j++) {
      double pull = 0;
      for (int i = 0; i < design.length; i++) {
        pull += design[i][j] * fit.residuals()[i];
      }
      assertThat(Math.min(fit.coefficients()[j], -pull)).isCloseTo(0, within(1e-9));
    }
  }

  @Test
  void projectsOntoTheSimplex() {
    double[] one = {1};
    Fit fit =
        LeastSquares.of(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, new double[] {1, 0.5, -1})
            .nonNegative()
            .withConstraints(Matrix.dense(new double[][] {{1, 1, 1}}), one, one)
            .solve();
    assertThat(fit.coefficients()).containsExactly(new double[] {0.75, 0.25, 0}, within(1e-14));
    assertThat(fit.residualNorm()).isCloseTo(Math.sqrt(1.125), within(1e-14));
  }

  @Test
  void boundsHoldCoefficientsAtAPrice() {
    Fit fit =
        LeastSquares.of(new double[][] {{1, 0}, {0, 1}}, new double[] {3, -2})
            .withBounds(new double[] {0, -5}, new double[] {1, 5})
            .solve();
    assertThat(fit.coefficients()).containsExactly(new double[] {1, -2}, within(1e-14));
    assertThat(fit.solution().boundDuals()).containsExactly(new double[] {-2, 0}, within(1e-14));
  }

  @Test
  void aTinyResidualKeepsItsDigits() {
    Fit fit = LeastSquares.of(new double[][] {{1}, {0}}, new double[] {1000, 1e-9}).solve();
    assertThat(fit.residualNorm()).isCloseTo(1e-9, within(1e-15));
  }
}
