package io.qpivot.testing;

import java.util.Arrays;
import java.util.Random;

/**
 * Random convex problems built around a known answer. They are degenerate on purpose: Hessians of
 * any rank, repeated, dependent and empty rows, small whole numbers that tie, and active limits
 * whose duals are zero.
 */
public final class Planted {
  public final DenseProblem problem;

  /** An optimum; or, once the problem is made unbounded, a feasible point. */
  public final double[] x;

  private final Random random;
  private final boolean whole;
  private final double density;

  /** Plants an optimum in a problem of at most this many variables. */
  public Planted(long seed, int largest) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    int n = 1 + random.nextInt(largest);
    problem = new DenseProblem(n, random.nextInt(random.nextBoolean() ? n / 2 + 2 : 2 * n));
    whole = random.nextBoolean();
    density = random.nextBoolean() ? 1 : Math.min(1, (2 + 3 * random.nextDouble()) / n);
    x = vector(0.7);
    fillHessian();
    fillRows();
    for (int j = 0; j < n; j++) {
      problem.costs[j] = -DenseProblem.dot(problem.hessian[j], x);
    }
    for (int index = 0; index < n + problem.m; index++) {
      addToCosts(index, plantLimits(index));
    }
  }

  private double number() {
    return whole ? random.nextInt(7) - 3 : random.nextGaussian();
  }

  private double[] vector(double filled) {
    double[] vector = new double[problem.n];
    for (int j = 0; j < vector.length; j++) {
      vector[j] = random.nextDouble() < filled ? number() : 0;
    }
    return vector;
  }

  private void fillHessian() {
    int kind = random.nextInt(5);
    int rank = kind == 0 ? 0 : kind == 1 ? 2 * problem.n : random.nextInt(problem.n + 1);
    for (int k = 0; k < rank && kind != 2; k++) {
      problem.addSquare(vector(density));
    }
    for (int j = 0; j < problem.n && (kind == 2 || kind == 3); j++) {
      problem.hessian[j][j] += random.nextInt(8) == 0 ? 0 : 1 + Math.abs(number());
    }
  }

  private void fillRows() {
    for (int i = 0; i < problem.m; i++) {
      int kind = random.nextInt(12);
      if (kind < 2 && i > 0) {
        double[] first = problem.rows[random.nextInt(i)];
        double[] second = problem.rows[random.nextInt(i)];
        for (int j = 0; j < problem.n; j++) {
          problem.rows[i][j] = first[j] + kind * second[j];
        }
      } else if (kind > 2) {
        problem.rows[i] = vector(density);
      }
    }
  }

  /** Sets the limits of an index around its value, and returns a dual that suits them. */
  private double plantLimits(int index) {
    double value = problem.valueOf(index, x);
    double dual = random.nextInt(3) == 0 ? 0 : Math.abs(number());
    int kind = random.nextInt(8);
    problem.lower[index] = kind <= 2 ? value : value - gap();
    problem.upper[index] = kind == 0 || kind == 3 ? value : value + gap();
    return kind == 0 ? number() : kind <= 2 ? dual : kind == 3 ? -dual : 0;
  }

  private double gap() {
    return random.nextBoolean() ? Double.POSITIVE_INFINITY : 1 + Math.abs(number());
  }

  private void addToCosts(int index, double dual) {
    for (int j = 0; j < problem.n; j++) {
      problem.costs[j] +=
          dual * (index < problem.n ? (j == index ? 1 : 0) : problem.rows[index - problem.n][j]);
    }
  }

  /** Replaces the objective by its tangent at x, which leaves x optimal, and returns this. */
  public Planted linearised() {
    for (int j = 0; j < problem.n; j++) {
      problem.costs[j] += DenseProblem.dot(problem.hessian[j], x);
      // What cancels must be zero, or its rounding would descend along a free direction.
      problem.costs[j] = Math.abs(problem.costs[j]) < 1e-11 ? 0 : problem.costs[j];
      Arrays.fill(problem.hessian[j], 0);
    }
    return this;
  }

  /** Returns the problem with one more row, which contradicts a sum of its lower limits. */
  public DenseProblem infeasible() {
    DenseProblem result = problem.widened(0, 1);
    double[] sum = result.rows[problem.m];
    double least = 0;
    for (int index = 0; index < problem.n + problem.m; index++) {
      if (Double.isFinite(problem.lower[index]) && random.nextBoolean()) {
        least += problem.lower[index];
        for (int j = 0; j < problem.n; j++) {
          sum[j] += index < problem.n ? (j == index ? 1 : 0) : problem.rows[index - problem.n][j];
        }
      }
    }
    result.upper[problem.n + problem.m] = least - 0.5;
    return result;
  }

  /** Returns the problem with one more variable, which undoes a move of the others at a profit. */
  public DenseProblem unbounded() {
    int n = problem.n;
    DenseProblem result = problem.widened(1, 0);
    double[] move = vector(0.5);
    for (int j = 0; j < n; j++) {
      move[j] = Double.isFinite(move[j] > 0 ? problem.upper[j] : problem.lower[j]) ? 0 : move[j];
    }
    for (int j = 0; j < n; j++) {
      result.hessian[j][n] = -DenseProblem.dot(problem.hessian[j], move);
      result.hessian[n][j] = result.hessian[j][n];
      result.hessian[n][n] -= move[j] * result.hessian[j][n];
    }
    for (int i = 0; i < problem.m; i++) {
      result.rows[i][n] = -DenseProblem.dot(problem.rows[i], move);
    }
    result.costs[n] = -DenseProblem.dot(problem.costs, move) - 1;
    result.lower[n] = 0;
    return result;
  }
}
