package io.qpivot.testing;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Random;

/** A problem in plain arrays, for tests to build and bend. Limits list variables, then rows. */
public final class DenseProblem {
  public final int n;
  public final int m;
  public final double[][] hessian;
  public final double[][] rows;
  public final double[] costs;
  public final double[] lower;
  public final double[] upper;

  /** Starts with zeros and no limits. */
  public DenseProblem(int n, int m) {
    this.n = n;
    this.m = m;
    hessian = new double[n][n];
    rows = new double[m][n];
    costs = new double[n];
    lower = new double[n + m];
    upper = new double[n + m];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
  }

  public static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      sum += x[j] * y[j];
    }
    return sum;
  }

  /** Adds vv' to the Hessian. */
  public void addSquare(double[] v) {
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n && v[i] != 0; j++) {
        hessian[i][j] += v[i] * v[j];
      }
    }
  }

  /** The value of a variable or a row at x. */
  public double valueOf(int index, double[] x) {
    return index < n ? x[index] : dot(rows[index - n], x);
  }

  public double objective(double[] x) {
    double sum = dot(costs, x);
    for (int i = 0; i < n; i++) {
      sum += x[i] * dot(hessian[i], x) / 2;
    }
    return sum;
  }

  public void scaleObjective(double factor) {
    for (int i = 0; i < n; i++) {
      costs[i] *= factor;
      for (int j = 0; j < n; j++) {
        hessian[i][j] *= factor;
      }
    }
  }

  /** Changes the unit of every variable and row at random, and returns the variables' units. */
  public double[] rescale(Random random, double orders) {
    double[] units = new double[n + m];
    Arrays.setAll(units, i -> Math.pow(10, orders * (random.nextDouble() - 0.5)));
    return rescale(units);
  }

  /** Measures the variables and then the rows in these units, and returns the variables' units. */
  public double[] rescale(double[] units) {
    for (int i = 0; i < n + m; i++) {
      lower[i] /= units[i];
      upper[i] /= units[i];
    }
    for (int j = 0; j < n; j++) {
      costs[j] *= units[j];
      for (int i = 0; i < n; i++) {
        hessian[i][j] *= units[i] * units[j];
      }
      for (int i = 0; i < m; i++) {
        rows[i][j] *= units[j] / units[n + i];
      }
    }
    return Arrays.copyOf(units, n);
  }

  /** Builds it with matrices that are stored sparsely if they are empty enough. */
  public Problem build() {

    return Problem.builder(n)
        .hessian(Hessian.of(matrix(hessian)))
        .costs(costs)
        .bounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
        .rows(
            matrix(rows), Arrays.copyOfRange(lower, n, n + m), Arrays.copyOfRange(upper, n, n + m))
        .build();
  }

  private Matrix matrix(double[][] entries) {
    int count = entries.length * n;
    int[] rowOf = new int[count];
    int[] columnOf = new int[count];
    double[] values = new double[count];
    for (int k = 0; k < count; k++) {
      rowOf[k] = k / n;
      columnOf[k] = k % n;
      values[k] = entries[k / n][k % n];
    }
    return Matrix.sparse(entries.length, n, rowOf, columnOf, values);
  }

  /** Returns a copy with more variables and rows, which are free and in no term. */
  public DenseProblem widened(int variables, int rowCount) {
    DenseProblem copy = new DenseProblem(n + variables, m + rowCount);
    System.arraycopy(costs, 0, copy.costs, 0, n);
    for (int index = 0; index < n + m; index++) {
      boolean variable = index < n;
      int to = variable ? index : index + variables;
      copy.lower[to] = lower[index];
      copy.upper[to] = upper[index];
      double[] row = variable ? hessian[index] : rows[index - n];
      System.arraycopy(row, 0, variable ? copy.hessian[to] : copy.rows[index - n], 0, n);
    }
    return copy;
  }
}
