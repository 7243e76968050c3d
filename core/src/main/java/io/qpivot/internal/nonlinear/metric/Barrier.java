package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.sqp.Convexifier;
import io.qpivot.internal.nonlinear.sqp.Quadratic;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * G is the Hessian of the Lagrangian less mu times the logarithms of the distances to the bounds.
 * The weight mu falls whenever Newton's decrement shows that its minimum is near.
 */
public final class Barrier implements Metric {
  private double weight;
  private double[] y = new double[0];
  private boolean centred;

  /** The signed distances of a variable from its finite bounds; none if it is fixed. */
  static double[] distances(Point point, int j) {
    double lower = point.program().lower()[j];
    double upper = point.program().upper()[j];
    return DoubleStream.of(point.x()[j] - lower, point.x()[j] - upper)
        .filter(distance -> lower < upper && Double.isFinite(distance))
        .toArray();
  }

  @Override
  public @Nullable Step direction(Surface surface) {
    Point point = surface.point();
    int n = point.x().length;
    if (weight == 0) {
      weight = 0.1 * Gradient.firstScale(point);
      y = new double[point.rows().size()];
    }
    weight = Math.max(Tolerances.LEAST_SCALE, centred ? weight / 5 : weight);
    double[] diagonal = new double[n];
    double[] pulls = new double[n];
    for (int j = 0; j < n; j++) {
      for (double distance : distances(point, j)) {
        pulls[j] -= weight / distance;
        diagonal[j] += weight / distance / distance;
      }
    }
    Convexifier hessian = new Convexifier(point, y, new double[n], surface.workshop());
    Quadratic model = hessian.plusDiagonal(diagonal).model(0, true);
    Vectors.addScaled(n, 1, pulls, 0, model.costs(), 0);
    Step step = surface.project(model);
    if (step != null) {
      y = step.y();
      centred = Vectors.dot(model.times(step.d()), step.d()) <= weight / 2;
    }
    return step;
  }

  @Override
  public double reach() {
    return 0.99;
  }

  @Override
  public double barrier() {
    return weight;
  }
}
