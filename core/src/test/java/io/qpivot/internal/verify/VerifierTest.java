package io.qpivot.internal.verify;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.model.NamedBuilder;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Offers the verifier false claims that a lenient check would pass. */
class VerifierTest {
  private static Verifier verifierOf(NamedBuilder builder) {
    Problem problem = builder.build();
    return new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9).verifier();
  }

  private static NamedBuilder twoFreeVariables() {
    return Problem.named()
        .variable("a", NEGATIVE_INFINITY, POSITIVE_INFINITY)
        .variable("b", NEGATIVE_INFINITY, POSITIVE_INFINITY);
  }

  private static double[] of(double... values) {
    return values;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void theScaleOfTheDataHidesNoError(double scale) {
    Verifier verifier =
        verifierOf(
            twoFreeVariables()
                .quadratic(scale, "a", "a")
                .quadratic(scale, "b", "b")
                .row("sum", 2 * scale, Map.of("a", scale, "b", scale), POSITIVE_INFINITY));
    assertThat(verifier.judgePoint(of(1, 1), of(2), of(0, 0)).status()).isEqualTo(Status.OPTIMAL);
    double[][] wrong = {{0, 0, 0}, {1.5, 0.5, 2}, {2, 2, 4}, {1, 1, -2}, {Double.NaN, 1, 2}};
    for (double[] claim : wrong) {
      assertThat(verifier.judgePoint(of(claim[0], claim[1]), of(claim[2]), of(0, 0)).status())
          .isEqualTo(Status.INACCURATE);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, 4e4, 1e5, 1e7})
  void aGentleSlopeFarOutIsNoOptimum(double distance) {
    // (a - b)^2 + a - 1.0001 b falls for ever along a = b.
    Verifier verifier =
        verifierOf(
            twoFreeVariables()
                .quadratic(1, "a", "a")
                .quadratic(-2, "a", "b")
                .quadratic(1, "b", "b")
                .linear(1, "a")
                .linear(-1.0001, "b"));
    double[] x = of(distance, distance + 0.500025);
    assertThat(verifier.judgePoint(x, of(), of(0, 0)).isConclusive()).isFalse();
  }

  @Test
  void aVariableAtZeroHidesNoError() {
    Verifier verifier = verifierOf(Problem.named().variable("a", 0, 1).linear(-1, "a"));
    assertThat(verifier.judgePoint(of(1), of(), of(-1)).isConclusive()).isTrue();
    assertThat(verifier.judgePoint(of(0), of(), of(-1)).isConclusive()).isFalse();
    Verifier lower = verifierOf(Problem.named().variable("a", -1, 1).linear(1, "a"));
    assertThat(lower.judgePoint(of(0), of(), of(1)).isConclusive()).isFalse();
    Verifier crossed = verifierOf(Problem.named().variable("a", 0, -1).linear(1, "a"));
    assertThat(crossed.judgePoint(of(0), of(), of(1)).isConclusive()).isFalse();
  }

  @Test
  void supportsMergeInOrder() {
    assertThat(Support.union(new int[] {1, 4, 5}, new int[] {0, 4, 7, 9}))
        .containsExactly(0, 1, 4, 5, 7, 9);
  }

  @Test
  void hugeDualsThatCancelHideNoError() {
    Verifier verifier =
        verifierOf(
            twoFreeVariables()
                .linear(1, "a")
                .row("once", 0, Map.of("a", 1, "b", 1), 0)
                .row("twice", 0, Map.of("a", 1, "b", 1), 0));
    assertThat(verifier.judgePoint(of(0, 0), of(1e17, -1e17), of(0, 0)).isConclusive()).isFalse();
  }

  @Test
  void hugeValuesThatCancelHideNoViolation() {
    Verifier verifier = verifierOf(twoFreeVariables().row("apart", 1, Map.of("a", 1, "b", -1), 1));
    assertThat(verifier.judgePoint(of(1e17, 1e17), of(0), of(0, 0)).isConclusive()).isFalse();
  }

  @Test
  void aFarPointAlongAFlatDirectionHidesNoPricedSlack() {
    Verifier verifier =
        verifierOf(
            Problem.named()
                .variable("a", 0, POSITIVE_INFINITY)
                .variable("b", 0, POSITIVE_INFINITY)
                .quadratic(1, "a", "a")
                .quadratic(-2, "a", "b")
                .quadratic(1, "b", "b")
                .linear(1, "a"));
    assertThat(verifier.judgePoint(of(1e10, 1e10), of(), of(1, 0)).isConclusive()).isFalse();
  }

  @Test
  void aConflictNeedsMultipliersThatCancelAndContradict() {
    Map<String, Integer> sum = Map.of("a", 1, "b", 1);
    Verifier verifier =
        verifierOf(
            twoFreeVariables()
                .row("high", 2, sum, POSITIVE_INFINITY)
                .row("low", NEGATIVE_INFINITY, sum, 1)
                .row("loose", NEGATIVE_INFINITY, sum, 2));
    assertThat(verifier.judgeConflict(of(0, 0), of(1, -1, 0)).status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(verifier.judgeConflict(of(0, 0), of(1, -0.9, 0))).isNull();
    assertThat(verifier.judgeConflict(of(0, 0), of(-1, 1, 0))).isNull();
    assertThat(verifier.judgeConflict(of(0, 0), of(1, 0, -1))).isNull();
  }

  @Test
  void aRayMustBeFeasibleFlatAndDescending() {
    Verifier verifier =
        verifierOf(
            twoFreeVariables()
                .quadratic(1e-20, "a", "a")
                .linear(-1, "a")
                .linear(-1, "b")
                .row("floor", 1, Map.of("b", 1), POSITIVE_INFINITY));
    assertThat(verifier.judgeRay(of(0, 1), of(0, 3)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(verifier.judgeRay(of(0, 0), of(0, 3))).isNull();
    assertThat(verifier.judgeRay(of(0, 1), of(0, -1))).isNull();
    assertThat(verifier.judgeRay(of(0, 1), of(1, 0))).isNull();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e10, 1e18})
  void anUnrelatedVariableExcusesNoError(double cash) {
    Verifier verifier =
        verifierOf(
            Problem.named()
                .variable("a", 0, 0.6)
                .variable("b", 0, 0.39)
                .variable("cash", 0, cash)
                .linear(-1, "cash")
                .row("sum", 1, Map.of("a", 1, "b", 1), 1));
    assertThat(verifier.judgePoint(of(0.6, 0.39, cash), of(0), of(0, 0, -1)).isConclusive())
        .isFalse();
    assertThat(verifier.judgeConflict(of(0, 0, 0), of(1))).isNotNull();
    Verifier penalised =
        verifierOf(
            Problem.named()
                .variable("a", 0, 1)
                .variable("slack", 0, 1)
                .linear(-1, "a")
                .linear(cash, "slack"));
    assertThat(penalised.judgePoint(of(0, 0), of(), of(0, cash)).isConclusive()).isFalse();
    assertThat(penalised.judgePoint(of(1, 0), of(), of(-1, cash)).isConclusive()).isTrue();
  }

  @Test
  void aHugeIdleBoundExplainsNoDrift() {
    Verifier verifier =
        verifierOf(
            Problem.named()
                .variable("a", 0, 1e18)
                .variable("b", 0, 1e18)
                .row("same", 0, Map.of("a", 1, "b", -1), 0)
                .row("apart", 1, Map.of("a", 1, "b", -1), 1));
    assertThat(verifier.judgePoint(of(1e18, 1e18), of(0, 0), of(0, 0)).isConclusive()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-11, 1e-13})
  void aCertificateTakesNoSmallNumberForZero(double small) {
    Verifier parallel =
        verifierOf(
            twoFreeVariables()
                .row("first", 1, Map.of("a", 1, "b", 1), 1)
                .row("second", 0, Map.of("a", 1.0, "b", 1 + small), 0));
    assertThat(parallel.judgeConflict(of(0, 0), of(1, -1))).isNull();
    Verifier ridge =
        verifierOf(
            twoFreeVariables()
                .quadratic(1 + small, "a", "a")
                .quadratic(-2, "a", "b")
                .quadratic(1, "b", "b")
                .linear(-1, "a"));
    assertThat(ridge.judgeRay(of(0, 0), of(1, 1))).isNull();
  }

  @Test
  void noiseAroundZeroIsTakenOffThePoint() {
    Verifier verifier =
        verifierOf(
            twoFreeVariables()
                .linear(1, "a")
                .row("floor", 0, Map.of("a", 1), POSITIVE_INFINITY)
                .row("same", 0, Map.of("a", 1, "b", -1), 0));
    Verdict verdict = verifier.judgePoint(of(-1e-17, 3e-18), of(1, 1e-18), of(0, 0));
    assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
    assertThat(verdict.evaluation().x()).containsExactly(0, 0);
  }

  @Test
  void noiseBesideRowsThatCancelIsNoConflict() {
    Verifier twins =
        verifierOf(
            twoFreeVariables()
                .row("first", 0, Map.of("a", 1, "b", -1), 0)
                .row("twin", 0, Map.of("a", 1, "b", -1), 0)
                .row("far", 5, Map.of("a", 1), 9));
    assertThat(twins.judgeConflict(of(0, 0), of(1, -1, 1e-16))).isNull();
  }
}
