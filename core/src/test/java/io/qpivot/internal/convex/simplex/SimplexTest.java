package io.qpivot.internal.convex.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SimplexTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final Settings SIMPLEX = Settings.defaults().withMethod(Method.SIMPLEX);

  private static Solution solve(Settings settings, Problem problem) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  private static Planted planted(int seed) {
    return new Planted(seed, seed % 10 == 0 ? 90 : 20).linearised();
  }

  /** Hillier and Lieberman's Wyndor Glass problem. */
  private static Problem wyndor() {
    return Problem.builder(2)
        .sense(Sense.MAXIMIZE)
        .costs(3, 5)
        .bounds(0, INFINITY)
        .rows(
            Matrix.dense(new double[][] {{1, 0}, {0, 2}, {3, 2}}),
            new double[] {-INFINITY, -INFINITY, -INFINITY},
            new double[] {4, 12, 18})
        .variableNames(List.of("doors", "windows"))
        .rowNames(List.of("plant1", "plant2", "plant3"))
        .build();
  }

  @Test
  void findsThePublishedShadowPricesAndNamesItsPivots() {
    List<String> lines = new ArrayList<>();
    Solution solution = solve(SIMPLEX.withTrace(lines::add), wyndor());
    assertThat(solution.x()).containsExactly(new double[] {2, 6}, within(1e-12));
    assertThat(solution.rowDuals()).containsExactly(new double[] {0, 1.5, 1}, within(1e-12));
    assertThat(lines).hasSize((int) solution.iterations());
    assertThat(lines).anyMatch(line -> line.matches(".*: windows enters, row plant. leaves"));
  }

  @Test
  void doesNotCycleOnBealesExample() {
    Problem problem =
        Problem.builder(4)
            .costs(-0.75, 150, -0.02, 6)
            .bounds(0, INFINITY)
            .rows(
                Matrix.dense(
                    new double[][] {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}}),
                new double[] {-INFINITY, -INFINITY, -INFINITY},
                new double[] {0, 0, 1})
            .build();
    assertThat(solve(SIMPLEX, problem).objective()).isCloseTo(-0.05, within(1e-12));
  }

  @Test
  void refusesAQuadraticObjective() {
    Problem problem = Problem.builder(1).hessian(Hessian.dense(new double[][] {{1}})).build();
    assertThatThrownBy(() -> solve(SIMPLEX, problem))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("linear objective", "auto");
  }

  @Test
  void stopsAtTheIterationLimit() {
    Solution solution = solve(SIMPLEX.withIterationLimit(1), wyndor());
    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.iterations()).isEqualTo(1);
  }

  @Property(tries = 200, seed = "1")
  void provesWhatWasPlanted(@ForAll int seed) {
    Planted planted = planted(seed);
    Proofs.assertOptimal(planted.problem, solve(SIMPLEX, planted.problem.build()));
    DenseProblem infeasible = planted.infeasible();
    Proofs.assertInfeasible(infeasible, solve(SIMPLEX, infeasible.build()));
    DenseProblem unbounded = planted.unbounded();
    Proofs.assertUnbounded(unbounded, solve(SIMPLEX, unbounded.build()));
  }

  @Property(tries = 200, seed = "2")
  void scalingChangesNothing(@ForAll int seed, @ForAll boolean large) {
    Planted planted = planted(seed);
    double best = planted.problem.objective(planted.x);
    double scale = large ? 1e8 : 1e-8;
    planted.problem.scaleObjective(scale);
    planted.problem.rescale(new Random(seed), 6);
    Solution solution = solve(SIMPLEX, planted.problem.build());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective() / scale).isCloseTo(best, within(1e-8 * (1 + Math.abs(best))));
  }

  @Property(tries = 100, seed = "3")
  void warmStartsAgreeWithPivoting(@ForAll int seed) {
    Random random = new Random(seed);
    Problem problem = planted(seed).problem.build();
    try (Solver solver = new Solver(SIMPLEX)) {
      solver.solve(problem);
      assertThat(solver.solve(problem).iterations()).isZero();
      for (int change = 1; change <= 3; change++) {
        double[] costs = problem.costs();
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        if (change != 2) {
          Arrays.setAll(costs, j -> costs[j] + random.nextInt(3) - 1);
        }
        if (change != 1) {
          Arrays.setAll(lower, j -> Math.max(-5, lower[j] - random.nextInt(2)));
          Arrays.setAll(upper, j -> Math.min(5, upper[j] + random.nextInt(2)));
        }
        Problem changed = problem.toBuilder().costs(costs).bounds(lower, upper).build();
        Solution warm = solver.solve(changed);
        Solution expected = solve(Settings.defaults().withMethod(Method.LEMKE), changed);
        assertThat(warm.status()).isEqualTo(expected.status());
        if (warm.status() == Status.OPTIMAL) {
          assertThat(warm.objective()).isCloseTo(expected.objective(), within(1e-6));
        }
      }
    }
  }
}
