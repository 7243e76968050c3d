package io.qpivot.internal.convex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class WarmStateTest {
  private static Problem nearest(double... target) {
    double[][] identity = new double[target.length][target.length];
    for (int j = 0; j < target.length; j++) {
      identity[j][j] = 1;
    }
    return Problem.builder(target.length)
        .hessian(Hessian.dense(identity))
        .costs(Arrays.stream(target).map(value -> -value).toArray())
        .bounds(0, 1)
        .build();
  }

  private static ScaledProblem scaled(Problem problem) {
    return new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9);
  }

  @Test
  void anAnswerWarmsOnlyProblemsOfItsSizeUntilReset() {
    try (DenseKernels kernels = Backends.open("java", 1, 4000)) {
      WarmState warm = new WarmState(kernels);
      ScaledProblem problem = scaled(nearest(2, 0.5, -1));
      assertThat(warm.isWarm(problem)).isFalse();
      Verdict verdict = warm.pivoting(problem).solve(Budget.unlimited(), true);
      assertThat(verdict.evaluation().x()).containsExactly(new double[] {1, 0.5, 0}, within(1e-15));
      assertThat(warm.isWarm(problem)).isTrue();
      assertThat(warm.isWarm(scaled(nearest(2, 0.5)))).isFalse();
      warm.release();
      assertThat(warm.isWarm(problem)).isFalse();
      warm.handOver(verdict);
      assertThat(warm.isWarm(problem)).isTrue();
      warm.reset();
      assertThat(warm.isWarm(problem)).isFalse();
    }
  }
}
