package io.qpivot;

import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Direction;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SolutionPathTest {
  private static final Problem WOLFE =
      Problem.builder(3)
          .hessian(Hessian.dense(new double[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}))
          .bounds(0, POSITIVE_INFINITY)
          .rows(Matrix.dense(new double[][] {{1, -1, 1}}), new double[] {1}, new double[] {1})
          .build();
  private static final Direction WOLFES_COSTS = Direction.none().withCosts(1, 0, -2);

  private static SolutionPath trace(Problem problem, Direction direction) {
    try (Solver solver = new Solver()) {
      return solver.trace(problem, direction);
    }
  }

  private static void assertBreakpoint(PathPoint point, double parameter, double... x) {
    assertThat(point.parameter()).isCloseTo(parameter, within(1e-14));
    assertThat(point.x()).containsExactly(x, within(1e-14));
  }

  @Test
  void reproducesWolfesExample() {
    SolutionPath path = trace(WOLFE, WOLFES_COSTS);
    List<PathPoint> breakpoints = path.breakpoints();
    assertThat(breakpoints).hasSize(3);
    assertBreakpoint(breakpoints.get(0), 0, 0.5, 0, 0.5);
    assertBreakpoint(breakpoints.get(1), 1 / 3.0, 0, 0, 1);
    assertBreakpoint(breakpoints.get(2), 0.5, 0, 0, 1);
    assertThat(path.ray().orElseThrow()).containsExactly(new double[] {0, 1, 1}, within(1e-14));
    assertBreakpoint(path.at(0.25), 0.25, 0.125, 0, 0.875);
    PathPoint far = path.at(1);
    assertBreakpoint(far, 1, 0, 0.5, 1.5);
    assertThat(far.objective()).isCloseTo(-1.75, within(1e-14));
    assertThat(far.rowDuals()).containsExactly(new double[] {-0.5}, within(1e-14));
    assertThat(far.boundDuals()).containsExactly(new double[] {1.5, 0, 0}, within(1e-14));
  }

  @Test
  void stopsWhereItIsTold() {
    try (Solver solver = new Solver()) {
      SolutionPath path = solver.trace(WOLFE, WOLFES_COSTS, point -> point.parameter() > 0);
      assertThat(path.status()).isEqualTo(Status.OPTIMAL);
      assertThat(path.end()).isEqualTo(PathEnd.UNKNOWN);
      assertThat(path.breakpoints()).hasSize(2);
      assertThatIllegalArgumentException().isThrownBy(() -> path.at(0.4));
      assertThat(solver.solve(WOLFE).x())
          .containsExactly(new double[] {0.5, 0, 0.5}, within(1e-14));
    }
  }

  @Test
  void startsAtTheBestOfSeveralOptimaAndJumpsWhereCostsCross() {
    Problem twins =
        Problem.named()
            .variable("poor", 0, 1)
            .variable("good", 0, 1)
            .variable("late", 0, 1)
            .linear(2, "late")
            .row("budget", 1, Map.of("poor", 1, "good", 1, "late", 1), 1)
            .build();
    List<PathPoint> points = trace(twins, Direction.none().withCosts(-1, -2, -3)).breakpoints();
    assertThat(points).hasSize(3);
    assertBreakpoint(points.get(0), 0, 0, 1, 0);
    assertBreakpoint(points.get(1), 2, 0, 1, 0);
    assertBreakpoint(points.get(2), 2, 0, 0, 1);
  }

  @Test
  void endsWhereTheProblemLosesItsOptimum() {
    Problem line =
        Problem.named()
            .variable("a", 0, 3)
            .variable("b", NEGATIVE_INFINITY, 0)
            .linear(-2, "b")
            .row("floor", 1, Map.of("a", 1), POSITIVE_INFINITY)
            .build();
    SolutionPath rising =
        trace(line, Direction.none().withRowLimits(new double[] {1}, new double[1]));
    assertThat(rising.end()).isEqualTo(PathEnd.INFEASIBLE);
    assertBreakpoint(rising.at(2), 2, 3, 0);
    assertThat(rising.infeasibilityCertificate().orElseThrow().boundDuals()).containsExactly(-1, 0);
    SolutionPath turning = trace(line, Direction.none().withCosts(0, 1));
    assertThat(turning.end()).isEqualTo(PathEnd.UNBOUNDED);
    assertThat(turning.ray().orElseThrow()).containsExactly(0, -1);
  }

  @Property(tries = 400, seed = "1")
  void agreesWithSeparateSolvesOnDegenerateProblems(
      @ForAll int seed, @ForAll boolean costsMove, @ForAll boolean limitsMove) {
    Random random = new Random(seed);
    DenseProblem data = new Planted(seed, seed % 5 == 0 ? 30 : 8).problem;
    Direction direction = limitsMove ? movingLimits(data, random) : Direction.none();
    direction = costsMove ? direction.withCosts(smallNumbers(data.n, random)) : direction;
    Problem problem = data.build();
    SolutionPath path = trace(problem, direction);
    assertThat(path.status()).isEqualTo(Status.OPTIMAL);
    double last = path.breakpoints().get(path.breakpoints().size() - 1).parameter();
    for (int sample = 0; sample < 3; sample++) {
      double parameter = random.nextDouble() * (path.end() == PathEnd.RAY ? 2 * last + 1 : last);
      double expected = Solver.solveOnce(direction.applyTo(problem, parameter)).objective();
      assertThat(path.at(parameter).objective())
          .isCloseTo(expected, within(1e-8 * (1 + Math.abs(expected))));
    }
    if (path.end() != PathEnd.RAY) {
      assertThat(Solver.solveOnce(direction.applyTo(problem, 1.01 * last + 0.01)).status())
          .isIn(Status.INFEASIBLE, Status.UNBOUNDED);
    }
  }

  private static double[] smallNumbers(int count, Random random) {
    return random.ints(count, -2, 3).asDoubleStream().toArray();
  }

  /** Carries the feasible set along a vector, while some limits widen and some close in. */
  private static Direction movingLimits(DenseProblem data, Random random) {
    double[] move = smallNumbers(data.n, random);
    double[] lower = new double[data.n + data.m];
    double[] upper = new double[lower.length];
    for (int i = 0; i < lower.length; i++) {
      lower[i] = data.valueOf(i, move) + (random.nextInt(12) == 0 ? 1 : 0);
      upper[i] = data.valueOf(i, move) + (random.nextInt(4) == 0 ? 1 : 0);
    }
    return Direction.none()
        .withBounds(Arrays.copyOf(lower, data.n), Arrays.copyOf(upper, data.n))
        .withRowLimits(
            Arrays.copyOfRange(lower, data.n, lower.length),
            Arrays.copyOfRange(upper, data.n, upper.length));
  }
}
