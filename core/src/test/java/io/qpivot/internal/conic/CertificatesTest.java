package io.qpivot.internal.conic;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.dense.Backends;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A certificate is accepted for what it proves on the data, however it was found. */
class CertificatesTest {
  private static Certificates of(double[] costs, BlockData.Collector entries) {
    Program program = new Program(costs, List.of(new BlockData(entries)));
    Magnitudes sizes = new Magnitudes(program);
    return new Certificates(
        program, sizes, new Optimality(program, sizes, 1, Backends.open("java", 1)));
  }

  /** The inequalities x >= 1 and slope x >= 0. */
  private static Certificates twoInequalities(double cost, double slope) {
    BlockData.Collector entries = new BlockData.Collector(2, true);
    entries.add(BlockData.CONSTANT, 0, 0, 1);
    entries.add(0, 0, 0, 1);
    entries.add(0, 1, 1, slope);
    return of(new double[] {cost}, entries);
  }

  @Test
  void aProofOfInfeasibilityMustCancelTheVariablesAndBeSemidefinite() {
    assertThat(twoInequalities(1, -1).provesInfeasible(new double[][] {{1, 1}})).isTrue();
    assertThat(twoInequalities(1, -1).provesInfeasible(new double[][] {{1, 1 + 1e-8}})).isFalse();
    assertThat(twoInequalities(1, 1).provesInfeasible(new double[][] {{1, -1}})).isFalse();
  }

  @Test
  void aDivergingDualIsScaledToAUnitGain() {
    assertThat(twoInequalities(1, -4).infeasibility(new double[][] {{8e9, 2e9}}))
        .isDeepEqualTo(new double[][] {{1, 0.25}});
  }

  @Test
  void aRayMustImproveAndBreakNoRowHoweverSmallItsUnit() {
    assertThat(twoInequalities(-2, 1).ray(new double[] {1e9})).containsExactly(0.5);
    assertThat(twoInequalities(2, 1).ray(new double[] {1e9})).isNull();
    assertThat(twoInequalities(-2, -1e-30).ray(new double[] {1e9})).isNull();
  }

  /** The matrix (x0, x1; x1, 0) is semidefinite only if x1 is 0. */
  @Test
  void aZeroOnTheDiagonalAllowsNothingInItsRow() {
    BlockData.Collector entries = new BlockData.Collector(2, false);
    entries.add(0, 0, 0, 1);
    entries.add(1, 0, 1, 1);
    Certificates checks = of(new double[] {-1, 0}, entries);
    assertThat(checks.isRay(new double[] {1, 1e-20})).isFalse();
    assertThat(checks.ray(new double[] {1e10, 1})).containsExactly(1, 0);
  }
}
