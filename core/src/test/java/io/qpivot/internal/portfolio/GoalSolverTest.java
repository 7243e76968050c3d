package io.qpivot.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.internal.verify.mandate.Conflict;
import io.qpivot.model.Hessian;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The engine on mandates by index, against answers in closed form. */
class GoalSolverTest {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final Target LEAST_RISK = new Target(Target.Kind.MIN_VARIANCE, 0, 0);

  private static Constraint sum(double min, double max, int... assets) {
    double[] ones = new double[12];
    Arrays.stream(assets).forEach(i -> ones[i] = 1);
    return new Constraint(Constraint.Kind.GROUP, "sum", Column.of(ones), min, max);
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
        universe,
        zeros,
        universe.filled(1),
        List.of(rows),
        zeros,
        new Charges(zeros, zeros, 0),
        zeros,
        false,
        null);
  }

  private static Outcome solve(Terms terms, Target goal, @Nullable TieBreak tieBreak) {
    try (GoalSolver solver = new GoalSolver(Settings.defaults())) {
      return solver.solve(terms, goal, tieBreak);
    }
  }

  private static double[] weights(Terms terms, Target goal, @Nullable TieBreak tieBreak) {
    return Objects.requireNonNull(solve(terms, goal, tieBreak).ruling().proof())
        .optimum()
        .weights();
  }

  @Test
  void weightsGoByPrecisionForTheLeastRiskAndByMeanTimesPrecisionForTheBestRatio() {
    Terms terms = terms(new double[] {1, 4}, sum(1, 1, 0, 1));
    assertThat(weights(terms, LEAST_RISK, null))
        .containsExactly(new double[] {0.8, 0.2}, within(1e-14));
    assertThat(weights(terms, new Target(Target.Kind.MAX_SHARPE, 0, 0), null))
        .containsExactly(new double[] {2 / 3.0, 1 / 3.0}, within(1e-14));
  }

  @Test
  void aTargetOutOfReachComesWithTheRange() {
    Outcome outcome =
        solve(
            terms(new double[] {1, 4}, sum(1, 1, 0, 1)),
            new Target(Target.Kind.TARGET_RETURN, 1, 0),
            null);
    assertThat(outcome.ruling().status()).isEqualTo(Status.INFEASIBLE);
    Ends range = Objects.requireNonNull(outcome.range());
    assertThat(range.least().netReturn()).isCloseTo(0.12, within(1e-14));
    assertThat(range.most().risk()).isCloseTo(2, within(1e-14));
  }

  @Test
  void aConflictHoldsOnlyTheLimitsThatClash() {
    Terms terms =
        terms(
            new double[] {1, 2, 3}, sum(0, 3, 0, 1, 2), sum(0.6, FAR, 0, 1), sum(-FAR, 0.5, 0, 1));
    Conflict conflict = Objects.requireNonNull(solve(terms, LEAST_RISK, null).ruling().conflict());
    assertThat(Arrays.stream(conflict.rows()).map(dual -> Math.signum(dual) + 0.0).toArray())
        .containsExactly(0, 1, -1);
    assertThat(conflict.bounds()).containsOnly(0);
  }

  @Test
  void aTieIsBrokenEvenlyOrSaidToBeUnbroken() {
    Terms terms = terms(new double[3], sum(1, 1, 0, 1, 2));
    Arrays.fill(terms.universe().means(), 0.1);
    terms.upper()[0] = 0.2;

    try (TieBreak free = new TieBreak(Settings.defaults());
        TieBreak stopped = new TieBreak(Settings.defaults().withCancellation(() -> true))) {
      assertThat(weights(terms, LEAST_RISK, free))
          .containsExactly(new double[] {0.2, 0.4, 0.4}, within(1e-12));
      assertThat(solve(terms, LEAST_RISK, stopped).ruling().status())
          .isEqualTo(Status.LIMIT_REACHED);
      assertThat(solve(terms, LEAST_RISK, stopped).ruling().stopReason())
          .isEqualTo(StopReason.CANCELLED);
    }
  }
}
