package io.qpivot.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Solves a tiny convex problem of whole numbers without rounding, by trying every way to hold its
 * limits. If there is an optimum, one of those ways gives it through a regular KKT system.
 */
public final class ExactQp {
  private final DenseProblem problem;
  private final double[] held;
  private final int[] sides;

  /** If present, it collects every feasible stationary point, whatever its duals are. */
  private List<double[]> stationary;

  private ExactQp(DenseProblem problem) {
    this.problem = problem;
    held = new double[problem.n + problem.m];
    sides = new int[held.length];
  }

  /** A random one, with up to three variables and three rows, which may end in any way. */
  public static DenseProblem random(long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    DenseProblem problem = new DenseProblem(1 + random.nextInt(3), random.nextInt(4));
    Supplier<double[]> vector = () -> random.ints(problem.n, -3, 4).asDoubleStream().toArray();
    for (int rank = random.nextInt(problem.n + 1); rank > 0; rank--) {
      problem.addSquare(vector.get());
    }
    Arrays.setAll(problem.rows, i -> vector.get());
    System.arraycopy(vector.get(), 0, problem.costs, 0, problem.n);
    for (int i = 0; i < problem.lower.length; i++) {
      int least = random.nextInt(-3, 3);
      problem.lower[i] = random.nextBoolean() ? least : Double.NEGATIVE_INFINITY;
      problem.upper[i] =
          random.nextBoolean() ? least + random.nextInt(4) : Double.POSITIVE_INFINITY;
    }
    return problem;
  }

  /** The least objective: positive infinity if it is infeasible, and negative if unbounded. */
  public static double minimum(DenseProblem problem) {
    double[] optimum = new ExactQp(problem).search(0);
    if (optimum != null) {
      return problem.objective(optimum);
    }
    DenseProblem feasibility = problem.widened(0, 0);
    feasibility.scaleObjective(0);
    return new ExactQp(feasibility).search(0) == null
        ? Double.POSITIVE_INFINITY
        : Double.NEGATIVE_INFINITY;
  }

  /**
   * The feasible points within a box that are the only stationary point of some face. Under any
   * Hessian one of them is a global minimum there, and under none they are the vertices.
   */
  public static List<double[]> stationaryPoints(
      DenseProblem problem, double[] centre, double radius) {
    DenseProblem boxed = problem.widened(0, 0);
    for (int j = 0; j < problem.n; j++) {
      boxed.lower[j] = Math.max(boxed.lower[j], centre[j] - radius);
      boxed.upper[j] = Math.min(boxed.upper[j], centre[j] + radius);
    }
    ExactQp faces = new ExactQp(boxed);
    faces.stationary = new ArrayList<>();
    faces.search(0);
    return faces.stationary;
  }

  /** The sides are 1 for the lower limit, -1 for the upper, and 0 for a dual that must vanish. */
  private double[] search(int index) {
    if (index == held.length) {
      return solveHeld();
    }
    boolean free =
        index < problem.n
            && Double.isInfinite(problem.lower[index])
            && Double.isInfinite(problem.upper[index]);
    double[] values = {
      Double.NaN, problem.lower[index], problem.upper[index], free ? 0 : Double.POSITIVE_INFINITY
    };
    for (int way = 0; way < values.length; way++) {
      held[index] = values[way];
      sides[index] = way == 1 ? 1 : way == 2 ? -1 : 0;
      double[] optimum = Double.isInfinite(held[index]) ? null : search(index + 1);
      if (optimum != null) {
        return optimum;
      }
    }
    return null;
  }

  private double[] solveHeld() {
    int n = problem.n;
    int[] active = IntStream.range(0, held.length).filter(i -> !Double.isNaN(held[i])).toArray();
    if (active.length > n) {
      return null;
    }
    long[][] system = new long[n + active.length][n + active.length + 1];
    for (int j = 0; j < n; j++) {
      for (int k = 0; k < n; k++) {
        system[j][k] = (long) problem.hessian[j][k];
      }
      system[j][system.length] = (long) -problem.costs[j];
      for (int k = 0; k < active.length; k++) {
        system[n + k][j] = entry(active[k], j);
        system[j][n + k] = -entry(active[k], j);
        system[n + k][system.length] = (long) held[active[k]];
      }
    }
    long denominator = eliminate(system);
    double[] numerators =
        Arrays.stream(system)
            .mapToDouble(row -> row[system.length] * Long.signum(denominator))
            .toArray();
    double[] x = Arrays.copyOf(numerators, n);
    long size = Math.abs(denominator);
    boolean feasible =
        size > 0
            && IntStream.range(0, held.length)
                .allMatch(
                    i ->
                        problem.valueOf(i, x) >= problem.lower[i] * size
                            && problem.valueOf(i, x) <= problem.upper[i] * size);
    double[] point = Arrays.stream(x).map(value -> value / size).toArray();
    if (feasible && stationary != null) {
      stationary.add(point);
      return null;
    }
    boolean optimal =
        feasible
            && IntStream.range(0, active.length)
                .allMatch(k -> numerators[n + k] == 0 || numerators[n + k] * sides[active[k]] > 0);
    return optimal ? point : null;
  }

  private long entry(int index, int column) {
    return index < problem.n
        ? (index == column ? 1 : 0)
        : (long) problem.rows[index - problem.n][column];
  }

  /** Gauss-Jordan elimination without fractions (Bareiss, 1968). Returns the common denominator. */
  private static long eliminate(long[][] system) {
    long last = 1;
    for (int k = 0; k < system.length; k++) {
      int pivot = k;
      while (pivot < system.length && system[pivot][k] == 0) {
        pivot++;
      }
      if (pivot == system.length) {
        return 0;
      }
      long[] row = system[pivot];
      system[pivot] = system[k];
      system[k] = row;
      for (long[] other : system) {
        long factor = other[k];
        for (int j = 0; j < row.length && other != row; j++) {
          other[j] =
              (Math.multiplyExact(other[j], row[k]) - Math.multiplyExact(factor, row[j])) / last;
        }
      }
      last = row[k];
    }
    return last;
  }
}
