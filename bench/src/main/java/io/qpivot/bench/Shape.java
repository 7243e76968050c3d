package io.qpivot.bench;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * A kind of dense problem, of which one is built around a planted optimum.
 *
 * @param equalityShare of the rows, or of the variables if they are fewer
 * @param rankShare of the variables; a negative one asks for a diagonal Hessian
 * @param activeShare of the freedom that the equalities leave; more limits are active if the rank
 *     needs them
 */
record Shape(
    int variables,
    double rowsPerVariable,
    double equalityShare,
    double rankShare,
    double condition,
    double activeShare) {
  /** Draws each property from a few typical values. */
  static Shape draw(int variables, Random random) {
    return new Shape(
        variables,
        oneOf(random, 0, 0.05, 0.3, 0.7, 2, 6, 20),
        oneOf(random, 0, 0, 0.3, 0.9),
        oneOf(random, -1, 0, 0.1, 0.5, 1, 1, 1),
        oneOf(random, 10, 1e4, 1e8),
        oneOf(random, 0.05, 0.5, 0.9, 1));
  }

  private static double oneOf(Random random, double... values) {
    return values[random.nextInt(values.length)];
  }

  Problem build(Random random) {
    int n = variables;
    int m = (int) (rowsPerVariable * n);
    int equalities = (int) (equalityShare * Math.min(m, n));
    int rank = (int) (Math.abs(rankShare) * n);
    double[] rows = Workloads.gaussians(m * n, 1 / Math.sqrt(n), random);
    double[] values = Arrays.copyOf(Workloads.gaussians(n, 1, random), n + m);
    Vectors.dotColumns(n, m, rows, 0, n, values, 0, values, n);
    double[] lower = new double[n + m];
    double[] upper = new double[n + m];
    double[] duals = new double[n + m];
    int candidates = n + m - equalities;
    int active = (int) Math.max(activeShare * (n - equalities), n - equalities - rank);
    for (int i = 0; i < n + m; i++) {
      boolean equality = i >= n && i < n + equalities;
      boolean held = !equality && random.nextInt(candidates--) < active;
      active -= held ? 1 : 0;
      lower[i] = equality || held ? values[i] : values[i] - random.nextDouble(0.1, 1);
      upper[i] =
          equality
              ? values[i]
              : i < n ? values[i] + random.nextDouble(0.1, 1) : Double.POSITIVE_INFINITY;
      duals[i] = equality ? random.nextGaussian() : held ? random.nextDouble() : 0;
    }
    double[][] hessian = hessian(rank, random);
    double[] costs = new double[n];
    Arrays.setAll(costs, j -> duals[j] - Vectors.dot(n, hessian[j], 0, values, 0));
    Vectors.addColumns(n, m, rows, 0, n, duals, n, costs, 0);
    return Problem.builder(n)
        .hessian(Hessian.dense(hessian))
        .costs(costs)
        .bounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
        .rows(
            Matrix.dense(m, n, rows),
            Arrays.copyOfRange(lower, n, n + m),
            Arrays.copyOfRange(upper, n, n + m))
        .build();
  }

  private double[][] hessian(int rank, Random random) {
    if (rankShare >= 0) {
      return Workloads.withSpectrum(variables, rank, condition, random);
    }
    double[][] diagonal = new double[variables][variables];
    for (int j = 0; j < variables; j++) {
      diagonal[j][j] = Math.pow(condition, -random.nextDouble());
    }
    return diagonal;
  }

  @Override
  public String toString() {
    String rank = rankShare < 0 ? "diag" : String.valueOf(rankShare);
    return String.format(
        Locale.ROOT,
        "%5d %6.2f %6.1f %5s %6.0e %6.2f",
        variables,
        rowsPerVariable,
        equalityShare,
        rank,
        condition,
        activeShare);
  }
}
