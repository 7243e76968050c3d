package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.sqp.Step;
import io.qpivot.internal.support.Backtrack;

/**
 * The curve that a step traces on the constraint surface, and the search along it. Slopes are those
 * of the Lagrangian, which are exact on the surface where the derivative along d is not.
 */
final class Arc {
  /** A point of the curve. One that cannot be reached has an infinite value. */
  record Sample(double share, Point point, double value, double slope) {}

  private static final int MOST_TRIALS = 100;

  private final Sample origin;
  private final double longest;

  private final Surface surface;
  private final Step step;
  private final double[] held;
  private final double barrier;

  /** The difference in value that rounding can explain. */
  private final double noise;

  Arc(Surface surface, Step step, Metric metric) {
    this.surface = surface;
    this.step = step;
    held = surface.held(step);
    barrier = metric.barrier();
    origin = sample(0, surface.point());
    longest =
        Math.min(
            metric.reach() * surface.longest(step, held), 10 / surface.point().lengthOf(step.d()));
    noise = Tolerances.VALUE_NOISE * (surface.point().size(held) + Math.abs(origin.value));
  }

  /** Searches exactly, or by Armijo's rule; stays at the origin unless the curve falls there. */
  Sample search(boolean exact) {
    if (!(origin.slope < 0)) {
      return origin;
    }
    double first = Math.min(1, longest);
    return exact
        ? minimum(first)
        : Backtrack.from(origin, first, MOST_TRIALS, this::at, this::fallsFairly).trial();
  }

  private boolean fallsFairly(double share, Sample trial) {
    double fall = origin.value - trial.value;
    // Where values no longer differ, the slopes tell whether a parabola would have fallen.
    return Math.abs(fall) <= noise
        ? trial.slope <= (2 * Tolerances.FAIR_FALL - 1) * origin.slope
        : fall >= -Tolerances.FAIR_FALL * share * origin.slope && fall > 0;
  }

  /** Brackets a minimum along the curve, and finds the zero of the slope by secants. */
  private Sample minimum(double first) {
    Sample low = origin;
    Sample high = null;
    double share = first;
    for (int count = 0; count < MOST_TRIALS; count++) {
      Sample trial = at(share);
      boolean noHigher = trial.value <= low.value + noise;
      if (noHigher && Math.abs(trial.slope) <= -Tolerances.LEVEL_SLOPE * origin.slope) {
        return trial;
      }
      if (noHigher && trial.slope < 0) {
        low = trial;
      } else {
        high = trial;
      }
      if (high == null
          ? share >= longest
          : high.share - low.share < Tolerances.NARROW_BRACKET * share) {
        break;
      }
      share = high == null ? Math.min(longest, 3 * share) : between(low, high, count % 3 == 2);
    }
    return low;
  }

  private static double between(Sample low, Sample high, boolean halve) {
    double secant = low.slope / (low.slope - high.slope);
    double part = !halve && secant > 0 && secant < 1 ? secant : 0.5;
    return low.share + part * (high.share - low.share);
  }

  private Sample at(double share) {
    Point point = surface.restore(surface.point().moved(share, step.d()), held);
    return point == null
        ? new Sample(share, surface.point(), Double.POSITIVE_INFINITY, Double.NaN)
        : sample(share, point);
  }

  private Sample sample(double share, Point point) {

    double value = point.value();
    for (int i = 0; i < held.length; i++) {
      value -= point.pricedSlack(i, held[i]);
    }
    double[] gradient = point.reducedGradient(held);
    for (int j = 0; j < gradient.length && barrier > 0; j++) {
      for (double distance : Barrier.distances(point, j)) {
        value -= barrier * Math.log(Math.abs(distance));
        gradient[j] -= barrier / distance;
      }
    }
    return new Sample(share, point, value, Vectors.dot(gradient, step.d()));
  }
}
