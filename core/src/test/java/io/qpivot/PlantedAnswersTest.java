package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Shrinkable;

/** Random degenerate problems whose answer is known by construction. */
class PlantedAnswersTest {
  private static final Method[] METHODS = {
    Method.PIVOT, Method.LEMKE, Method.PIVOT, Method.LEMKE, Method.INTERIOR, Method.AUTO
  };

  record Case(long seed, int size, Method method) {
    Planted planted() {
      return new Planted(seed, size);
    }

    Solver solver() {
      return new Solver(Settings.defaults().withMethod(method));
    }

    Solution solve(Problem problem) {
      try (Solver solver = solver()) {
        return solver.solve(problem);
      }
    }
  }

  @Provide
  Arbitrary<Case> cases() {
    return Arbitraries.fromGenerator(
        random ->
            Shrinkable.unshrinkable(
                new Case(
                    random.nextInt(),
                    random.nextInt(20) == 0 ? 90 : random.nextBoolean() ? 6 : 25,
                    METHODS[random.nextInt(METHODS.length)])));
  }

  private static void assertObjective(Solution solution, double scale, double expected) {
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective() / scale)
        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
  }

  @Property(tries = 600, seed = "1")
  void findsThePlantedOptimum(@ForAll("cases") Case given) {
    Planted planted = given.planted();
    Solution solution = given.solve(planted.problem.build());
    Proofs.assertOptimal(planted.problem, solution);
    assertObjective(solution, 1, planted.problem.objective(planted.x));
  }

  @Property(tries = 600, seed = "2")
  void scalingChangesNothing(@ForAll("cases") Case given, @ForAll boolean rescale) {
    Planted original = given.planted();
    double best = original.problem.objective(original.x);
    for (double scale : new double[] {1e-8, 1, 1e8}) {
      DenseProblem problem = given.planted().problem;
      problem.scaleObjective(scale);
      double[] units = problem.rescale(new Random(given.seed()), rescale ? 6 : 0);
      Solution solution = given.solve(problem.build());
      assertObjective(solution, scale, best);
      double[] x = solution.x();
      Arrays.setAll(x, j -> x[j] * units[j]);
      Proofs.assertFeasible(original.problem, x);
    }
  }

  @Property(tries = 300, seed = "3")
  void provesInfeasibility(@ForAll("cases") Case given) {
    DenseProblem problem = given.planted().infeasible();
    Proofs.assertInfeasible(problem, given.solve(problem.build()));
    problem.rescale(new Random(given.seed()), 6);
    assertThat(given.solve(problem.build()).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Property(tries = 300, seed = "4")
  void provesUnboundedness(@ForAll("cases") Case given) {
    DenseProblem problem = given.planted().unbounded();
    Proofs.assertUnbounded(problem, given.solve(problem.build()));
    problem.rescale(new Random(given.seed()), 6);
    assertThat(given.solve(problem.build()).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Property(tries = 100, seed = "5")
  void maximisingMirrorsMinimising(@ForAll("cases") Case given) {
    DenseProblem problem = given.planted().problem;
    Solution least = given.solve(problem.build());
    problem.scaleObjective(-1);
    Solution most = given.solve(problem.build().toBuilder().sense(Sense.MAXIMIZE).build());
    assertObjective(most, -1, least.objective());
    assertThat(Arrays.stream(most.rowDuals()).map(dual -> -dual).toArray())
        .containsExactly(least.rowDuals(), within(1e-9));
  }

  @Property(tries = 150, seed = "6")
  void warmSolvesAgreeWithColdOnes(@ForAll("cases") Case given) {
    Random random = new Random(given.seed());
    DenseProblem data = given.planted().problem;
    Problem problem = data.build();
    try (Solver warm = given.solver()) {
      for (int step = 0; step < 8; step++) {
        Solution cold = given.solve(problem);
        Solution solution = warm.solve(problem);
        assertThat(solution.status())
            .isEqualTo(cold.status())
            .isIn(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
        if (cold.status() == Status.OPTIMAL) {
          assertObjective(solution, 1, cold.objective());
        }
        problem = disturb(problem, data, random);
      }
    }
  }

  /** Changes a cost, a pair of limits and sometimes the Hessian, and shares the rest. */
  private static Problem disturb(Problem problem, DenseProblem data, Random random) {
    data.costs[random.nextInt(data.n)] += random.nextGaussian();
    int index = random.nextInt(data.n + data.m);
    double middle = random.nextGaussian();
    data.lower[index] = random.nextBoolean() ? middle : Double.NEGATIVE_INFINITY;
    data.upper[index] =
        random.nextBoolean() ? middle + random.nextInt(3) : Double.POSITIVE_INFINITY;
    boolean newHessian = random.nextInt(3) == 0;
    if (newHessian) {
      data.addSquare(random.doubles(data.n).toArray());
    }
    Problem changed = data.build();
    return problem.toBuilder()
        .hessian(newHessian ? changed.hessian() : problem.hessian())
        .costs(changed.costs())
        .bounds(changed.lower(), changed.upper())
        .rowLimits(changed.rowLower(), changed.rowUpper())
        .build();
  }
}
