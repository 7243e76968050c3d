package io.qpivot.testing;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Random;

/** A feasible indefinite problem in small integers, so often degenerate, solved by brute force. */
public final class SmallQp {
  private final int n;
  private final double[][] p;
  private final double[] q;

  /** The unit vectors and then the rows, with their limits. */
  private final double[][] a;

  private final double[] lower;
  private final double[] upper;

  /** Draws a problem; an open one may have infinite bounds. */
  public SmallQp(Random random, boolean open) {
    n = 2 + random.nextInt(3);
    int size = n + random.nextInt(3);
    p = new double[n][n];
    q = new double[n];
    a = new double[size][n];
    lower = new double[size];
    upper = new double[size];
    boolean costless = random.nextInt(3) == 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        p[i][j] = random.nextInt(9) - (open ? 3 : 4);
        p[j][i] = p[i][j];
      }
      q[i] = costless ? 0 : random.nextInt(9) - 4;
      a[i][i] = 1;
      lower[i] = -random.nextInt(2);
      upper[i] = open && random.nextBoolean() ? Double.POSITIVE_INFINITY : random.nextInt(4);
    }
    for (int i = n; i < size; i++) {
      Arrays.setAll(a[i], j -> random.nextInt(5) - 2);
      lower[i] = random.nextBoolean() ? Double.NEGATIVE_INFINITY : 0;
      upper[i] = random.nextInt(3);
    }
  }

  /** The problem with its objective multiplied by a positive factor. */
  public Problem problem(double factor) {
    double[] rows = Arrays.stream(a).skip(n).flatMapToDouble(Arrays::stream).toArray();
    return Problem.builder(n)
        .hessian(Hessian.dense(p).times(factor))
        .costs(Arrays.stream(q).map(cost -> cost * factor).toArray())
        .bounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
        .rows(
            Matrix.dense(a.length - n, n, rows),
            Arrays.copyOfRange(lower, n, a.length),
            Arrays.copyOfRange(upper, n, a.length))
        .build();
  }

  /** The least value within a distance of a point, over the stationary points of all faces. */
  public double minimumNear(double[] centre, double distance) {
    double[] from = lower.clone();
    double[] to = upper.clone();
    for (int j = 0; j < n; j++) {
      from[j] = Math.max(from[j], centre[j] - distance);
      to[j] = Math.min(to[j], centre[j] + distance);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < Math.pow(3, a.length); code++) {
      double[] x = stationaryPoint(code, from, to);
      boolean feasible = true;
      for (int i = 0; i < a.length; i++) {
        feasible &= dot(a[i], x) >= from[i] - 1e-10 && dot(a[i], x) <= to[i] + 1e-10;
      }
      if (feasible) {
        double value = dot(q, x);
        for (int i = 0; i < n; i++) {
          value += x[i] * dot(p[i], x) / 2;
        }
        least = Math.min(least, value);
      }
    }
    return least;
  }

  private double[] stationaryPoint(int code, double[] from, double[] to) {
    int order = n + a.length;
    double[][] system = new double[order][order + 1];
    for (int j = 0; j < n; j++) {
      System.arraycopy(p[j], 0, system[j], 0, n);
      system[j][order] = -q[j];
    }
    for (int i = 0, rest = code; i < a.length; i++, rest /= 3) {
      if (rest % 3 == 0) {
        system[n + i][n + i] = 1;
        continue;
      }
      system[n + i][order] = rest % 3 == 1 ? from[i] : to[i];
      for (int j = 0; j < n; j++) {
        system[n + i][j] = a[i][j];
        system[j][n + i] = a[i][j];
      }
    }
    return eliminate(system);
  }

  /** A singular system gives NaN; a smaller face then has the same value. */
  private static double[] eliminate(double[][] system) {
    int order = system.length;
    for (int k = 0; k < order; k++) {
      for (int i = k + 1; i < order; i++) {
        if (Math.abs(system[i][k]) > Math.abs(system[k][k])) {
          double[] larger = system[i];
          system[i] = system[k];
          system[k] = larger;
        }
      }
      double pivot = Math.abs(system[k][k]) > 1e-9 ? system[k][k] : Double.NaN;
      for (int i = 0; i < order; i++) {
        double factor = i == k ? 0 : system[i][k] / pivot;
        for (int j = k; j <= order; j++) {
          system[i][j] -= factor * system[k][j];
        }
      }
    }
    double[] solution = new double[order];
    Arrays.setAll(solution, k -> system[k][order] / system[k][k]);
    return solution;
  }

  private double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }
}
