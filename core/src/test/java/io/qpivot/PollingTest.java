package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.fit.LeastSquares;
import io.qpivot.internal.linalg.matrix.NullSpace;
import io.qpivot.internal.linalg.matrix.ShiftedCholesky;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Watch;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.Progress;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Long work polls the budget, and a stop at any poll is a status. No clock is read. */
class PollingTest {
  /** Cancels from a given poll on, and counts them all. */
  private static final class Polls implements BooleanSupplier {
    long count;
    long allowed = Long.MAX_VALUE;

    @Override
    public boolean getAsBoolean() {
      return count++ >= allowed;
    }
  }

  private static double[][] gaussian(int rows, int columns) {
    Random random = new Random(rows);
    double[][] entries = new double[rows][];
    Arrays.setAll(
        entries, i -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray());
    return entries;
  }

  private static double[][] symmetric(int order, double diagonal) {
    double[][] entries = gaussian(order, order);
    for (int i = 0; i < order; i++) {
      for (int j = 0; j <= i; j++) {
        entries[i][j] = i == j ? diagonal : entries[j][i];
      }
    }
    return entries;
  }

  private static Problem.Builder boxWithEqualities(int variables, int rows) {
    return Problem.builder(variables)
        .bounds(-1, 1)
        .costs(gaussian(1, variables)[0])
        .rows(Matrix.dense(gaussian(rows, variables)), new double[rows], new double[rows]);
  }

  private static long pollsOf(Consumer<Watch> work) {
    Polls polls = new Polls();
    work.accept(new Watch(new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, polls, null)));
    return polls.count;
  }

  @Test
  void cubicWorkPollsOnceInAMillionOperationsAtLeast() {
    int order = 300;
    long least = (long) order * order * order / 3_000_000;
    double[] matrix =
        Arrays.stream(symmetric(order, order)).flatMapToDouble(Arrays::stream).toArray();
    assertThat(pollsOf(watch -> ShiftedCholesky.of(order, matrix, 0, watch))).isGreaterThan(least);
    long values = pollsOf(watch -> SymmetricEigen.valuesOf(order, matrix, watch));
    assertThat(values).isGreaterThan(least);
    assertThat(pollsOf(watch -> SymmetricEigen.of(order, matrix, watch)))
        .isGreaterThan(values + least);
    Function<Watch, NullSpace> space =
        watch -> new NullSpace(order, List.of(gaussian(order - 1, order)), 0, watch);
    long reflections = pollsOf(space::apply);
    assertThat(reflections).isGreaterThan(least);
    assertThat(pollsOf(watch -> space.apply(watch).reduce(matrix)))
        .isGreaterThan(reflections + least);
  }

  @Test
  void theNullSpaceTestIsCutOff() {
    Problem problem = boxWithEqualities(300, 100).hessian(Hessian.dense(symmetric(300, 0))).build();
    try (Solver solver = new Solver(Settings.defaults().withCancellation(() -> true))) {
      Solution solution = solver.solve(problem);
      assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
      assertThat(solution.curvature()).isEqualTo(Curvature.UNKNOWN);
    }
  }

  /** The same solver must still find the answer after each stop. */
  private static void assertStopsAnywhere(Problem problem, Settings settings, int stops) {
    Polls polls = new Polls();
    try (Solver solver = new Solver(settings.withCancellation(polls))) {
      Solution whole = solver.solve(problem);
      assertThat(whole.status()).isIn(Status.OPTIMAL, Status.LOCAL_OPTIMUM);
      long total = polls.count;
      for (int stop = 0; stop < stops; stop++) {
        solver.reset();
        polls.count = 0;
        polls.allowed = total * stop / stops;
        Solution cut = solver.solve(problem);
        assertThat(cut.status()).isIn(Status.LIMIT_REACHED, whole.status());
        assertThat(polls.count).isLessThanOrEqualTo(polls.allowed + 1);
        polls.allowed = Long.MAX_VALUE;
        Solution again = solver.solve(problem);
        assertThat(again.status()).isEqualTo(whole.status());
        assertThat(again.objective())
            .isCloseTo(whole.objective(), within(1e-6 * Math.abs(whole.objective())));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"PIVOT", "LEMKE", "INTERIOR", "FRANK_WOLFE", "WOLFE", "ENUMERATE"})
  void convexMethodsStopAnywhere(Method method) {
    Problem problem = boxWithEqualities(5, 2).hessian(Hessian.dense(symmetric(5, 4))).build();
    assertStopsAnywhere(problem, Settings.defaults().withMethod(method), 20);
  }

  @Test
  void searchesStopAnywhere() {
    Problem small = boxWithEqualities(6, 2).hessian(Hessian.dense(symmetric(6, 0))).build();
    assertStopsAnywhere(small, Settings.defaults().withNonconvex(Nonconvex.GLOBAL), 10);
    Problem large = boxWithEqualities(80, 30).hessian(Hessian.dense(symmetric(80, 0))).build();
    assertStopsAnywhere(large, Settings.defaults(), 4);
  }

  @Test
  void theSimplexMethodRecoversFromAStopInsideItsFactorisation() {
    Problem problem = boxWithEqualities(150, 120).build();
    Polls polls = new Polls();
    // The method polls once for each step, so a second poll in a row comes from the factorisation.
    long[] inFactor = {0};
    long[] atLastStep = {0};
    Settings settings = Settings.defaults().withMethod(Method.SIMPLEX).withCancellation(polls);
    Consumer<Progress> listener =
        progress -> {
          inFactor[0] = polls.count - atLastStep[0] > 1 ? polls.count - 2 : inFactor[0];
          atLastStep[0] = polls.count;
        };
    try (Solver solver = new Solver(settings.withProgressListener(listener))) {
      double optimum = solver.solve(problem).objective();
      assertThat(inFactor[0]).isGreaterThan(50);
      solver.reset();
      polls.count = 0;
      polls.allowed = inFactor[0];
      assertThat(solver.solve(problem).status()).isEqualTo(Status.LIMIT_REACHED);
      polls.allowed = Long.MAX_VALUE;
      assertThat(solver.solve(problem).objective()).isCloseTo(optimum, within(1e-9));
    }
  }

  @Test
  void aFitStopsAnywhere() {
    double[][] design = gaussian(30, 6);
    Arrays.stream(design).forEach(row -> row[0] = row[1] + 1e-9 * row[0]);
    LeastSquares problem = LeastSquares.of(design, gaussian(1, 30)[0]).nonNegative();
    double least = problem.solve().residualNorm();
    Polls polls = new Polls();
    try (Solver solver = new Solver(Settings.defaults().withCancellation(polls))) {
      problem.solve(solver);
      for (long allowed = polls.count - 1; allowed >= 0; allowed--) {
        solver.reset();
        polls.count = 0;
        polls.allowed = allowed;
        assertThat(problem.solve(solver).status()).isEqualTo(Status.LIMIT_REACHED);
        polls.allowed = Long.MAX_VALUE;
        assertThat(problem.solve(solver).residualNorm()).isCloseTo(least, within(1e-9));
      }
    }
  }
}
