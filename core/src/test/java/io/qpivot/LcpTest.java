package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Lcp.Covering;
import io.qpivot.LcpSolution.Outcome;
import io.qpivot.model.Matrix;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LcpTest {
  private static Lcp lcp(double[][] matrix, double... q) {
    return new Lcp(Matrix.dense(matrix), q);
  }

  @Test
  void theCoveringVectorsTakeDifferentPaths() {
    Lcp lcp = lcp(new double[][] {{1, 0}, {-2, 1}}, -2, 1);
    List<String> lines = new ArrayList<>();
    Settings traced = Settings.defaults().withTrace(lines::add);
    assertThat(lcp.solve(Covering.ALL_ONES, traced).z()).containsExactly(2, 3);
    assertThat(lcp.solve(Covering.NEGATIVE_ROWS, traced).z()).containsExactly(2, 3);
    assertThat(lines)
        .containsExactly(
            "lemke 1: enters z0; leaves w1; z0 = 2",
            "lemke 2: enters z1; leaves w2; z0 = 1",
            "lemke 3: enters z2; leaves z0; z0 = 0",
            "lemke 1: enters z0; leaves w1; z0 = 2",
            "lemke 2: enters z1; leaves w2; z0 = 1.5",
            "lemke 3: enters z2; leaves z0; z0 = 0");
  }

  @ParameterizedTest
  @EnumSource
  void tiesDoNotCycle(Covering covering) {
    LcpSolution solution =
        lcp(new double[][] {{1, 2, 0}, {0, 1, 2}, {2, 0, 1}}, -1, -1, -1)
            .solve(covering, Settings.defaults());
    assertThat(solution.outcome()).isEqualTo(Outcome.SOLVED);
    assertThat(solution.z()).containsExactly(new double[] {1. / 3, 1. / 3, 1. / 3}, within(1e-15));
    assertThat(solution.w()).containsExactly(new double[3], within(1e-15));
    assertThat(solution.residual()).isLessThan(1e-15);
  }

  @Test
  void aRayProvesNothingWhereASolutionExists() {
    // z = (1, 1) is a solution.
    LcpSolution solution = lcp(new double[][] {{-1, 2}, {2, -1}}, -1, -1).solve();
    assertThat(solution.outcome()).isEqualTo(Outcome.RAY);
    assertThat(solution.ray()).isPresent();
  }

  @Test
  void trivialStoppedAndMalformedProblems() {
    assertThat(lcp(new double[][] {{-1}}, 2).solve().pivots()).isZero();
    Settings once = Settings.defaults().withIterationLimit(1);
    assertThat(lcp(new double[][] {{1}}, -2).solve(Covering.ALL_ONES, once).outcome())
        .isEqualTo(Outcome.LIMIT_REACHED);
    assertThatIllegalArgumentException().isThrownBy(() -> lcp(new double[][] {{1}}, 1, 2));
    assertThatIllegalArgumentException().isThrownBy(() -> lcp(new double[][] {{1}}, Double.NaN));
  }

  /** The KKT conditions of a degenerate convex program over Ax &ge; b, x &ge; 0. */
  @ParameterizedTest
  @EnumSource
  void agreesWithTheEngineOnQuadraticPrograms(Covering covering) {
    Random random = new Random(2);
    for (int trial = 0; trial < 400; trial++) {
      DenseProblem qp = randomProgram(random);
      int n = qp.n;
      double[][] matrix = new double[n + qp.m][n + qp.m];
      double[] q = Arrays.copyOf(qp.costs, n + qp.m);
      for (int j = 0; j < n; j++) {
        System.arraycopy(qp.hessian[j], 0, matrix[j], 0, n);
        for (int i = 0; i < qp.m; i++) {
          matrix[n + i][j] = qp.rows[i][j];
          matrix[j][n + i] = -qp.rows[i][j];
          q[n + i] = -qp.lower[n + i];
        }
      }
      double scale = Math.pow(10, 8 * (trial % 3 - 1));
      LcpSolution solution =
          lcp(matrix, Arrays.stream(q).map(v -> v * scale).toArray())
              .solve(covering, Settings.defaults());
      Solution reference = Solver.solveOnce(qp.build());
      boolean solvable = reference.status() == Status.OPTIMAL;
      assertThat(solution.outcome())
          .as("trial %d", trial)
          .isEqualTo(solvable ? Outcome.SOLVED : Outcome.INFEASIBLE);
      if (solvable) {
        double[] x = Arrays.stream(solution.z(), 0, n).map(v -> v / scale).toArray();
        assertThat(qp.objective(x)).isCloseTo(reference.objective(), within(1e-7));
      }
    }
  }

  private static DenseProblem randomProgram(Random random) {
    DenseProblem qp = new DenseProblem(1 + random.nextInt(10), random.nextInt(10));
    for (int rank = random.nextInt(qp.n + 1); rank > 0; rank--) {
      qp.addSquare(random.ints(qp.n, -2, 3).asDoubleStream().toArray());
    }
    Arrays.setAll(qp.costs, j -> random.nextInt(5) - 2);
    Arrays.setAll(qp.rows, i -> random.ints(qp.n, -2, 3).asDoubleStream().toArray());
    Arrays.setAll(qp.lower, index -> index < qp.n ? 0 : random.nextInt(4) - 2);
    return qp;
  }
}
