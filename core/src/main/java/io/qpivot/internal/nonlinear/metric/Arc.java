package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.sqp.Step;

/**
 * The curve that a step traces on the constraint surface, and the objective along it. Slopes are
 * those of the Lagrangian, which are exact on the surface where the derivative along d is not.
 */
final class Arc {
  /** A point of the curve. One that cannot be reached has an infinite value. */
  record Sample(double share, Point point, double value, double slope) {}

  final Sample origin;
  final double longest;

  private final Surface surface;
  private final Step step;
  private final double[] held;
  private final double barrier;

  Arc(Surface surface, Step step, Metric metric) {
    this.surface = surface;
    this.step = step;
    held = surface.held(step);
    barrier = metric.barrier();
    origin = sample(0, surface.point);
    longest =
        Math.min(
            metric.reach() * surface.longest(step, held), 10 / surface.point.lengthOf(step.d()));
  }

  Sample at(double share) {
    Point point = surface.restore(surface.point.moved(share, step.d()), held);
    return point == null
        ? new Sample(share, surface.point, Double.POSITIVE_INFINITY, Double.NaN)
        : sample(share, point);
  }

  /** The difference in value that rounding can explain. */
  double rounding() {
    double size = surface.point.objective().size() + Math.abs(origin.value);
    for (int i = 0; i < held.length; i++) {
      size += Math.abs(held[i]) * surface.point.rows().get(i).size();
    }
    return 1e-14 * size;
  }

  private Sample sample(double share, Point point) {
    Program program = point.program();
    double value = point.value();
    for (int i = 0; i < held.length; i++) {
      if (held[i] != 0) {
        value -= held[i] * (point.rows().get(i).value() - program.rows().get(i).limitOf(held[i]));
      }
    }
    double[] gradient = point.reducedGradient(held);
    for (int j = 0; j < gradient.length && barrier > 0; j++) {
      for (double distance : Barrier.distances(point, j)) {
        value -= barrier * Math.log(Math.abs(distance));
        gradient[j] -= barrier / distance;
      }
    }
    return new Sample(share, point, value, Vectors.dot(gradient.length, gradient, 0, step.d(), 0));
  }
}
