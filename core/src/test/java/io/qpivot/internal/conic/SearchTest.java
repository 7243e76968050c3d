package io.qpivot.internal.conic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.conic.ConicVerdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The search on the least t for which t I - A is semidefinite: the largest eigenvalue of A. */
class SearchTest {
  private static final int ORDER = 12;

  /** A is the adjacency matrix of a path. */
  private static ConicVerdict search(Budget budget, double tolerance) {
    BlockData.Collector entries = new BlockData.Collector(ORDER, false);
    for (int i = 0; i < ORDER; i++) {
      entries.add(0, i, i, 1);
      if (i > 0) {
        entries.add(BlockData.CONSTANT, i - 1, i, 1);
      }
    }
    BlockProgram program = new BlockProgram(new double[] {1}, List.of(new BlockData(entries)));
    try (DenseKernels kernels = Backends.open("java", 1)) {
      return ConicSolver.solve(program, kernels, budget, tolerance);
    }
  }

  @Test
  void findsTheLargestEigenvalue() {
    ConicVerdict found = search(Budget.unlimited(), 1e-9);
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.point().objective())
        .isCloseTo(2 * Math.cos(Math.PI / (ORDER + 1)), within(1e-8));
  }

  @Test
  void aToleranceBelowRoundingUsesUpEveryStartAndKeepsTheBestPoint() {
    ConicVerdict found = search(Budget.unlimited(), 1e-30);
    assertThat(found.status()).isEqualTo(Status.INACCURATE);
    assertThat(found.point().objective())
        .isCloseTo(2 * Math.cos(Math.PI / (ORDER + 1)), within(1e-8));
  }

  @Test
  void aCancellationAtAnyPollEndsTheSearchAtOnce() {
    int[] polls = {0};
    search(new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, () -> ++polls[0] < 0, null), 1e-7);
    assertThat(polls[0]).isGreaterThan(10);
    for (int allowed = polls[0] - 1; allowed >= 0; allowed--) {
      int[] left = {allowed};
      Budget budget =
          new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, () -> left[0]-- == 0, null);
      ConicVerdict found = search(budget, 1e-7);
      assertThat(found.status()).isEqualTo(Status.LIMIT_REACHED);
      assertThat(budget.stopReason()).isEqualTo(StopReason.CANCELLED);
      assertThat(found.point().objective()).isEqualTo(found.point().x()[0]);
    }
  }
}
