package io.qpivot.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import org.junit.jupiter.api.Test;

/** The check of a fit, handed right and wrong answers. */
class FitVerifierTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The mean of 1 and 3, and apart from it an observation of 1e12. */
  private static final double[][] MEAN = {{1, 0}, {1, 0}, {0, 1}};

  private static final double[] OBSERVED = {1, 3, 1e12};

  private static FitProblem fit(double[][] design, double[] observed, Problem.Builder limits) {
    return new FitProblem(Storage.of(Matrix.dense(design)), observed, limits.build());
  }

  private static Status judge(FitProblem fit, double[] b, double... rowDuals) {
    return new FitVerifier(fit, 1e-8).judge(b, fit.residuals(b).values(), rowDuals).status();
  }

  private static Status judgeMean(Problem.Builder limits, double mean, double... rowDuals) {
    return judge(fit(MEAN, OBSERVED, limits), new double[] {mean, 1e12}, rowDuals);
  }

  private static Problem.Builder row(double lower, double upper) {
    return Problem.builder(2)
        .rows(Matrix.dense(new double[][] {{1, 0}}), new double[] {lower}, new double[] {upper});
  }

  @Test
  void aLargeObservationExcusesNoOtherCoefficient() {
    assertThat(judgeMean(Problem.builder(2), 2)).isEqualTo(Status.OPTIMAL);
    assertThat(judgeMean(Problem.builder(2), 2 + 1e-10)).isEqualTo(Status.INACCURATE);
    assertThat(judgeMean(Problem.builder(2), Double.NaN)).isEqualTo(Status.INACCURATE);
  }

  @Test
  void aTinyGradientAlongNearlyEqualColumnsProvesNothing() {
    double[][] design = {{1, 1.7e9}, {1, 1.7e9 + 60}};
    FitProblem line = fit(design, new double[] {0, 30}, Problem.builder(2));
    assertThat(judge(line, new double[] {-8.5e8, 0.5})).isEqualTo(Status.OPTIMAL);
    assertThat(judge(line, new double[] {15, 0})).isEqualTo(Status.INACCURATE);
  }

  @Test
  void residualsMustBelongToThePoint() {
    FitVerifier verifier = new FitVerifier(fit(MEAN, OBSERVED, Problem.builder(2)), 1e-8);
    for (double[] residuals : new double[][] {{-1, 1, 0}, {0, 0, 0}}) {
      assertThat(verifier.judge(new double[] {2.5, 1e12}, residuals, new double[0]).status())
          .isEqualTo(Status.INACCURATE);
    }
  }

  @Test
  void aBoundMustHoldAndPushTheRightWay() {
    assertThat(judgeMean(Problem.builder(2).bounds(3, NONE), 3)).isEqualTo(Status.OPTIMAL);
    assertThat(judgeMean(Problem.builder(2).bounds(3, NONE), 2)).isEqualTo(Status.INACCURATE);
    assertThat(judgeMean(Problem.builder(2).bounds(1, NONE), 1)).isEqualTo(Status.INACCURATE);
  }

  @Test
  void aRowMustHoldAndHaveADualOnlyAtItsLimit() {
    assertThat(judgeMean(row(3, NONE), 3, 2)).isEqualTo(Status.OPTIMAL);
    assertThat(judgeMean(row(3, NONE), 2, 0)).isEqualTo(Status.INACCURATE);
    assertThat(judgeMean(row(3, NONE), 4, 4)).isEqualTo(Status.INACCURATE);
    assertThat(judgeMean(row(1, NONE), 1, -2)).isEqualTo(Status.INACCURATE);
    assertThat(judgeMean(row(1, 1e19), 1, -2)).isEqualTo(Status.INACCURATE);
  }

  @Test
  void coefficientsThatDriftAlongDependentColumnsAreRefused() {
    FitProblem twins =
        fit(new double[][] {{1, 1}, {1, 1}}, new double[] {1, 3}, Problem.builder(2));
    double[] drifted = {1e17, -1e17};
    assertThat(
            new FitVerifier(twins, 1e-8)
                .judge(drifted, new double[] {-1, 1}, new double[0])
                .status())
        .isEqualTo(Status.INACCURATE);
  }
}
