package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import io.qpivot.testing.Proofs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dense problems of any shape end rightly, and in few steps. */
class DenseShapesTest {
  private static final int VARIABLES = 60;
  private static final double[] ONES = DoubleStream.generate(() -> 1).limit(VARIABLES).toArray();

  /**
   * The optimum is at one in every variable. About half of the freedom is taken by limits, or as
   * much as the rank needs.
   */
  private static DenseProblem shaped(int rows, int equalities, int rank, double ridge) {
    Random random = new Random(rows + rank);
    DenseProblem problem = new DenseProblem(VARIABLES, rows);
    for (int k = 0; k < rank; k++) {
      problem.addSquare(random.doubles(VARIABLES, -0.2, 0.2).toArray());
    }
    double activeShare =
        (VARIABLES - equalities)
            * (rank < VARIABLES / 2 ? 1 : 0.5)
            / (VARIABLES + rows - equalities);
    for (int index = 0; index < VARIABLES + rows; index++) {
      boolean equality = index >= VARIABLES && index < VARIABLES + equalities;
      double dual = equality || random.nextDouble() < activeShare ? random.nextDouble(0.1, 1) : 0;
      problem.lower[index] = dual > 0 ? 0 : -random.nextDouble(0.1, 1);
      problem.upper[index] = equality ? 0 : 1;
      if (index < VARIABLES) {
        problem.hessian[index][index] += ridge;
        problem.costs[index] = dual;
      } else {
        problem.rows[index - VARIABLES] = random.doubles(VARIABLES, -0.2, 0.2).toArray();
        Vectors.addScaled(VARIABLES, dual, problem.rows[index - VARIABLES], 0, problem.costs, 0);
      }
      problem.lower[index] += problem.valueOf(index, ONES);
      problem.upper[index] += problem.valueOf(index, ONES);
    }
    Arrays.setAll(
        problem.costs, j -> problem.costs[j] - DenseProblem.dot(problem.hessian[j], ONES));
    return problem;
  }

  @ParameterizedTest
  @CsvSource({
    "2, 0, 40, 1e-7, block descent",
    "20, 20, 6, 0, block descent",
    "25, 5, 40, 0, block descent",
    "100, 0, 60, 0.1, block descent",
    "600, 20, 60, 0.01, block descent",
    "300, 10, 6, 0, interior point",
    "150, 0, 0, 0, interior point",
    "45, 20, 0, 1e-3, interior point"
  })
  void eachShapeTakesFewSteps(int rows, int equalities, int rank, double ridge, String stage) {
    DenseProblem problem = shaped(rows, equalities, rank, ridge);
    List<String> stages = new ArrayList<>();
    Solution found =
        solve(
            problem.build(),
            Settings.defaults().withProgressListener(step -> stages.add(step.stage())));
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.objective()).isCloseTo(problem.objective(ONES), within(1e-9));
    Proofs.assertFeasible(problem, found.x());
    assertThat(stages).startsWith(stage).hasSizeLessThan(VARIABLES);
  }

  @Property(tries = 300, seed = "3")
  void degenerateProblemsEndAsPlanted(@ForAll int seed) {
    Planted planted = new Planted(seed, 70);
    Status ending =
        List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED).get(Math.floorMod(seed, 3));
    DenseProblem problem =
        switch (ending) {
          case INFEASIBLE -> planted.infeasible();
          case UNBOUNDED -> planted.unbounded();
          default -> planted.problem;
        };
    Solution found = solve(problem.build(), Settings.defaults());
    assertThat(found.status()).isEqualTo(ending);
    if (ending == Status.OPTIMAL) {
      double minimum = problem.objective(planted.x);
      assertThat(found.objective()).isCloseTo(minimum, within(1e-7 * (1 + Math.abs(minimum))));
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 6", "100, 60", "200, 6"})
  void aStopAtAnyStepIsALimit(int rows, int rank) {
    Problem problem = shaped(rows, 10, rank, 0).build();
    for (long limit = 0; limit < solve(problem, Settings.defaults()).iterations(); limit += 2) {
      Solution found = solve(problem, Settings.defaults().withIterationLimit(limit));
      assertThat(found.status()).isIn(Status.LIMIT_REACHED, Status.OPTIMAL);
      assertThat(found.iterations()).isLessThanOrEqualTo(limit);
    }
  }

  /** Every row passes through the point of all ones, and no other point is feasible. */
  @Test
  void aDegenerateVertexTakesFewPivots() {
    Random random = new Random(1);
    DenseProblem problem = new DenseProblem(VARIABLES, 5 * VARIABLES);
    for (int j = 0; j < VARIABLES; j++) {
      problem.hessian[j][j] = 1;
      problem.costs[j] = 100 * random.nextGaussian();
      problem.lower[j] = Double.NEGATIVE_INFINITY;
      problem.upper[j] = Double.POSITIVE_INFINITY;
    }
    for (int i = 0; i < problem.rows.length; i++) {
      problem.rows[i] = random.doubles(VARIABLES, -1, 1).toArray();
      problem.lower[VARIABLES + i] = DenseProblem.dot(problem.rows[i], ONES);
      problem.upper[VARIABLES + i] = Double.POSITIVE_INFINITY;
    }
    Solution found = solve(problem.build(), Settings.defaults());
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.x()).containsExactly(ONES, within(1e-9));
    assertThat(found.iterations()).isLessThan(VARIABLES);
  }

  /** The first variable has a gain and no curvature, and only loosens the rows. */
  @ParameterizedTest
  @CsvSource({"150, 0", "300, 6", "100, 60"})
  void aRayOfTheInteriorPointNeedsNoPivots(int rows, int rank) {
    DenseProblem problem = shaped(rows, 0, rank, 0);
    for (int j = 0; j < VARIABLES; j++) {
      problem.hessian[0][j] = 0;
      problem.hessian[j][0] = 0;
    }
    problem.costs[0] = -1;
    Arrays.fill(problem.upper, Double.POSITIVE_INFINITY);
    Arrays.stream(problem.rows).forEach(row -> row[0] = Math.abs(row[0]));
    List<String> stages = new ArrayList<>();
    Solution found =
        solve(
            problem.build(),
            Settings.defaults().withProgressListener(step -> stages.add(step.stage())));
    assertThat(found.status()).isEqualTo(Status.UNBOUNDED);
    Proofs.assertFeasible(problem, found.x());
    assertThat(stages).doesNotContain("pivoting");
  }

  @Test
  void aWarmStartFarFromTheOptimumGivesUpItsPivots() {
    DenseProblem problem = shaped(300, 0, 0, 0);
    double[] opposite = Arrays.stream(problem.costs).map(cost -> -cost).toArray();
    Problem built = problem.build();
    try (Solver solver = new Solver()) {
      solver.solve(built.toBuilder().costs(opposite).build());
      Solution found = solver.solve(built);
      assertThat(found.objective()).isCloseTo(problem.objective(ONES), within(1e-9));
      assertThat(found.iterations()).isLessThan(2 * VARIABLES);
    }
  }

  /** A sum of bells is fitted to a wave, and kept above zero at the sample points. */
  @Test
  void rowsThatFadeAlongABandSurviveOddUnits() {
    Solution plain = solve(bells(0), Settings.defaults());
    Solution odd = solve(bells(3), Settings.defaults());
    assertThat(odd.status()).isEqualTo(plain.status()).isEqualTo(Status.OPTIMAL);
    assertThat(odd.objective()).isCloseTo(plain.objective(), within(1e-8));
  }

  private static Problem bells(int decades) {
    int n = 150;
    double[] units =
        new Random(1).ints(n, -decades, decades + 1).mapToDouble(k -> Math.pow(10, k)).toArray();
    DenseProblem problem = new DenseProblem(n, 4 * n);
    Arrays.fill(problem.lower, 0, n, Double.NEGATIVE_INFINITY);
    Arrays.fill(problem.lower, n, 5 * n, 0);
    Arrays.fill(problem.upper, Double.POSITIVE_INFINITY);
    for (int i = 0; i < 4 * n; i++) {
      double place = i / 4.0;
      Arrays.setAll(problem.rows[i], j -> units[j] * Math.exp(-Math.pow(j - place, 2) / 4));
      problem.addSquare(problem.rows[i]);
      Vectors.addScaled(n, -Math.sin(place / 8), problem.rows[i], 0, problem.costs, 0);
    }
    return problem.build();
  }

  private static Solution solve(Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }
}
