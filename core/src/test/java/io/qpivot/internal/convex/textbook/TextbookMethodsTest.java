package io.qpivot.internal.convex.textbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Wolfe's short form and enumeration, against planted answers and against the engine. */
class TextbookMethodsTest {
  private static Solution solve(Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  private static Solution solve(DenseProblem problem, Method method) {
    return solve(problem.build(), Settings.defaults().withMethod(method));
  }

  private static void assertObjective(Solution solution, double scale, double expected) {
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective() / scale)
        .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
  }

  @ParameterizedTest
  @CsvSource({"WOLFE, 6, 300", "WOLFE, 25, 60", "ENUMERATE, 4, 150"})
  void provesPlantedAnswers(Method method, int size, int seeds) {
    for (int seed = 0; seed < seeds; seed++) {
      Planted planted = new Planted(seed, size);
      double best = planted.problem.objective(planted.x);
      Solution solution = solve(planted.problem, method);
      Proofs.assertOptimal(planted.problem, solution);
      assertObjective(solution, 1, best);
      DenseProblem infeasible = planted.infeasible();
      Proofs.assertInfeasible(infeasible, solve(infeasible, method));
      DenseProblem unbounded = planted.unbounded();
      Proofs.assertUnbounded(unbounded, solve(unbounded, method));
      double scale = seed % 2 == 0 ? 1e-8 : 1e8;
      planted.problem.scaleObjective(scale);
      assertObjective(solve(planted.problem, method), scale, best);
    }
  }

  @Test
  void allMethodsAgreeOnRandomCosts() {
    Random random = new Random(1);
    for (int seed = 0; seed < 200; seed++) {
      DenseProblem problem = new Planted(seed, 4).problem;
      for (int j = 0; j < problem.n; j++) {
        problem.costs[j] = random.nextInt(7) - 3;
      }
      Solution reference = solve(problem, Method.LEMKE);
      for (Method method : List.of(Method.WOLFE, Method.ENUMERATE)) {
        Solution solution = solve(problem, method);
        assertThat(solution.status()).as("%s %d", method, seed).isEqualTo(reference.status());
        if (reference.status() == Status.OPTIMAL) {
          assertObjective(solution, 1, reference.objective());
        }
      }
    }
  }

  @Test
  void bealesRuleEndsTheStallOnASingularHessian() {
    Problem linear = Problem.builder(1).costs(-1).bounds(0, 3).build();
    List<String> lines = new ArrayList<>();
    Solution solution =
        solve(linear, Settings.defaults().withMethod(Method.WOLFE).withTrace(lines::add));
    assertThat(solution.x()).containsExactly(3);
    assertThat(solution.boundDuals()).containsExactly(-1);
    assertThat(lines.get(0)).contains("enters x1 by Beale's rule");
  }

  @ParameterizedTest
  @EnumSource(names = {"WOLFE", "ENUMERATE"})
  void distantBoundsCostNoDigits(Method method) {
    Problem problem =
        Problem.named().variable("x", -1e15, 1e15).quadratic(1, "x", "x").linear(-0.2, "x").build();
    assertThat(solve(problem, Settings.defaults().withMethod(method)).value("x")).isEqualTo(0.1);
  }

  @ParameterizedTest
  @EnumSource(names = {"WOLFE", "ENUMERATE"})
  void honoursLimitsAndRefusesLargeProblems(Method method) {
    Settings settings = Settings.defaults().withMethod(method);
    Problem box = Problem.builder(3).costs(-1, -1, -1).bounds(0, 1).build();
    Solution stopped = solve(box, settings.withIterationLimit(1));
    assertThat(stopped.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(stopped.iterations()).isEqualTo(1);
    Problem large = Problem.builder(method == Method.WOLFE ? 501 : 13).bounds(0, 1).build();
    assertThatThrownBy(() -> solve(large, settings))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("at most", "use pivot");
  }
}
