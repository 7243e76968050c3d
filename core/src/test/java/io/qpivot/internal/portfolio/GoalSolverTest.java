package io.qpivot.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.model.Hessian;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

/** The engine on mandates by index, against answers in closed form. */
class GoalSolverTest {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final Target LEAST_RISK = new Target(Target.Kind.MIN_VARIANCE, 0, 0);

  private static Constraint sum(double min, double max, int... assets) {
    double[] ones = Arrays.stream(assets).mapToDouble(i -> 1).toArray();
    return new Constraint(Constraint.Kind.GROUP, "sum", assets, ones, min, max);
  }

  /** Uncorrelated assets, each from 0 to 1, whose means are 0.1, 0.2 and so on. */
  private static Terms terms(double[] variances, Constraint... rows) {
    double[][] covariance = new double[variances.length][variances.length];
    double[] means = new double[variances.length];
    for (int i = 0; i < means.length; i++) {
      covariance[i][i] = variances[i];
      means[i] = 0.1 * (i + 1);
    }
    Universe universe = Universe.of(means, Hessian.dense(covariance));
    double[] zeros = universe.filled(0);
    return new Terms(
        universe, zeros, universe.filled(1), List.of(rows), zeros, zeros, zeros, false);
  }

  private static Outcome solve(Terms terms, Target goal) {
    try (GoalSolver solver = new GoalSolver(Settings.defaults())) {
      return solver.solve(solver.formulate(terms), goal);
    }
  }

  private static double[] weights(Terms terms, Target goal) {
    return new Formulation(terms, null)
        .weights(Objects.requireNonNull(solve(terms, goal).optimum()).x());
  }

  @Test
  void weightsGoByPrecisionForTheLeastRiskAndByMeanTimesPrecisionForTheBestRatio() {
    Terms terms = terms(new double[] {1, 4}, sum(1, 1, 0, 1));
    assertThat(weights(terms, LEAST_RISK)).containsExactly(new double[] {0.8, 0.2}, within(1e-14));
    assertThat(weights(terms, new Target(Target.Kind.MAX_SHARPE, 0, 0)))
        .containsExactly(new double[] {2 / 3.0, 1 / 3.0}, within(1e-14));
  }

  @Test
  void aTargetOutOfReachComesWithTheRange() {
    Outcome outcome =
        solve(
            terms(new double[] {1, 4}, sum(1, 1, 0, 1)),
            new Target(Target.Kind.TARGET_RETURN, 1, 0));
    assertThat(outcome.status()).isEqualTo(Status.INFEASIBLE);
    Stretch.Ends range = Objects.requireNonNull(outcome.range());
    assertThat(range.least().netReturn()).isCloseTo(0.12, within(1e-14));
    assertThat(range.most().risk()).isCloseTo(2, within(1e-14));
  }

  @Test
  void aConflictHoldsOnlyTheLimitsThatClash() {
    Terms terms =
        terms(
            new double[] {1, 2, 3}, sum(0, 3, 0, 1, 2), sum(0.6, FAR, 0, 1), sum(-FAR, 0.5, 0, 1));
    Conflict conflict = Objects.requireNonNull(solve(terms, LEAST_RISK).conflict());
    assertThat(Arrays.stream(conflict.rows()).map(dual -> Math.signum(dual) + 0.0).toArray())
        .containsExactly(0, 1, -1);
    assertThat(conflict.bounds()).containsOnly(0);
  }

  @Test
  void aTieIsBrokenEvenlyOrSaidToBeUnbroken() {
    Terms terms = terms(new double[3], sum(1, 1, 0, 1, 2));
    Arrays.fill(terms.universe().means(), 0.1);
    terms.upper()[0] = 0.2;
    Formulation model = new Formulation(terms, null);
    Outcome tied = solve(terms, LEAST_RISK);
    try (TieBreak free = new TieBreak(Settings.defaults());
        TieBreak stopped = new TieBreak(Settings.defaults().withCancellation(() -> true))) {
      assertThat(Objects.requireNonNull(free.apply(model, tied).optimum()).x())
          .containsExactly(new double[] {0.2, 0.4, 0.4}, within(1e-12));
      assertThat(stopped.apply(model, tied).status()).isEqualTo(Status.LIMIT_REACHED);
      assertThat(stopped.apply(model, tied).stopReason()).isEqualTo(StopReason.CANCELLED);
    }
  }
}
