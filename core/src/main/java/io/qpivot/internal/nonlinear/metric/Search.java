package io.qpivot.internal.nonlinear.metric;

/** How far to go along a direction. */
public enum Search {
  /** Halves the step until the fall is a fair share of what the slope promises. */
  ARMIJO {
    @Override
    Arc.Sample along(Arc arc) {
      double share = Math.min(1, arc.longest);
      for (int count = 0; count < MOST_TRIALS; count++, share /= 2) {
        Arc.Sample trial = arc.at(share);
        double fall = arc.origin.value() - trial.value();
        // Where values no longer differ, the slopes tell whether a parabola would have fallen.
        boolean accepted =
            Math.abs(fall) <= arc.rounding()
                ? trial.slope() <= (2 * FAIR - 1) * arc.origin.slope()
                : fall >= -FAIR * share * arc.origin.slope() && fall > 0;
        if (accepted) {
          return trial;
        }
      }
      return arc.origin;
    }
  },

  /** Brackets a minimum along the curve, and finds the zero of the slope by secants. */
  EXACT {
    @Override
    Arc.Sample along(Arc arc) {
      Arc.Sample low = arc.origin;
      Arc.Sample high = null;
      double share = Math.min(1, arc.longest);
      for (int count = 0; count < MOST_TRIALS; count++) {
        Arc.Sample trial = arc.at(share);
        boolean noHigher = trial.value() <= low.value() + arc.rounding();
        if (noHigher && Math.abs(trial.slope()) <= -1e-8 * arc.origin.slope()) {
          return trial;
        }
        if (noHigher && trial.slope() < 0) {
          low = trial;
        } else {
          high = trial;
        }
        if (high == null ? share >= arc.longest : high.share() - low.share() < 1e-6 * share) {
          break;
        }
        share =
            high == null ? Math.min(arc.longest, 3 * share) : between(low, high, count % 3 == 2);
      }
      return low;
    }
  };

  private static final int MOST_TRIALS = 100;
  private static final double FAIR = 0.1;

  abstract Arc.Sample along(Arc arc);

  private static double between(Arc.Sample low, Arc.Sample high, boolean halve) {
    double secant = low.slope() / (low.slope() - high.slope());
    double part = !halve && secant > 0 && secant < 1 ? secant : 0.5;
    return low.share() + part * (high.share() - low.share());
  }
}
