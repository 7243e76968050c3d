package io.qpivot.smooth;

import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Shape;
import io.qpivot.internal.calculus.Tolerances;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A user's function of n variables, as the methods see it. It is only called within the bounds. */
record Callback(SmoothFunction function, double[] lower, double[] upper) implements Differentiable {

  @Override
  public Jet at(double[] x) {
    int n = lower.length;
    double value = function.value(Arrays.copyOf(x, n));
    double[] gradient =
        Double.isFinite(value) ? function.gradient(Arrays.copyOf(x, n)).clone() : new double[n];
    requireLength("gradient", gradient.length);
    double size =
        Math.abs(value)
            + Vectors.maxAbsProduct(n, gradient, 0, Arrays.stream(x).map(Math::abs).toArray(), 0);
    return new Jet(value, size, IntStream.range(0, n).toArray(), gradient, gradient);
  }

  private void requireLength(String what, int length) {
    if (length != lower.length) {
      throw new IllegalArgumentException(
          "a function's %s has %s entries, for %s variables".formatted(what, length, lower.length));
    }
  }

  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    int n = lower.length;
    if (function.isConvex() && function.isConcave()) {
      return;
    }
    Optional<double[][]> given = function.hessian(Arrays.copyOf(x, n));
    given.ifPresent(rows -> requireLength("Hessian", rows.length));
    for (int i = 0; i < n; i++) {
      double[] row = given.isPresent() ? given.get()[i] : difference(x, i, this::slopes);
      requireLength("Hessian", row.length);
      for (int j = 0; j < n; j++) {
        entries.add(i, j, weight * row[j]);
      }
    }
  }

  /** The gradient, or NaN outside the domain. */
  double[] slopes(double[] x) {
    Jet jet = at(x);
    return jet.isFinite()
        ? jet.slopes()
        : Arrays.stream(jet.slopes()).map(any -> Double.NaN).toArray();
  }

  static double unit(double x) {
    return Math.max(Tolerances.LEAST_DIFFERENCE_UNIT, Math.abs(x));
  }

  /** A central difference in one variable, one-sided at a bound, and shorter at a domain's edge. */
  double[] difference(double[] x, int j, UnaryOperator<double[]> values) {
    double[] quotients = new double[0];
    for (double step = Tolerances.DIFFERENCE_STEP * unit(x[j]), k = 0; k < 4; k++, step /= 100) {
      double[] ahead = x.clone();
      double[] behind = x.clone();
      ahead[j] = Math.min(upper[j], x[j] + step);
      behind[j] = Math.max(lower[j], x[j] - step);
      double[] high = values.apply(ahead);
      double[] low = values.apply(behind);
      double width = ahead[j] - behind[j];
      quotients =
          IntStream.range(0, high.length)
              .mapToDouble(i -> width > 0 ? (high[i] - low[i]) / width : 0)
              .toArray();
      if (Arrays.stream(quotients).allMatch(Double::isFinite)) {
        break;
      }
    }
    return quotients;
  }

  @Override
  public Shape shape(double[] lowest, double[] highest, Watch watch) {
    return Shape.of(function.isConvex(), function.isConcave());
  }
}
