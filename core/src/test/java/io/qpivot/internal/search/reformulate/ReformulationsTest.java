package io.qpivot.internal.search.reformulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Absolute values and ratios through the Java API, against other ways to the same answer. */
class ReformulationsTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Solver solver = new Solver();
  private final Random random = new Random(3);

  @AfterEach
  void close() {
    solver.close();
  }

  private double[] whole(int length) {
    return random.ints(length, -3, 4).asDoubleStream().toArray();
  }

  /** Solves every sign pattern as a program of its own, with no epigraph and no pruning. */
  private static double bestPattern(DenseProblem base, double[] c, double[][] a, double[] b) {
    double best = NONE;
    for (int pattern = 0; pattern < 1 << c.length; pattern++) {
      DenseProblem piece = new DenseProblem(base.n, base.m + c.length);
      System.arraycopy(base.hessian, 0, piece.hessian, 0, base.n);
      System.arraycopy(base.costs, 0, piece.costs, 0, base.n);
      System.arraycopy(base.rows, 0, piece.rows, 0, base.m);
      System.arraycopy(a, 0, piece.rows, base.m, c.length);
      System.arraycopy(base.lower, 0, piece.lower, 0, base.n + base.m);
      System.arraycopy(base.upper, 0, piece.upper, 0, base.n + base.m);
      double constant = 0;
      for (int k = 0; k < c.length; k++) {
        int sign = (pattern >> k & 1) * 2 - 1;
        (sign > 0 ? piece.lower : piece.upper)[base.n + base.m + k] = b[k];
        constant -= sign * c[k] * b[k];
        for (int j = 0; j < base.n; j++) {
          piece.costs[j] += sign * c[k] * a[k][j];
        }
      }
      Solution solution = Solver.solveOnce(piece.build());
      if (solution.status() != Status.INFEASIBLE) {
        boolean endless = solution.status() == Status.UNBOUNDED;
        best = Math.min(best, endless ? -NONE : solution.objective() + constant);
      }
    }
    return best;
  }

  @Test
  void absoluteValuesMatchEverySignPattern() {
    for (int seed = 0; seed < 300; seed++) {
      Planted planted = new Planted(seed, 5);
      DenseProblem base = seed % 10 == 0 ? planted.infeasible() : planted.problem;
      double[] c = whole(1 + random.nextInt(4));
      double[] b = whole(c.length);
      double[][] a = new double[c.length][];
      Arrays.setAll(a, k -> whole(base.n));
      double best = bestPattern(base, c, a, b);
      double scale = new double[] {1, -1, 1e-8, 1e8}[seed % 4];
      base.scaleObjective(scale);
      Problem scaled =
          base.build().toBuilder().sense(scale < 0 ? Sense.MAXIMIZE : Sense.MINIMIZE).build();
      double[] weights = Arrays.stream(c).map(weight -> scale * weight).toArray();
      Solution solution = solver.solve(new AbsoluteProblem(scaled, weights, Matrix.dense(a), b));
      if (best == NONE) {
        Proofs.assertInfeasible(base, solution);
        continue;
      }
      assertThat(solution.status())
          .as("seed %d: %s", seed, solution)
          .isEqualTo(best == -NONE ? Status.UNBOUNDED : Status.OPTIMAL);
      Proofs.assertFeasible(base, solution.x());
      assertThat(solution.rowDuals()).hasSize(base.m);
      if (best > -NONE) {
        assertThat(solution.objective() / scale).isCloseTo(best, within(1e-7));
      }
    }
  }

  private static AbsoluteProblem farthestCorner(int n, double bound) {
    double[][] identity = new double[n][n];
    double[] weights = new double[n];
    double[] targets = new double[n];
    for (int j = 0; j < n; j++) {
      identity[j][j] = 1;
      weights[j] = -1;
      targets[j] = 0.25;
    }
    Problem box = Problem.builder(n).hessian(Hessian.dense(identity)).bounds(-bound, bound).build();
    return new AbsoluteProblem(box, weights, Matrix.dense(identity), targets);
  }

  @Test
  void pruningCopesWithThirtyConcaveTerms() {
    Solution solution = solver.solve(farthestCorner(30, 0.3));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(30 * (0.045 - 0.55), within(1e-9));
    assertThatThrownBy(() -> solver.solve(farthestCorner(30, NONE)))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("at most 20");
  }

  @Test
  void anUnfinishedSearchIsNeverOptimal() {
    AbsoluteProblem problem = farthestCorner(3, NONE);
    long needed = solver.solve(problem).iterations();
    for (long limit = 0; limit < needed; limit++) {
      try (Solver limited = new Solver(Settings.defaults().withIterationLimit(limit))) {
        Solution solution = limited.solve(problem);
        if (solution.status() != Status.LIMIT_REACHED) {
          assertThat(solution.objective()).isCloseTo(-2.25, within(1e-12));
        }
        assertThat(solution.iterations()).isLessThanOrEqualTo(limit);
      }
    }
  }

  @Test
  void aStructuredHessianTakesTradingCosts() {
    Hessian factor =
        Hessian.diagonalPlusLowRank(new double[] {1, 1}, Matrix.dense(2, 1, new double[] {1, 1}));
    Problem base = Problem.builder(2).hessian(factor.select(1, 0)).costs(-5, -1).build();
    Matrix each = Matrix.dense(new double[][] {{1, 0}, {0, 1}});
    assertThat(
            solver.solve(new AbsoluteProblem(base, new double[] {1, 2}, each, new double[2])).x())
        .containsExactly(new double[] {2, 0}, within(1e-12));
  }

  @Test
  void noPointBeatsTheBestRatioAndItsDualsPriceTheGradient() {
    for (int seed = 0; seed < 300; seed++) {
      Planted planted = new Planted(seed, 6);
      DenseProblem base = planted.problem;
      double[] d = whole(base.n);
      for (int j = 0; j < base.n; j++) {
        Arrays.fill(base.hessian[j], 0);
        base.lower[j] = Math.max(base.lower[j], -10);
        base.upper[j] = Math.min(base.upper[j], 10);
      }
      double d0 = (seed % 2 == 0 ? 1 : -1) * (1 + 10 * Arrays.stream(d).map(Math::abs).sum());
      Solution solution = solver.solve(new FractionalProblem(base.build(), d, d0));
      assertThat(solution.status()).as("seed %d: %s", seed, solution).isEqualTo(Status.OPTIMAL);
      double denominator = DenseProblem.dot(d, solution.x()) + d0;
      double ratio = base.objective(solution.x()) / denominator;
      assertThat(solution.objective()).isCloseTo(ratio, within(1e-12));
      assertThat(ratio)
          .isLessThan(base.objective(planted.x) / (DenseProblem.dot(d, planted.x) + d0) + 1e-9);
      Arrays.setAll(base.costs, j -> (base.costs[j] - ratio * d[j]) / denominator);
      Proofs.assertOptimal(base, solution);
    }
  }

  private Solution ratio(double q1, double q2, double r, double d1, double d2, double d0) {
    Problem top = Problem.builder(2).costs(q1, q2).constant(r).bounds(0, NONE).build();
    return solver.solve(new FractionalProblem(top, new double[] {d1, d2}, d0));
  }

  @Test
  void ratiosOnAnUnboundedSet() {
    Solution unattained = ratio(1, 1, 2, 1, 0, 1);
    assertThat(unattained.status()).isEqualTo(Status.INACCURATE);
    assertThat(unattained.message()).contains("the infimum 1 is not attained");
    Solution tied = ratio(0.1, 1, 0.3, 1, 0, 3);
    assertThat(tied.status()).isEqualTo(Status.OPTIMAL);
    assertThat(tied.objective()).isCloseTo(0.1, within(1e-15));
    assertThat(ratio(1, 1, 0, -1, 0, -1).ray().orElseThrow()).containsExactly(0, 1);
    for (double constant : new double[] {0, -1}) {
      assertThatThrownBy(() -> ratio(1, 1, 1, 1, 0, constant))
          .isInstanceOf(SolverException.class)
          .hasMessageContaining("the denominator reaches zero");
    }
  }

  @Test
  void anEmptySetHasACertificateWhateverTheDenominator() {
    DenseProblem base = new Planted(4, 5).infeasible();
    Arrays.stream(base.hessian).forEach(row -> Arrays.fill(row, 0));
    Proofs.assertInfeasible(
        base, solver.solve(new FractionalProblem(base.build(), whole(base.n), 0)));
  }
}
