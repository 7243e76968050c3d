package io.qpivot.testing;

import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.Random;

/** A problem of any size with a tridiagonal Hessian, rows of two entries, and a planted optimum. */
public final class Banded {
  public final Problem problem;
  public final double[] x;

  /** Plants it; the number of variables must be even. */
  public Banded(int n) {
    Random random = new Random(n);
    x = random.doubles(n).map(draw -> draw < 0.3 ? 0 : draw).toArray();
    int[] rowOf = new int[3 * n];
    int[] columnOf = new int[3 * n];
    double[] entries = new double[3 * n];
    double[] costs = new double[n];
    for (int k = 0; k < 3 * n; k++) {
      rowOf[k] = k / 3;
      columnOf[k] = Math.floorMod(k / 3 + k % 3 - 1, n);
      entries[k] = k % 3 == 1 ? 3 : -1;
      costs[rowOf[k]] -= entries[k] * x[columnOf[k]];
    }
    double[] least = new double[n / 2];
    for (int i = 0; i < n / 2; i++) {
      double sum = x[2 * i] + x[2 * i + 1];
      double dual = sum > 0 && random.nextBoolean() ? 1 : 0;
      least[i] = sum - 1 + dual;
      for (int j = 2 * i; j < 2 * i + 2; j++) {
        costs[j] += dual + (x[j] == 0 ? 1 : 0);
      }
    }
    int[] pairOf = new int[n];
    int[] own = new int[n];
    Arrays.setAll(pairOf, j -> j / 2);
    Arrays.setAll(own, j -> j);
    problem =
        Problem.builder(n)
            .hessian(Hessian.of(Matrix.sparse(n, n, rowOf, columnOf, entries)))
            .costs(costs)
            .bounds(0, Double.POSITIVE_INFINITY)
            .rows(
                Matrix.sparse(n / 2, n, pairOf, own, filled(n, 1)),
                least,
                filled(n / 2, Double.POSITIVE_INFINITY))
            .build();
  }

  private static double[] filled(int length, double value) {
    double[] values = new double[length];
    Arrays.fill(values, value);
    return values;
  }
}
