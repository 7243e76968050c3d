package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.sqp.Convexifier;
import io.qpivot.internal.nonlinear.sqp.Quadratic;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * G is a multiple of diag(1/r^2), where r is each variable's distance to its nearer bound. Toward
 * an optimum that is no vertex this converges sublinearly, so a long run adds the Lagrangian's
 * Hessian, as Ye's method for quadratic programs does.
 */
public final class AffineScaling implements Metric {
  private static final int PLAIN_STEPS = 50;

  private double scale;
  private int steps;
  private double[] y = new double[0];

  @Override
  public @Nullable Step direction(Surface surface) {
    Point point = surface.point();
    scale = scale > 0 ? scale : Gradient.firstScale(point);
    double[] diagonal = new double[point.x().length];
    Arrays.setAll(diagonal, j -> scale * Math.pow(surface.room(j), -2));
    if (steps < PLAIN_STEPS) {
      return surface.project(Quadratic.diagonal(j -> diagonal[j], point.gradient()));
    }
    Convexifier hessian =
        new Convexifier(point, y, new double[diagonal.length], surface.workshop());
    return surface.project(hessian.plusDiagonal(diagonal).model(0, true));
  }

  @Override
  public void learn(Point from, Step step, double share, Point to) {
    scale = Math.max(Tolerances.LEAST_SCALE, scale / ((steps < PLAIN_STEPS ? 1.5 : 3) * share));
    y = step.y();
    steps++;
  }

  /** Longer steps can lead to a vertex that is not optimal. */
  @Override
  public double reach() {
    return 2.0 / 3;
  }
}
