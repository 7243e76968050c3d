package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.FrankWolfe.Operator;
import io.qpivot.FrankWolfe.Oracle;
import io.qpivot.FrankWolfe.Result;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Markets;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FrankWolfeTest {
  private static final Operator IDENTITY = (x, product) -> Arrays.setAll(product, j -> x[j]);

  /** The vectors whose magnitudes add up to at most 1. */
  private static final Oracle DIAMOND =
      (costs, point) -> {
        int steepest = 0;
        for (int j = 0; j < costs.length; j++) {
          steepest = Math.abs(costs[j]) > Math.abs(costs[steepest]) ? j : steepest;
        }
        point[steepest] = -Math.signum(costs[steepest]);
      };

  private final FrankWolfe method = new FrankWolfe(Settings.defaults());

  @Test
  void projectsOntoAUsersOwnSet() {
    // Soft thresholding of (0.9, -0.5, 0.1) by 0.2.
    Result result = method.minimizeConvex(IDENTITY, new double[] {-0.9, 0.5, -0.1}, DIAMOND);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.x()).containsExactly(new double[] {0.7, -0.3, 0}, within(1e-8));
    assertThat(result.gap()).isLessThan(2e-9);
  }

  @Test
  void reachesAMinimumWhereEveryTermVanishes() {
    Oracle box = Oracle.of(Problem.builder(3).bounds(-1, 2).build());
    Result result = method.minimizeConvex(IDENTITY, new double[3], box);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.x()).containsExactly(new double[3], within(1e-9));
  }

  @Test
  void anOperatorAgreesWithPivotingOnItsMatrix() {
    Markets market = new Markets(2, 60, 3);
    Problem problem = market.fullyInvested(market.denseForm(), -0.01, 0.1);
    double[][] rows = new double[60][60];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        rows[i][j] = problem.hessian().get(i, j);
      }
    }
    Operator operator = (x, product) -> Arrays.setAll(product, i -> DenseProblem.dot(rows[i], x));
    Result result = method.minimizeConvex(operator, market.costs, Oracle.of(problem));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.x()).containsExactly(Solver.solveOnce(problem).x(), within(1e-6));
  }

  @Test
  void claimsNothingThatItCannotProve() {
    double[] costs = {-0.9, 0.5, -0.1};
    assertThat(method.findStationaryPoint(IDENTITY, costs, DIAMOND).status())
        .isEqualTo(Status.INACCURATE);
    Operator saddle = (x, product) -> Arrays.setAll(product, j -> j == 0 ? x[j] : -5 * x[j]);
    assertThat(method.minimizeConvex(saddle, costs, DIAMOND).message()).contains("curves downward");
    Result stopped =
        new FrankWolfe(Settings.defaults().withIterationLimit(0))
            .minimizeConvex(IDENTITY, costs, DIAMOND);
    assertThat(stopped.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(stopped.gap()).isCloseTo(0.6, within(1e-15));
  }

  @Test
  void namesWhatIsWrongWithItsInput() {
    double[] costs = {1, -1};
    assertThatThrownBy(() -> method.minimizeConvex(IDENTITY, costs, (c, x) -> x[0] = Double.NaN))
        .hasMessage("the oracle wrote an entry that is not finite");
    Oracle everywhere = Oracle.of(Problem.builder(2).build());
    assertThatThrownBy(() -> method.minimizeConvex(IDENTITY, costs, everywhere))
        .hasMessageContaining("unbounded");
    assertThatThrownBy(() -> method.minimizeConvex(IDENTITY, new double[3], everywhere))
        .hasMessageContaining("has 2 variables");
  }

  @Property(tries = 150, seed = "1")
  void builtInOraclesAgreeWithPivoting(@ForAll int seed) {
    Random random = new Random(seed);
    DenseProblem limits =
        new DenseProblem(1 + random.nextInt(12), random.nextBoolean() ? 1 : random.nextInt(4));
    for (double[] row : limits.rows) {
      Arrays.setAll(row, j -> random.nextInt(7) - 3);
    }
    Arrays.setAll(limits.lower, i -> -random.nextInt(3));
    Arrays.setAll(limits.upper, i -> random.nextInt(3));
    Oracle oracle = Oracle.of(limits.build());
    double[] point = new double[limits.n];
    for (int call = 0; call < 4; call++) {
      Arrays.setAll(limits.costs, j -> random.nextInt(5) - 2);
      oracle.minimize(limits.costs, point);
      Proofs.assertFeasible(limits, point);
      assertThat(limits.objective(point))
          .isCloseTo(Solver.solveOnce(limits.build()).objective(), within(1e-9));
    }
  }
}
