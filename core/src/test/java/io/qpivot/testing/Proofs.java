package io.qpivot.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Solution;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;

/** Checks a solution's claim from the definitions, sharing no code with the verifier. */
public final class Proofs {
  private static final double SLACK = 1e-7;

  private Proofs() {}

  /** Checks the KKT conditions of a well-scaled minimisation. */
  public static void assertOptimal(DenseProblem problem, Solution solution) {
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    double[] x = solution.x();
    double[] y = solution.rowDuals();
    double[] z = solution.boundDuals();
    assertFeasible(problem, x);
    for (int j = 0; j < problem.n; j++) {
      double gradient = DenseProblem.dot(problem.hessian[j], x) + problem.costs[j];
      assertThat(Math.abs(gradient - combination(problem, y, z, j))).isLessThan(SLACK);
    }
    for (int index = 0; index < problem.n + problem.m; index++) {
      double dual = index < problem.n ? z[index] : y[index - problem.n];
      if (dual != 0) {
        double slack = problem.valueOf(index, x) - limit(problem, index, dual);
        assertThat(Math.abs(slack)).isLessThan(SLACK);
      }
    }
  }

  /** Checks a Farkas certificate. */
  public static void assertInfeasible(DenseProblem problem, Solution solution) {
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    InfeasibilityCertificate certificate = solution.infeasibilityCertificate().orElseThrow();
    double[] y = certificate.rowDuals();
    double[] z = certificate.boundDuals();
    double contradiction = 0;
    for (int index = 0; index < problem.n + problem.m; index++) {
      double dual = index < problem.n ? z[index] : y[index - problem.n];
      contradiction += dual == 0 ? 0 : dual * limit(problem, index, dual);
    }
    assertThat(contradiction).isPositive().isFinite();
    for (int j = 0; j < problem.n; j++) {
      assertThat(Math.abs(combination(problem, y, z, j))).isLessThan(SLACK * contradiction);
    }
  }

  /** Walks far along the ray, and checks that it stays feasible and keeps descending. */
  public static void assertUnbounded(DenseProblem problem, Solution solution) {
    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    double[] x = solution.x();
    double[] ray = solution.ray().orElseThrow();
    assertFeasible(problem, x);
    for (int step = 0; step < 3; step++) {
      double before = problem.objective(x);
      for (int j = 0; j < problem.n; j++) {
        x[j] += 100 * ray[j];
      }
      assertFeasible(problem, x);
      assertThat(problem.objective(x)).isLessThan(before);
    }
  }

  public static void assertFeasible(DenseProblem problem, double[] x) {
    for (int index = 0; index < problem.n + problem.m; index++) {
      double slack = SLACK;
      // No doubles can meet a row more closely than its terms are rounded.
      for (int j = 0; index >= problem.n && j < problem.n; j++) {
        slack += Math.ulp(problem.rows[index - problem.n][j] * x[j]);
      }
      assertThat(problem.valueOf(index, x))
          .isBetween(problem.lower[index] - slack, problem.upper[index] + slack);
    }
  }

  private static double combination(DenseProblem problem, double[] y, double[] z, int j) {
    double sum = z[j];
    for (int i = 0; i < problem.m; i++) {
      sum += y[i] * problem.rows[i][j];
    }
    return sum;
  }

  private static double limit(DenseProblem problem, int index, double dual) {
    return dual > 0 ? problem.lower[index] : problem.upper[index];
  }
}
