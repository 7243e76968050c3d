package io.qpivot.semidefinite;

import static io.qpivot.semidefinite.PlantedProgram.dot;
import static io.qpivot.semidefinite.SemidefiniteProblem.minimize;
import static io.qpivot.semidefinite.SemidefiniteSolver.solveOnce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.semidefinite.PlantedProgram.Kind;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Units, idle limits and unrelated variables change neither a status nor an optimum. */
class SemidefiniteMetamorphicTest {
  /**
   * The planted program with each variable and row in a unit of its own, idle bounds, and a last
   * variable that nothing links to the others. The units of the variables are written out.
   */
  private static SemidefiniteProblem disguised(
      PlantedProgram planted, long seed, double[] units, boolean boxed) {
    Random random = new Random(~seed);
    int count = units.length;
    double reach = random.nextBoolean() ? 8 : 0;
    DoubleSupplier unit = () -> Math.pow(10, reach * random.nextDouble(-1, 1));
    Arrays.setAll(units, i -> unit.getAsDouble());
    double[] roots = DoubleStream.generate(unit).limit(planted.size).map(Math::sqrt).toArray();
    double[] costs = new double[count + 1];
    double weight = unit.getAsDouble();
    Arrays.setAll(costs, i -> i < count ? weight * planted.costs[i] * units[i] : 1);
    SemidefiniteProblem.Builder builder =
        minimize(costs)
            .block(planted.order)
            .diagonalBlock(planted.size - planted.order)
            .diagonalBlock(2 * count + 1);
    for (int k = 0; k <= count; k++) {
      for (int i = 0; i < planted.size; i++) {
        int block = i < planted.order ? 0 : 1;
        int first = block * planted.order;
        for (int j = i; j < Math.max(planted.order, i + 1); j++) {
          double value = roots[i] * planted.matrices[k][i * planted.size + j] * roots[j];
          if (k < count) {
            builder.coefficient(k, block, i - first, j - first, value * units[k]);
          } else {
            builder.constant(block, i - first, j - first, value);
          }
        }
      }
    }
    for (int row = 0; row < 2 * count && boxed; row++) {
      if (random.nextInt(3) > 0) {
        builder.coefficient(row / 2, 2, row, row, row % 2 == 0 ? 1 : -1);
        builder.constant(2, row, row, -Math.pow(10, random.nextDouble(7, 19)) / units[row / 2]);
      }
    }
    builder.coefficient(count, 2, 2 * count, 2 * count, 1);
    return builder.constant(2, 2 * count, 2 * count, Math.pow(10, random.nextInt(13))).build();
  }

  private static SemidefiniteSolution solve(
      PlantedProgram planted, long seed, double[] units, boolean boxed) {
    return solveOnce(disguised(planted, seed, units, boxed));
  }

  @Property(tries = 60, seed = "1")
  void anOptimumStays(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.OPTIMAL);
    double[] units = new double[planted.costs.length];
    SemidefiniteSolution solution = solve(planted, seed, units, seed % 2 == 0);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    double[] x = Arrays.copyOf(solution.x(), units.length);
    Arrays.setAll(x, i -> x[i] * units[i]);
    assertThat(dot(planted.costs, x))
        .isCloseTo(planted.optimum, within(1e-6 * (1 + Math.abs(planted.optimum))));
    assertThat(planted.leastEigenvalue(x, -1)).isGreaterThan(-1e-6);
  }

  @Property(tries = 40, seed = "2")
  void aConflictStays(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.INFEASIBLE);
    assertThat(solve(planted, seed, new double[planted.costs.length], seed % 2 == 0).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Property(tries = 40, seed = "3")
  void aRayStays(@ForAll long seed) {
    PlantedProgram planted = new PlantedProgram(seed, Kind.UNBOUNDED);
    assertThat(solve(planted, seed, new double[planted.costs.length], false).status())
        .isEqualTo(Status.UNBOUNDED);
  }

  /**
   * The least trace of a P with -A'P - PA - I semidefinite is that of the solution of Lyapunov's
   * equation, (det A + |A|^2 / 2) / (-tr A det A).
   */
  @Property(tries = 60, seed = "4")
  void stiffLyapunovProgramsHaveTheirClosedForm(@ForAll long seed) {
    Random random = new Random(seed);
    double slow = Math.pow(10, random.nextDouble(-3, 0));
    double fast = Math.pow(10, random.nextDouble(0, 3));
    double a = random.nextDouble(-2, 1) * fast;
    double d = -slow - fast - a;
    double b = fast * random.nextDouble(0.3, 2);
    double c = (a * d - slow * fast) / b;
    SemidefiniteProblem.Builder builder =
        minimize(1, 0, 1).block(2).constant(0, 0, 0, 1).constant(0, 1, 1, 1);
    builder.coefficient(0, 0, 0, 0, -2 * a).coefficient(0, 0, 0, 1, -b);
    builder
        .coefficient(1, 0, 0, 0, -2 * c)
        .coefficient(1, 0, 0, 1, -a - d)
        .coefficient(1, 0, 1, 1, -2 * b);
    builder.coefficient(2, 0, 0, 1, -c).coefficient(2, 0, 1, 1, -2 * d);
    if (seed % 2 == 0) {
      // P lies below a huge multiple of the identity.
      double far = Math.pow(10, random.nextInt(12, 20));
      builder.block(2).constant(1, 0, 0, -far).constant(1, 1, 1, -far);
      builder.coefficient(0, 1, 0, 0, -1).coefficient(1, 1, 0, 1, -1).coefficient(2, 1, 1, 1, -1);
    }
    double trace =
        (slow * fast + (a * a + b * b + c * c + d * d) / 2) / ((slow + fast) * slow * fast);
    SemidefiniteSolution solution = solveOnce(builder.build());
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.objective()).isCloseTo(trace, within(1e-6 * trace));
  }

  /** Small whole numbers make equalities, zero optima and rows that are all noise. */
  @Property(tries = 150, seed = "5")
  void degenerateLinearProgramsAgreeWithTheLinearSolver(@ForAll long seed) {
    Random random = new Random(seed);
    int count = 1 + random.nextInt(4);
    double[][] rows = new double[1 + random.nextInt(8)][];
    Arrays.setAll(rows, i -> random.ints(count, -1, 2).asDoubleStream().toArray());
    double[] lower =
        random
            .ints(rows.length, -2, 3)
            .mapToDouble(limit -> limit / 2 - limit % 2 * random.nextInt(2))
            .toArray();
    double[] upper =
        DoubleStream.generate(() -> Double.POSITIVE_INFINITY).limit(rows.length).toArray();
    double[] costs = random.ints(count, -1, 2).asDoubleStream().toArray();
    Solution linear =
        Solver.solveOnce(
            Problem.builder(count).costs(costs).rows(Matrix.dense(rows), lower, upper).build());
    double reach = random.nextBoolean() ? 8 : 0;
    double[] units =
        random
            .doubles(count + rows.length, -1, 1)
            .map(power -> Math.pow(2, Math.rint(3 * reach * power)))
            .toArray();
    Arrays.setAll(costs, j -> costs[j] * units[j]);
    SemidefiniteProblem.Builder builder = minimize(costs).diagonalBlock(rows.length);
    for (int i = 0; i < rows.length; i++) {
      builder.constant(0, i, i, lower[i] * units[count + i]);
      for (int j = 0; j < count; j++) {
        builder.coefficient(j, 0, i, i, rows[i][j] * units[j] * units[count + i]);
      }
    }
    SemidefiniteSolution solution = solveOnce(builder.build());
    assertThat(solution.status()).isEqualTo(linear.status());
    if (linear.status() == Status.OPTIMAL) {
      assertThat(solution.objective()).isCloseTo(linear.objective(), within(1e-5));
    }
  }
}
