package io.qpivot.internal.verify.conic;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.support.Budget;
import io.qpivot.result.Status;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The checks of a semidefinite program, handed right and wrong answers. */
class ConicVerifierTest {
  private static ConicVerifier of(double[] costs, BlockData.Collector entries) {
    BlockProgram program = new BlockProgram(costs, List.of(new BlockData(entries)));
    return new ConicVerifier(program, Backends.open("java", 1), Budget.unlimited(), 1e-7);
  }

  /** Each row has its coefficients, and then its lower limit. */
  private static ConicVerifier linear(double[] costs, double[]... rows) {
    BlockData.Collector entries = new BlockData.Collector(rows.length, true);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j <= costs.length; j++) {
        entries.add(j < costs.length ? j : BlockData.CONSTANT, i, i, rows[i][j]);
      }
    }
    return of(costs, entries);
  }

  /** The matrix (x0 - offset, 1; 1, x1). */
  private static ConicVerifier hyperbola(double offset, double... costs) {
    BlockData.Collector entries = new BlockData.Collector(2, false);
    entries.add(0, 0, 0, 1);
    entries.add(1, 1, 1, 1);
    entries.add(BlockData.CONSTANT, 0, 0, offset);
    entries.add(BlockData.CONSTANT, 0, 1, -1);
    return of(costs, entries);
  }

  private static double[] at(double... entries) {
    return entries;
  }

  private static double[][] matrix(double... entries) {
    return new double[][] {entries};
  }

  private static boolean accepts(ConicVerifier verifier, double[] x, double... dual) {
    return verifier.judgePoint(x, matrix(dual)).status() == Status.OPTIMAL;
  }

  @Test
  void anOptimumIsFeasibleOnBothSidesAndHasNoGap() {
    ConicVerifier verifier = hyperbola(0, 1, 1);
    assertThat(accepts(verifier, at(1, 1), 1, -1, -1, 1)).isTrue();
    assertThat(accepts(verifier, at(1.5, 0.5), 1, -1, -1, 1)).isFalse();
    assertThat(accepts(verifier, at(2, 2), 1, -1, -1, 1)).isFalse();
    assertThat(accepts(verifier, at(2, 2), 1, -2, -2, 1)).isFalse();
    assertThat(accepts(verifier, at(2, 2), 2, -2, -2, 2)).isFalse();
    assertThat(accepts(verifier, at(Double.NaN, 1), 1, -1, -1, 1)).isFalse();
  }

  @Test
  void anUnrelatedVariableExcusesNeitherARowNorAGap() {
    ConicVerifier verifier = linear(at(1, 1), at(1e-9, 0, 1e-9), at(0, 1, 1e12));
    assertThat(accepts(verifier, at(1, 1e12), 1e9, 1)).isTrue();
    assertThat(accepts(verifier, at(0.999, 1e12), 1e9, 1)).isFalse();
    assertThat(accepts(verifier, at(1.001, 1e12), 1e9, 1)).isFalse();
  }

  @Test
  void driftExcusesNothing() {
    ConicVerifier empty = linear(at(0, 0), at(1, -1, 1), at(-1, 1, 0));
    assertThat(accepts(empty, at(1e14 + 1, 1e14), 0, 0)).isFalse();
    assertThat(accepts(empty, at(1e14, 1e14), 0, 0)).isFalse();
    ConicVerifier endless = linear(at(-1, 0), at(1, -1, 0), at(-1, 1, 0));
    assertThat(accepts(endless, at(0, 0), 1e14, 1e14 + 1)).isFalse();
    ConicVerifier flat = linear(at(1, -1), at(1, -1, 1));
    assertThat(accepts(flat, at(3, 2), 1)).isTrue();
    assertThat(accepts(flat, at(1e12 + 1.01, 1e12), 1)).isFalse();
  }

  @Test
  void aPointThatRunsAwayIsNoOptimum() {
    ConicVerdict verdict = hyperbola(1, 1, 0).judgePoint(at(1 + 1e-9, 1e10), matrix(1, 0, 0, 0));
    assertThat(verdict.point().residuals().largest()).isLessThan(1e-7);
    assertThat(verdict.status()).isEqualTo(Status.INACCURATE);
    assertThat(accepts(hyperbola(1, 1, 0), at(1 + 1e-9, 1e10), 1, -1e-10, -1e-10, 1e-19)).isFalse();
  }

  @Test
  void aConflictCancelsToRoundingAndIsSemidefinite() {
    ConicVerifier opposed = linear(at(1), at(1, 1), at(-1, 0));
    assertThat(opposed.judgeConflict(at(0), matrix(0, 0), matrix(1, 1)).status())
        .isEqualTo(Status.INFEASIBLE);
    assertThat(opposed.judgeConflict(at(0), matrix(0, 0), matrix(1, 1 + 1e-12)).status())
        .isEqualTo(Status.INACCURATE);
    assertThat(opposed.isConflict(matrix(0, 0))).isFalse();
    assertThat(linear(at(1), at(1, 1), at(1, 0)).isConflict(matrix(1, -1))).isFalse();
  }

  @Test
  void hugeTermsHideNoSmallOneInACertificate() {
    ConicVerifier feasible = linear(at(0, 0), at(1, 0, 1), at(1, -1, 0), at(-1, 1, 0));
    assertThat(feasible.isConflict(matrix(1, 1e20, 1e20))).isFalse();
    ConicVerifier bounded = linear(at(-1, 0, 0), at(-1, 1, -1, 0), at(0, -1, 1, 0));
    assertThat(bounded.isRay(at(1, 1e20, 1e20))).isFalse();
  }

  @Test
  void aRayImprovesBreaksNoRowAndStartsFromAFeasiblePoint() {
    ConicVerifier open = linear(at(-2), at(1, 1), at(1, 0));
    assertThat(open.judgeRay(at(1), matrix(0, 0), at(1)).status()).isEqualTo(Status.UNBOUNDED);
    assertThat(open.judgeRay(at(0.9), matrix(0, 0), at(1)).status()).isEqualTo(Status.INACCURATE);
    assertThat(linear(at(2), at(1, 1)).isRay(at(1))).isFalse();
    assertThat(linear(at(-2), at(1, 1), at(-1e-30, 0)).isRay(at(1))).isFalse();
  }

  /** The matrix (x0, x1; x1, 0) is semidefinite only if x1 is 0. */
  @Test
  void aZeroOnTheDiagonalAllowsNothingInItsRow() {
    BlockData.Collector entries = new BlockData.Collector(2, false);
    entries.add(0, 0, 0, 1);
    entries.add(1, 0, 1, 1);
    assertThat(of(at(-1, 0), entries).isRay(at(1, 1e-20))).isFalse();
    assertThat(of(at(-1, 0), entries).isRay(at(1, 0))).isTrue();
  }
}
