package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.Markets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectedHessianTest {
  private static final int ASSETS = 150;

  /** Splits each weight into a long and a short part, and limits their gross sum. */
  private static Problem split(Markets market, Hessian hessian, double gross) {
    double[] costs = new double[2 * ASSETS];
    double[] lower = new double[2 * ASSETS];
    double[] upper = new double[2 * ASSETS];
    double[][] rows = new double[2][2 * ASSETS];
    for (int k = 0; k < 2 * ASSETS; k++) {
      costs[k] = 5 * market.costs[k / 2];
      (k % 2 == 0 ? upper : lower)[k] = k % 2 == 0 ? 0.1 : -0.1;
      rows[0][k] = 1;
      rows[1][k] = k % 2 == 0 ? 1 : -1;
    }
    return Problem.builder(2 * ASSETS)
        .hessian(hessian)
        .costs(costs)
        .bounds(lower, upper)
        .rows(Matrix.dense(rows), new double[] {1, 0}, new double[] {1, gross})
        .build();
  }

  @Test
  void aViewSolvesLikeTheMatrixThatItStandsFor() {
    Markets market = new Markets(3, ASSETS, 4);
    int[] assetOf = IntStream.range(0, 2 * ASSETS).map(k -> k / 2).toArray();
    Hessian dense = market.denseForm();
    double[][] expanded = new double[2 * ASSETS][2 * ASSETS];
    for (int i = 0; i < 2 * ASSETS; i++) {
      double[] row = expanded[i];
      int asset = assetOf[i];
      Arrays.setAll(row, j -> dense.get(asset, assetOf[j]));
    }
    for (double gross : new double[] {1, 1.6, 50}) {
      double expected = Solver.solveOnce(split(market, Hessian.dense(expanded), gross)).objective();
      for (Hessian source : List.of(dense, market.factorForm())) {
        Solution solution = Solver.solveOnce(split(market, source.select(assetOf), gross));
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(expected, within(1e-13));
        assertThat(solution.iterations()).isLessThan(ASSETS);
      }
    }
  }

  @Test
  void onlyTheSelectedPartMustBeConvex() {
    Hessian saddle = Hessian.dense(new double[][] {{1, 0, 0}, {0, 0, 0}, {0, 0, -1}});
    Problem problem = Problem.builder(3).hessian(saddle.select(0, 1, 0)).costs(1, 0, 1).build();
    assertThat(Solver.solveOnce(problem).objective()).isEqualTo(-0.5);
  }
}
