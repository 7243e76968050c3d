package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;

/**
 * Where further steps carry a point whose residuals are small. They are so near an optimum, but
 * also wherever the functions level off, as exp(-x) does. So the steps go on while they are long.
 * If they lead toward no bound, the point leaps further that way: an optimum pulls it back.
 *
 * @param end the last point on the way that meets the tolerance
 * @param isEndless whether nothing pulled it back
 */
public record Drift(Candidate end, boolean isEndless) {

  private static final int LEAPS = 2;
  private static final int STEPS_AFTER_A_LEAP = 50;

  /** Follows a candidate that meets the tolerance. */
  public static Drift from(Candidate candidate, Gauge gauge, Workshop workshop) {
    Sqp sqp = new Sqp(candidate.point(), gauge, workshop);
    Candidate end = sqp.settle(candidate);
    Point point = sqp.point();
    double[] way = point.moveFrom(candidate.point());
    int lead = leadingVariable(candidate.point(), way);
    double ceiling = candidate.point().value() + gauge.noise(candidate, workshop.tolerance());
    for (int leap = 0; leap < LEAPS && lead >= 0; leap++) {
      Point ahead = point.moved(point.unit(lead) / Math.abs(way[lead]), way);
      if (!ahead.isFinite()) {
        return new Drift(end, false);
      }
      workshop.budget().trace("leap in the direction of the last steps");
      Sqp restart = new Sqp(ahead, gauge, workshop);
      restart.settle(restart.run(STEPS_AFTER_A_LEAP).candidate());
      Point landed = restart.point();
      double kept = Math.signum(way[lead]) * landed.moveFrom(point)[lead] / point.unit(lead);
      if (kept < 0.5
          || landed.value() > ceiling + Tolerances.VALUE_NOISE * landed.objective().size()) {
        return new Drift(end, false);
      }
      point = landed;
    }
    return new Drift(end, lead >= 0);
  }

  /** The variable that went furthest toward no bound, or -1 if none went far. */
  private static int leadingVariable(Point origin, double[] way) {
    int lead = -1;
    double furthest = Tolerances.LEAST_DRIFT;
    for (int j = 0; j < way.length; j++) {
      double distance = Math.abs(way[j]) / origin.unit(j);
      if (distance > furthest && origin.isUnlimited(j, way[j])) {
        lead = j;
        furthest = distance;
      }
    }
    return lead;
  }
}
