package io.qpivot.internal.calculus;

import io.qpivot.internal.support.Watch;
import java.util.List;
import java.util.stream.IntStream;

/** A weighted sum of functions of n variables. */
public record Combination(int n, List<Differentiable> parts, double[] weights)
    implements Differentiable {
  @Override
  public Jet at(double[] x) {
    double value = 0;
    double size = 0;
    double[] slopes = new double[n];
    double[] sizes = new double[n];
    for (int k = 0; k < weights.length; k++) {
      Jet part = parts.get(k).at(x);
      value += weights[k] * part.value();
      size += Math.abs(weights[k]) * part.size();
      part.addTo(slopes, weights[k]);
      part.addSizesTo(sizes, weights[k]);
    }
    return new Jet(value, size, IntStream.range(0, n).toArray(), slopes, sizes);
  }

  @Override
  public Shape shape(double[] lower, double[] upper, Watch watch) {
    return IntStream.range(0, weights.length)
        .filter(k -> weights[k] != 0)
        .mapToObj(k -> parts.get(k).shape(lower, upper, watch).times(weights[k]))
        .reduce(Shape.AFFINE, Shape::plus);
  }

  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        parts.get(k).addHessian(x, weight * weights[k], entries);
      }
    }
  }
}
