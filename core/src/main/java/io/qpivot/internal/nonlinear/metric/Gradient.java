package io.qpivot.internal.nonlinear.metric;

import static io.qpivot.internal.linalg.dense.Vectors.dot;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.sqp.Quadratic;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * G is a multiple of the identity: steepest descent, and gradient projection under constraints.
 * With conjugation, each direction adds Polak and Ribiere's multiple of the one before.
 */
public final class Gradient implements Metric {
  private final boolean conjugate;
  private double scale;
  private double[] lastResidual = new double[0];
  private double[] lastDirection = new double[0];

  /** Conjugate gradients, or plain steepest descent. */
  public Gradient(boolean conjugate) {
    this.conjugate = conjugate;
  }

  /** The multiple of the identity whose first step has about one unit's length. */
  static double firstScale(Point point) {
    double length = point.lengthOf(point.gradient());
    return length > 0 ? length : 1;
  }

  @Override
  public @Nullable Step direction(Surface surface) {
    double[] costs = surface.point().gradient();
    int n = costs.length;
    scale = scale > 0 ? scale : firstScale(surface.point());

    Step step = surface.project(Quadratic.diagonal(j -> scale, costs));
    if (step == null || !conjugate) {
      return step;
    }
    double[] residual = Arrays.stream(step.d()).map(entry -> entry * scale).toArray();
    double beta = beta(residual);
    if (beta > 0) {
      Vectors.addScaled(n, -beta, lastDirection, 0, costs, 0);
      Step bent = surface.project(Quadratic.diagonal(j -> scale, costs));
      if (bent != null && dot(bent.d(), residual) > 0.1 * dot(step.d(), residual)) {
        step = new Step(bent.d(), step.y(), step.z());
      }
    }
    lastResidual = residual;
    lastDirection = Arrays.stream(step.d()).map(entry -> entry * scale).toArray();
    return step;
  }

  private double beta(double[] residual) {
    double before = dot(lastResidual, lastResidual);
    return before > Tolerances.LEAST_DIVISOR
        ? (dot(residual, residual) - dot(residual, lastResidual)) / before
        : 0;
  }

  @Override
  public void learn(Point from, Step step, double share, Point to) {
    scale = Math.max(Tolerances.LEAST_SCALE, scale / (1.5 * share));
  }
}
