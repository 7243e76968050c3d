package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.function.BiConsumer;

/**
 * A point of x'Px/2 + q'x, with its gradient and the line that it is about to search. The gradient
 * is updated from the product of P with a vertex or with the difference of two, which reads only
 * their columns.
 */
final class Iterate {
  final int length;
  final double[] x;
  final double[] gradient;
  final double[] direction;
  private final double[] pull;
  private final double[] product;
  private final double[] costs;
  private final BiConsumer<double[], double[]> hessian;

  /** The derivatives of the objective along the direction. */
  double slope;

  double curvature;

  Iterate(BiConsumer<double[], double[]> hessian, double[] costs, int length) {
    this.hessian = hessian;
    this.costs = costs;
    this.length = length;
    x = new double[length];
    gradient = new double[length];
    direction = new double[length];
    pull = new double[length];
    product = new double[length];
  }

  /** Computes the gradient from x alone. */
  void recompute() {
    hessian.accept(x, pull);
    for (int j = 0; j < length; j++) {
      gradient[j] = pull[j] + costs[j];
    }
  }

  double objective() {
    return Vectors.dot(x, pull) / 2 + Vectors.dot(x, costs);
  }

  /** The size of the objective's terms before they cancel. */
  double size() {
    double size = 0;
    for (int j = 0; j < length; j++) {
      size += Math.abs(x[j]) * (Math.abs(pull[j]) + Math.abs(costs[j]));
    }
    return size;
  }

  double noise() {
    double terms = Math.max(Vectors.maxAbs(length, pull, 0), Vectors.maxAbs(length, costs, 0));
    return Tolerances.shareOf(Tolerances.GRADIENT_ERROR, terms);
  }

  /** The gradient times x minus a vertex. */
  double gapTo(double[] vertex) {
    double gap = 0;
    for (int j = 0; j < length; j++) {
      gap -= gradient[j] * moveTo(vertex, j);
    }
    return gap;
  }

  /** A mixture of equal values differs from them by rounding, which a huge one must not magnify. */
  private double moveTo(double[] vertex, int j) {
    double move = vertex[j] - x[j];
    return Math.abs(move) > Tolerances.SAME_VALUE * Math.abs(x[j]) ? move : 0;
  }

  /** Takes the line from x to a vertex. */
  void aimAt(double[] vertex) {
    hessian.accept(vertex, product);
    for (int j = 0; j < length; j++) {
      direction[j] = moveTo(vertex, j);
      product[j] -= pull[j];
    }
    measureLine();
  }

  /** Takes the line along the direction that the caller has written. */
  void aim() {
    hessian.accept(direction, product);
    measureLine();
  }

  private void measureLine() {
    slope = Vectors.dot(gradient, direction);
    curvature = Vectors.dot(product, direction);
  }

  /** Whether the line curves downward by more than this share of the terms of its curvature. */
  boolean curvesDown(double share) {
    return curvature < 0
        && -curvature
            > share
                * (Math.sqrt(Vectors.dot(product, product) * Vectors.dot(direction, direction))
                    + size());
  }

  /** The step that minimises the objective on the line, up to a longest one. */
  double bestStep(double longest) {
    return curvature > 0 ? Math.max(0, Math.min(longest, -slope / curvature)) : longest;
  }

  void advance(double step) {
    Vectors.addScaled(length, step, direction, 0, x, 0);
    Vectors.addScaled(length, step, product, 0, pull, 0);
    Vectors.addScaled(length, step, product, 0, gradient, 0);
  }
}
