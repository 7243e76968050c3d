package io.qpivot.nativebridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Backend;
import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Methods and back ends must agree with the planted answer, and so with each other. */
class DifferentialTest {
  private static final int PROBLEMS = Integer.getInteger("qpivot.problems", 600);
  private static final int LARGEST_SIZE = 15;
  private static final List<Method> METHODS =
      List.of(Method.AUTO, Method.PIVOT, Method.LEMKE, Method.INTERIOR, Method.FRANK_WOLFE);
  private static final List<Backend> BACKENDS =
      List.of(Backend.JAVA, Backend.JBLAS, Backend.OPENBLAS);
  private static final List<Status> ENDINGS =
      List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);

  private final List<String> faults = new ArrayList<>();
  private final Map<Method, Integer> unproven = new TreeMap<>();

  private record Case(int seed, Problem problem, Status ending, double weight, double minimum) {
    static Case of(int seed) {
      Planted planted = new Planted(seed, LARGEST_SIZE);
      double minimum = planted.problem.objective(planted.x);
      Status ending = ENDINGS.get(seed % 3);
      DenseProblem data =
          switch (ending) {
            case INFEASIBLE -> planted.infeasible();
            case UNBOUNDED -> planted.unbounded();
            default -> planted.problem;
          };
      double weight = 1;
      if (seed % 2 == 1) {
        weight = Math.pow(1e8, seed / 6 % 3 - 1);
        data.scaleObjective(weight);
        data.rescale(new Random(seed), 6);
      }
      return new Case(seed, data.build(), ending, weight, minimum);
    }

    boolean isMetBy(Solution found) {
      double error = Math.abs(found.objective() / weight - minimum);
      return found.status() == ending
          && (ending != Status.OPTIMAL || error <= 1e-7 * (1 + Math.abs(minimum)));
    }
  }

  @Test
  void noStatusIsFalseAndNoSolveHangs() {
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Case planted = Case.of(seed);
      for (Method method : METHODS) {
        solve(planted, method, BACKENDS.get((seed / 18 + method.ordinal()) % BACKENDS.size()));
      }
    }
    System.out.printf(
        "%d problems, %d faults; inaccurate: %s%n", PROBLEMS, faults.size(), unproven);
    assertThat(faults).isEmpty();
    assertThat(unproven.getOrDefault(Method.AUTO, 0)).isLessThanOrEqualTo(PROBLEMS / 1000);
  }

  private void solve(Case planted, Method method, Backend backend) {
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withBackend(backend)
            .withThreads(1)
            .withTimeLimit(Duration.ofSeconds(20));
    try (Solver solver = new Solver(settings)) {
      Solution found = solver.solve(planted.problem());
      if (found.status() == Status.INACCURATE) {
        unproven.merge(method, 1, Integer::sum);
      } else if (!planted.isMetBy(found)) {
        faults.add("seed " + planted.seed() + ", " + method + " on " + backend + ": " + found);
      }
    }
  }
}
