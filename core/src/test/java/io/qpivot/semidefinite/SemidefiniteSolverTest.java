package io.qpivot.semidefinite;

import static io.qpivot.semidefinite.PlantedProgram.dot;
import static io.qpivot.semidefinite.SemidefiniteProblem.minimize;
import static io.qpivot.semidefinite.SemidefiniteSolver.solveOnce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.result.Status;
import io.qpivot.semidefinite.PlantedProgram.Kind;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SemidefiniteSolverTest {
  private static void assertOptimum(SemidefiniteProblem problem, double value, double error) {
    SemidefiniteSolution solution = solveOnce(problem);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(value, within(error));
  }

  @Property(tries = 60, seed = "1")
  void findsPlantedOptimaWithTheirDuals(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.OPTIMAL);
    SemidefiniteSolution solution = solveOnce(planted.problem(1, 1));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective())
        .isCloseTo(planted.optimum, within(3e-7 * (1 + Math.abs(planted.optimum))));
    assertThat(planted.leastEigenvalue(solution.x(), -1)).isGreaterThan(-1e-6);
    assertDual(planted, solution.dualMatrix(), planted.costs);
  }

  private static void assertDual(PlantedProgram planted, BlockMatrix matrix, double[] traces) {
    double[] dual = planted.dense(matrix);
    assertThat(SymmetricEigen.valuesOf(planted.size, dual)[0]).isGreaterThan(-1e-9);
    for (int i = 0; i < traces.length; i++) {
      assertThat(dot(planted.matrices[i], dual)).isCloseTo(traces[i], within(1e-5));
    }
  }

  @Property(tries = 20, seed = "2")
  void unitsDoNotChangeTheOptimum(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.OPTIMAL);
    double error = 1e-6 * (10 + Math.abs(planted.optimum));
    for (double unit : new double[] {1e-8, 1e8}) {
      assertOptimum(planted.problem(unit, 1), unit * planted.optimum, unit * error);
      assertOptimum(planted.problem(1, unit), planted.optimum, error);
    }
  }

  @Property(tries = 20, seed = "5")
  void oneRowsUnitDoesNotChangeTheOptimum(@ForAll long seed) {
    for (double unit : new double[] {1e-8, 1e8}) {
      PlantedProgram planted = new PlantedProgram(seed, Kind.OPTIMAL);
      for (double[] matrix : planted.matrices) {
        matrix[matrix.length - 1] *= unit;
      }
      assertOptimum(
          planted.problem(1, 1), planted.optimum, 1e-6 * (10 + Math.abs(planted.optimum)));
    }
  }

  /** The blocks say that x0 is at least 1, and x1 at least 2. */
  @Test
  void blocksInDifferentUnitsDoNotLoosenTheGap() {
    for (double cost : new double[] {1e-8, 1, 1e8}) {
      SemidefiniteProblem.Builder builder = minimize(cost, cost).block(2).block(2);
      for (int b = 0; b < 2; b++) {
        double unit = b == 0 ? 1e8 : 1e-8;
        builder.coefficient(b, b, 0, 0, unit).coefficient(b, b, 1, 1, unit);
        builder.constant(b, 0, 1, (b + 1) * unit);
      }
      assertOptimum(builder.build(), 3 * cost, 1e-6 * cost);
    }
  }

  @Property(tries = 40, seed = "3")
  void provesInfeasibility(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.INFEASIBLE);
    SemidefiniteSolution solution = solveOnce(planted.problem(1, 1));
    assertThat(solution.status()).isEqualTo(Status.INFEASIBLE);
    double[] traces = new double[planted.matrices.length];
    traces[planted.costs.length] = 1;
    assertDual(planted, solution.infeasibilityCertificate().orElseThrow(), traces);
  }

  @Property(tries = 40, seed = "4")
  void provesUnboundedness(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.UNBOUNDED);
    SemidefiniteSolution solution = solveOnce(planted.problem(1, 1));
    assertThat(solution.status()).isEqualTo(Status.UNBOUNDED);
    double[] ray = solution.ray().orElseThrow();
    assertThat(dot(planted.costs, ray)).isCloseTo(-1, within(1e-9));
    assertThat(planted.leastEigenvalue(ray, 0)).isGreaterThan(-1e-9);
    assertThat(planted.leastEigenvalue(solution.x(), -1)).isGreaterThan(-1e-6);
  }

  /** Lovász's number of an odd cycle is n cos(pi/n) / (1 + cos(pi/n)). */
  private static SemidefiniteProblem theta(int nodes) {
    double[] costs = new double[nodes + 1];
    costs[nodes] = 1;
    SemidefiniteProblem.Builder builder = minimize(costs).block(nodes);
    for (int i = 0; i < nodes; i++) {
      builder.coefficient(i, 0, i, (i + 1) % nodes, 1).coefficient(nodes, 0, i, i, 1);
      for (int j = i; j < nodes; j++) {
        builder.constant(0, i, j, 1);
      }
    }
    return builder.build();
  }

  @Test
  void findsTheLovaszNumberOfCycles() {
    assertOptimum(theta(5), Math.sqrt(5), 1e-6);
    double cosine = Math.cos(Math.PI / 31);
    assertOptimum(theta(31), 31 * cosine / (1 + cosine), 1e-5);
  }

  @Test
  void boundsTheLargestCutOfALongSparseCycle() {
    int nodes = 141;
    double[] costs = new double[nodes];
    Arrays.fill(costs, 1);
    SemidefiniteProblem.Builder builder = minimize(costs).block(nodes);
    for (int i = 0; i < nodes; i++) {
      builder
          .coefficient(i, 0, i, i, 1)
          .constant(0, i, i, 0.5)
          .constant(0, i, (i + 1) % nodes, -0.25);
    }
    assertOptimum(builder.build(), nodes * (1 + Math.cos(Math.PI / nodes)) / 2, 3e-5);
  }

  /** The matrix (x0, 1; 1, corner). */
  private static SemidefiniteProblem.Builder hyperbola(double corner, double... costs) {
    return minimize(costs)
        .block(2)
        .coefficient(0, 0, 0, 0, 1)
        .constant(0, 0, 1, -1)
        .constant(0, 1, 1, -corner);
  }

  @Test
  void aDistantOptimumIsNeitherInfeasibleNorUnbounded() {
    assertOptimum(hyperbola(1e-9, 1).build(), 1e9, 1e3);
    SemidefiniteProblem.Builder far = minimize(-1).diagonalBlock(2).coefficient(0, 0, 0, 0, 1);
    assertOptimum(far.coefficient(0, 0, 1, 1, -1e-10).constant(0, 1, 1, -1).build(), -1e10, 1e4);
  }

  @Test
  void claimsNothingOfAWeaklyInfeasibleProblem() {
    assertThat(solveOnce(hyperbola(0, 1).build()).status()).isEqualTo(Status.INACCURATE);
    assertThat(solveOnce(hyperbola(0, 0).build()).status()).isEqualTo(Status.INACCURATE);
  }

  @Test
  void claimsNoOptimumOfAProblemThatIsUnboundedWithoutARay() {
    SemidefiniteProblem.Builder parabola = minimize(0, 1).block(2).constant(0, 1, 1, -1);
    parabola.coefficient(0, 0, 0, 0, 1).coefficient(1, 0, 0, 1, 1);
    assertThat(solveOnce(parabola.build()).status()).isEqualTo(Status.INACCURATE);
  }

  @Test
  void takesDependentUnusedAndCostlessVariables() {
    assertOptimum(hyperbola(1, 1, 2, 0).coefficient(1, 0, 0, 0, 2).build(), 1, 1e-6);
    assertOptimum(hyperbola(1, 0).build(), 0, 0);
    assertOptimum(minimize(1).block(1).coefficient(0, 0, 0, 0, 1).build(), 0, 1e-7);
    assertOptimum(minimize().block(2).constant(0, 0, 0, -1).build(), 0, 0);
    assertThat(solveOnce(hyperbola(1, 1, 3).coefficient(1, 0, 0, 0, 2).build()).status())
        .isEqualTo(Status.UNBOUNDED);
    assertThat(solveOnce(hyperbola(1, 1, 2).build()).ray().orElseThrow()).containsExactly(0, -0.5);
  }

  @Test
  void aRayWithoutAFeasiblePointIsInfeasible() {
    assertThat(solveOnce(hyperbola(-1, -1).build()).status()).isEqualTo(Status.INFEASIBLE);
    assertThat(solveOnce(hyperbola(-1, 1, 1).build()).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void keepsToItsSettings() {
    try (SemidefiniteSolver solver =
        new SemidefiniteSolver(Settings.defaults().withIterationLimit(2))) {
      SemidefiniteSolution solution = solver.solve(theta(5));
      assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
      assertThat(solution.iterations()).isEqualTo(2);
      assertThat(solution.tolerance()).isEqualTo(1e-7);
    }
    try (SemidefiniteSolver solver =
        new SemidefiniteSolver(Settings.defaults().withTolerance(1e-10))) {
      assertThat(solver.solve(theta(5)).objective()).isCloseTo(Math.sqrt(5), within(1e-9));
    }
  }

  @Test
  void refusesBadEntries() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hyperbola(1, 1).constant(0, 2, 0, 1))
        .withMessageContaining("no row 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> minimize(1).diagonalBlock(2).constant(0, 0, 1, 1))
        .withMessageContaining("off a diagonal");
    assertThatIllegalArgumentException().isThrownBy(() -> hyperbola(Double.NaN, 1));
  }

  /** Minimise x0 with (x0 - offset, 1; 1, x1) semidefinite. */
  @Test
  void anInfimumThatIsNotAttainedIsNotOptimal() {
    for (double offset : new double[] {0, 1, -1e3}) {
      SemidefiniteProblem.Builder open =
          hyperbola(0, 1, 0).coefficient(1, 0, 1, 1, 1).constant(0, 0, 0, offset);
      SemidefiniteSolution solution = solveOnce(open.build());
      assertThat(solution.status()).isEqualTo(Status.INACCURATE);
      assertThat(solution.message()).contains("attained");
      assertThat(solution.objective()).isCloseTo(offset, within(1e-3));
      open.block(1).coefficient(1, 1, 0, 0, -1).constant(1, 0, 0, -1e5);
      assertOptimum(open.build(), offset + 1e-5, 1e-7 * (1 + Math.abs(offset)));
    }
  }

  /** The matrix (x0 - 1, x2; x2, x1) leaves x1 free to grow, but nothing is gained by that. */
  @Test
  void anOptimumWithARowToSpareIsAttained() {
    SemidefiniteProblem.Builder builder = minimize(1, 0, 0).block(2).constant(0, 0, 0, 1);
    builder.coefficient(0, 0, 0, 0, 1).coefficient(1, 0, 1, 1, 1).coefficient(2, 0, 0, 1, 1);
    assertOptimum(builder.build(), 1, 1e-6);
    assertOptimum(
        builder.block(1).coefficient(2, 1, 0, 0, 1).constant(1, 0, 0, -3).build(), 1, 1e-6);
  }

  @Test
  void oneFarLimitMayBindWhileAnotherIsIdle() {
    SemidefiniteProblem.Builder builder =
        hyperbola(0, 1, -1).coefficient(1, 0, 1, 1, 1).diagonalBlock(2);
    builder.coefficient(1, 1, 0, 0, -1).constant(1, 0, 0, -1e9);
    builder.coefficient(0, 1, 1, 1, -1).constant(1, 1, 1, -1e19);
    assertOptimum(builder.build(), -1e9, 1e3);
  }

  @Test
  void nearlyParallelRowsDoNotConflict() {
    SemidefiniteProblem.Builder builder = minimize(0, 0).diagonalBlock(2).constant(0, 0, 0, 1);
    builder.coefficient(0, 0, 0, 0, 1).coefficient(1, 0, 0, 0, -1);
    builder.coefficient(0, 0, 1, 1, -1).coefficient(1, 0, 1, 1, 1 + 1e-11);
    assertThat(solveOnce(builder.build()).status()).isIn(Status.OPTIMAL, Status.INACCURATE);
  }

  /** Minimise x0 with (x0, x1 - 0.3; x1 - 0.3, 1) semidefinite. */
  @Test
  void aSquareThatVanishesIsOptimalAtZero() {
    SemidefiniteProblem.Builder builder =
        minimize(1, 0).block(2).constant(0, 1, 1, -1).constant(0, 0, 1, 0.3);
    assertOptimum(builder.coefficient(0, 0, 0, 0, 1).coefficient(1, 0, 0, 1, 1).build(), 0, 1e-12);
  }
}
