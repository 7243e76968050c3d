package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Jet;
import java.util.stream.IntStream;

/** The function x -> factor f(units x). */
record Rescaled(Differentiable function, double[] units, double factor) implements Differentiable {
  /** That function, which is an {@link Affine} if f is one. */
  static Differentiable of(Differentiable function, double[] units, double factor) {
    Rescaled scaled = new Rescaled(function, units, factor);
    return function instanceof Affine linear
        ? new Affine(
            linear.support(),
            scaled.slopes(linear.support(), linear.slopes()),
            factor * linear.constant())
        : scaled;
  }

  private double[] slopes(int[] support, double[] own) {
    return IntStream.range(0, own.length)
        .mapToDouble(k -> factor * units[support[k]] * own[k])
        .toArray();
  }

  private double[] original(double[] x) {
    return IntStream.range(0, units.length).mapToDouble(j -> units[j] * x[j]).toArray();
  }

  @Override
  public Jet at(double[] x) {
    Jet jet = function.at(original(x));
    int[] support = jet.support();
    return new Jet(
        factor * jet.value(),
        factor * jet.size(),
        support,
        slopes(support, jet.slopes()),
        slopes(support, jet.slopeSizes()));
  }

  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    function.addHessian(
        original(x),
        weight * factor,
        (i, j, value) -> entries.add(i, j, value * units[i] * units[j]));
  }
}
