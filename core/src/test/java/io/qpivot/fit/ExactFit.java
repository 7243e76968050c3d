package io.qpivot.fit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The optimum of a small fit, by trying every face in arithmetic of 120 digits. */
record ExactFit(
    double[][] design, double[] observed, double[][] rows, double[] lower, double[] upper) {
  private static final MathContext DIGITS = new MathContext(120);
  private static final BigDecimal ZERO_AT = new BigDecimal("1e-70");

  /** The columns must be independent. Returns no entries if no point is feasible. */
  double[] solve() {
    int[] sides = new int[rows.length];
    for (int code = 0; code < Math.pow(3, sides.length); code++) {
      for (int i = 0, rest = code; i < sides.length; i++, rest /= 3) {
        sides[i] = rest % 3 == 2 ? -1 : rest % 3;
      }
      boolean finite =
          IntStream.range(0, sides.length)
              .allMatch(i -> sides[i] == 0 || Double.isFinite(limit(i, sides[i])));
      BigDecimal[] point = finite ? eliminate(system(sides)) : new BigDecimal[0];
      if (point.length > 0 && isOptimal(point, sides)) {
        return Arrays.stream(point)
            .limit(design[0].length)
            .mapToDouble(BigDecimal::doubleValue)
            .toArray();
      }
    }
    return new double[0];
  }

  private double limit(int row, int side) {
    return side < 0 ? lower[row] : upper[row];
  }

  /** X'Xb + A'u = X'y, with each row at its limit or else without a dual. */
  private BigDecimal[][] system(int[] sides) {
    int n = design[0].length;
    int size = n + rows.length;
    BigDecimal[][] system = new BigDecimal[size][size + 1];
    Arrays.stream(system).forEach(line -> Arrays.fill(line, BigDecimal.ZERO));
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < design.length; i++) {
        BigDecimal entry = new BigDecimal(design[i][j]);
        for (int k = 0; k < n; k++) {
          system[j][k] = system[j][k].add(entry.multiply(new BigDecimal(design[i][k])));
        }
        system[j][size] = system[j][size].add(entry.multiply(new BigDecimal(observed[i])));
      }
    }
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < n && sides[i] != 0; j++) {
        system[j][n + i] = new BigDecimal(rows[i][j]);
        system[n + i][j] = system[j][n + i];
      }
      system[n + i][sides[i] == 0 ? n + i : size] =
          new BigDecimal(sides[i] == 0 ? 1 : limit(i, sides[i]));
    }
    return system;
  }

  private static BigDecimal[] eliminate(BigDecimal[][] system) {
    int size = system.length;
    for (int k = 0; k < size; k++) {
      int column = k;
      Arrays.sort(system, k, size, Comparator.comparing(line -> line[column].abs().negate()));
      if (system[k][k].signum() == 0) {
        return new BigDecimal[0];
      }
      for (int i = 0; i < size; i++) {
        BigDecimal weight = system[i][k].divide(system[k][k], DIGITS);
        for (int j = k; j <= size && i != k && weight.signum() != 0; j++) {
          BigDecimal left = system[i][j].subtract(weight.multiply(system[k][j]), DIGITS);
          system[i][j] =
              left.abs().compareTo(system[i][j].abs().multiply(ZERO_AT)) > 0
                  ? left
                  : BigDecimal.ZERO;
        }
      }
    }
    return IntStream.range(0, size)
        .mapToObj(k -> system[k][size].divide(system[k][k], DIGITS))
        .toArray(BigDecimal[]::new);
  }

  private boolean isOptimal(BigDecimal[] point, int[] sides) {
    int n = design[0].length;
    for (int i = 0; i < rows.length; i++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int j = 0; j < n; j++) {
        sum = sum.add(point[j].multiply(new BigDecimal(rows[i][j])));
      }
      boolean inside =
          sum.doubleValue() >= lower[i] - 1e-60 && sum.doubleValue() <= upper[i] + 1e-60;
      if (sides[i] == 0 ? !inside : sides[i] * point[n + i].signum() < 0) {
        return false;
      }
    }
    return true;
  }
}
