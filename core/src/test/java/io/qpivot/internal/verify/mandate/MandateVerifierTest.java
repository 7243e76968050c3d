package io.qpivot.internal.verify.mandate;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Target;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/**
 * Hands the verifier right and wrong answers. Three uncorrelated assets have the variance 1 and the
 * means 0, 1 and 2, so that the weights at lambda are 1/3 + lambda (-1, 0, 1) until a limit binds.
 */
class MandateVerifierTest {
  private static final double FAR = Double.POSITIVE_INFINITY;
  private static final double THIRD = 1.0 / 3;
  private static final Constraint BUDGET = row(1, 1, 1, 1, 1);

  private static Constraint row(double min, double max, double... coefficients) {
    return new Constraint(Constraint.Kind.EXPOSURE, "row", Column.of(coefficients), min, max);
  }

  private static Terms terms(double variance, double least, double most, Constraint... rows) {
    Universe universe =
        new Universe(
            new double[] {0, 1, 2},
            new RiskModel(Factors.ofUnit(List.of(), new double[] {variance, variance, variance})));
    double[] zeros = new double[3];
    return new Terms(
        universe,
        universe.filled(least),
        universe.filled(most),
        List.of(rows),
        zeros,
        new Charges(new double[3], new double[3], 0),
        zeros,
        false,
        null);
  }

  private static Terms terms(Constraint... rows) {
    return terms(1, 0, 1, rows);
  }

  private static Optimum free(double lambda, double... moreDuals) {
    double[] duals =
        DoubleStream.concat(DoubleStream.of(THIRD - lambda), Arrays.stream(moreDuals)).toArray();
    return new Optimum(lambda, new double[] {THIRD - lambda, THIRD, THIRD + lambda}, duals);
  }

  private static MandateVerifier verifier(Terms terms, Target.Kind kind, double value) {
    return new MandateVerifier(terms, new Target(kind, value, 0), 1e-9);
  }

  private static Status status(Terms terms, Target.Kind kind, double value, Optimum claim) {
    return verifier(terms, kind, value).judge(claim, null, "").status();
  }

  private static Status atTenth(Terms terms, Optimum claim) {
    return status(terms, Target.Kind.RISK_AVERSION, 10, claim);
  }

  @Test
  void weightsAndMultipliersMustBeRightToTheTolerance() {
    Optimum right = free(0.1);
    assertThat(atTenth(terms(BUDGET), right)).isEqualTo(Status.OPTIMAL);
    double[] w = right.weights();
    assertThat(
            List.of(
                right.withWeights(new double[] {w[0] + 1e-7, w[1] - 1e-7, w[2]}),
                right.withWeights(new double[] {w[0], Double.NaN, w[2]}),
                new Optimum(0.1, w, new double[] {0.2}),
                new Optimum(0.1, w, new double[] {Double.NaN}),
                new Optimum(0.1, new double[] {0.4, 0.5, 0.6}, new double[] {0.4}),
                free(0.2)))
        .allMatch(wrong -> atTenth(terms(BUDGET), wrong) == Status.INACCURATE);
  }

  @Test
  void everyKindOfLimitAndChargeIsRead() {
    for (Constraint.Kind kind :
        List.of(Constraint.Kind.GROSS, Constraint.Kind.TURNOVER, Constraint.Kind.RISK)) {
      Terms tight = terms(BUDGET, new Constraint(kind, "cap", Column.EMPTY, -FAR, 0.59));
      assertThat(atTenth(tight, free(0.1, 0))).as("%s", kind).isEqualTo(Status.INACCURATE);
    }
    assertThat(atTenth(terms(1, 0, 0.43, BUDGET), free(0.1))).isEqualTo(Status.INACCURATE);
    for (Function<Charges, double[]> rates :
        List.<Function<Charges, double[]>>of(Charges::costs, Charges::impact)) {
      Terms charged = terms(BUDGET);
      rates.apply(charged.charges())[2] = 1e-6;
      assertThat(atTenth(charged, free(0.1))).isEqualTo(Status.INACCURATE);
    }
  }

  @Test
  void aMultiplierNeedsItsLimitToBindOnItsSideAndAtMostItsPenalty() {
    Optimum held = new Optimum(0.1, new double[] {0.25, 0.35, 0.4}, new double[] {0.25, -0.05});
    assertThat(atTenth(terms(BUDGET, row(0, 0.4, 0, 0, 1)), held)).isEqualTo(Status.OPTIMAL);
    assertThat(atTenth(terms(BUDGET, row(0, 0.41, 0, 0, 1)), held)).isEqualTo(Status.INACCURATE);
    assertThat(atTenth(terms(BUDGET, row(0.4, 1e19, 0, 0, 1)), held)).isEqualTo(Status.INACCURATE);
    Constraint cheap =
        new Constraint(Constraint.Kind.GROUP, "soft", Column.of(0, 0, 1), 0, 0.4, 0.49, 0);
    assertThat(atTenth(terms(BUDGET, cheap), held)).isEqualTo(Status.INACCURATE);
  }

  @Test
  void anEfficientPortfolioMustAlsoMeetItsGoal() {
    Terms terms = terms(BUDGET);
    assertThat(status(terms, Target.Kind.TARGET_RETURN, 1.2, free(0.1))).isEqualTo(Status.OPTIMAL);
    assertThat(status(terms, Target.Kind.MAX_SHARPE, 0, free(THIRD))).isEqualTo(Status.OPTIMAL);
    assertThat(status(terms, Target.Kind.TARGET_RISK, 0.5, free(0))).isEqualTo(Status.INFEASIBLE);
    assertThat(
            List.of(
                status(terms, Target.Kind.MIN_VARIANCE, 0, free(0.1)),
                status(terms, Target.Kind.MAX_SHARPE, 0, free(0.33)),
                status(terms, Target.Kind.TARGET_RETURN, 1.1, free(0.1)),
                status(terms, Target.Kind.TARGET_RETURN, 1.3, free(0.1)),
                status(terms, Target.Kind.TARGET_RISK, 0.5, free(0.1)),
                status(terms, Target.Kind.TARGET_RISK, 0.9, free(0.1))))
        .containsOnly(Status.INACCURATE);
  }

  @Test
  void onlyTheGreatestReturnPutsATargetOutOfReach() {
    MandateVerifier verifier = verifier(terms(BUDGET), Target.Kind.TARGET_RETURN, 3);
    Optimum top = new Optimum(1, new double[] {0, 0, 1}, new double[] {-1});
    assertThat(verifier.judge(top, new double[] {-2}, "").isOutOfReach()).isTrue();
    assertThat(verifier.judge(top, new double[] {0}, "").isOpen()).isTrue();
    assertThat(verifier.judge(free(0.1), new double[] {-1}, "").isOpen()).isTrue();
  }

  @Test
  void aConflictOrAnArbitrageMustBeReal() {
    double[] multipliers = {1, -1};
    assertThat(
            MandateVerifier.judgeConflict(terms(BUDGET, row(0, 0.999999, 1, 1, 1)), multipliers)
                .status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(
            MandateVerifier.judgeConflict(terms(BUDGET, row(0, 1, 1, 1, 1)), multipliers).isOpen())
        .isTrue();
    assertThat(
            MandateVerifier.judgeConflict(
                    terms(1, -FAR, FAR, BUDGET, row(0, 0.5, 1, 1, 1 + 1e-9)), multipliers)
                .isOpen())
        .isTrue();

    BiFunction<Terms, double[], Status> along =
        (terms, ray) ->
            verifier(terms, Target.Kind.RISK_AVERSION, 1)
                .judgeArbitrage(free(0).weights(), ray, "")
                .status();
    double[] ray = {-1, 0, 1};
    assertThat(along.apply(terms(0, -FAR, FAR, BUDGET), ray)).isEqualTo(Status.UNBOUNDED);
    assertThat(
            List.of(
                along.apply(terms(1e-12, -FAR, FAR, BUDGET), ray),
                along.apply(terms(0, -FAR, 1e19, BUDGET), ray),
                along.apply(terms(0, -FAR, FAR, BUDGET), new double[] {1, 0, -1}),
                along.apply(terms(0, -FAR, FAR, BUDGET), new double[] {0, 0, 1})))
        .containsOnly(Status.INACCURATE);
  }

  @Test
  void onlyTheLeastRiskShowsThatACapCannotBeKept() {
    Terms terms =
        terms(BUDGET, new Constraint(Constraint.Kind.RISK, "cap", Column.EMPTY, -FAR, 0.57));
    MandateVerifier verifier = verifier(terms, Target.Kind.MIN_VARIANCE, 0);
    assertThat(verifier.judgeCaps(free(0, -1)).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(verifier.judgeCaps(free(0, -1).withWeights(free(0.1).weights())).isOpen()).isTrue();
  }

  @Test
  void hugeWeightsExcuseNothing() {
    Universe twins =
        new Universe(
            new double[] {0, 1, 2},
            new RiskModel(Factors.ofUnit(List.of(Column.of(1, 1, 1)), new double[3])));
    Optimum drifted = new Optimum(0.1, new double[] {-1e14, 1, 1e14}, new double[] {0.9});
    assertThat(atTenth(terms(1, -FAR, FAR, BUDGET).withUniverse(twins), drifted))
        .isEqualTo(Status.INACCURATE);
    assertThat(status(terms(1, -FAR, FAR, BUDGET), Target.Kind.MAX_SHARPE, 0, free(1e11)))
        .isEqualTo(Status.INACCURATE);
    Optimum uninvested = new Optimum(1e12, new double[] {-1e12, 0, 1e12}, new double[] {-1e12});
    assertThat(status(terms(1, -FAR, FAR, BUDGET), Target.Kind.RISK_AVERSION, 1e-12, uninvested))
        .isEqualTo(Status.INACCURATE);
  }
}
