package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.optimality.Point;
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
      restart(n, Gradient.firstScale(surface.point()));
      fresh = true;
    }
    return surface.project(new Quadratic(matrix, gradient));
  }

  private void restart(int n, double scale) {
    matrix = Quadratic.diagonal(j -> scale, new double[n]).matrix();
  }

  @Override
  public void learn(Point from, Step step, double share, Point to) {
    int n = from.x().length;
    double[] move = to.moveFrom(from);
    double[] change = to.reducedGradient(step.y());
    Vectors.addScaled(n, -1, from.reducedGradient(step.y()), 0, change, 0);
    double seen = Vectors.dot(n, move, 0, change, 0);
    if (fresh && seen > 0) {
      restart(n, seen / Vectors.dot(n, move, 0, move, 0));
    }
    fresh = false;
    double[] image = new Quadratic(matrix, change).times(move);
    double expected = Vectors.dot(n, move, 0, image, 0);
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
