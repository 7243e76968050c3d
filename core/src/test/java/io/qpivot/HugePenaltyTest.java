package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Beside a huge penalty, the curvature that decides the optimum looks like rounding. */
class HugePenaltyTest {
  /** Minimises penalty (a + b - 1)^2 + (a - 2)^2 + b^2, whose coefficients are exact. */
  @ParameterizedTest
  @CsvSource({"1e9, 1e20", "1e11, 1e20", "1e12, 1e20", "1e11, 5", "1e12, 5"})
  void theSmallTermsStillDecide(double penalty, double limit) {
    double twice = 2 * penalty;
    Solution solution =
        Solver.solveOnce(
            Problem.builder(2)
                .hessian(Hessian.dense(new double[][] {{twice + 2, twice}, {twice, twice + 2}}))
                .costs(-twice - 4, -twice)
                .bounds(-limit, limit)
                .build());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()).containsExactly(new double[] {1.5, -0.5}, within(1e-3));
  }
}
