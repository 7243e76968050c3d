package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.sqp.Quadratic;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** G follows the changes of the Lagrangian's gradient, with Powell's damping to stay definite. */
public final class Bfgs implements Metric {
  private double[] matrix = new double[0];
  private boolean fresh;

  @Override
  public @Nullable Step direction(Surface surface) {
    double[] gradient = surface.point().gradient();
    int n = gradient.length;
    if (matrix.length == 0 || !surface.workshop().kernels().cholesky(n, matrix.clone(), 0, n)) {
      double scale = Gradient.firstScale(surface.point());
      matrix = Quadratic.diagonal(j -> scale, gradient).matrix();
      fresh = true;
    }
    return surface.project(new Quadratic(matrix, gradient));
  }

  @Override
  public void learn(Point from, Step step, double share, Point to) {
    int n = from.x().length;
    double[] move = to.moveFrom(from);
    double[] change = to.reducedGradient(step.y());
    Vectors.addScaled(n, -1, from.reducedGradient(step.y()), 0, change, 0);
    double seen = Vectors.dot(move, change);
    if (fresh && seen > 0) {
      matrix = Quadratic.diagonal(j -> seen / Vectors.dot(move, move), change).matrix();
    }
    fresh = false;
    double[] image = new Quadratic(matrix, change).times(move);
    double expected = Vectors.dot(move, image);
    if (!(expected > Tolerances.LEAST_DIVISOR)) {
      return;
    }
    double trust = seen >= 0.2 * expected ? 1 : 0.8 * expected / (expected - seen);
    Arrays.setAll(change, j -> trust * change[j] + (1 - trust) * image[j]);
    double damped = Math.max(seen, 0.2 * expected);
    for (int k = 0; k < matrix.length; k++) {
      matrix[k] += change[k / n] * change[k % n] / damped - image[k / n] * image[k % n] / expected;
    }
  }
}
