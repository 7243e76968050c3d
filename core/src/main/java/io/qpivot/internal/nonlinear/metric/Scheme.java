package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Step;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.smooth.Reason;
import java.util.Arrays;

/**
 * The variable-metric scheme: from a feasible point, project the gradient on the tangent space in a
 * metric, and search along the curve that this direction traces on the constraint surface.
 */
public record Scheme(Metric metric, boolean exactSearch, Gauge gauge, Workshop workshop) {
  private static final int MOST_STEPS = 200_000;
  private static final int MOST_IDLE_STEPS = 30;

  /** Iterates until the first-order conditions hold, or says why they do not. */
  public Ending run(Point start) {
    boolean interior = metric.reach() < 1;
    Surface surface =
        new Surface(interior ? FeasibleStart.withSlacks(start) : start, gauge, workshop, interior);
    Candidate candidate = gauge.measure(start, new double[start.rows().size()]);
    try {
      Point feasible = FeasibleStart.near(surface);
      if (feasible == null) {
        return new Ending(candidate, Reason.NO_INTERIOR);
      }
      surface = surface.at(feasible);
      for (int count = 0, idle = 0; idle < MOST_IDLE_STEPS; count++) {
        Point point = surface.point();
        Step step = metric.direction(surface);
        candidate = measure(start, surface, step == null ? candidate.y() : step.y());
        if (workshop.accepts(candidate)) {
          return new Ending(candidate, Reason.STATIONARY);
        }
        if (step == null || point.hasDiverged()) {
          break;
        }
        if (count == MOST_STEPS || !workshop.allowsStep("descent", candidate)) {
          return new Ending(candidate, Reason.TOO_SLOW);
        }
        Arc.Sample next = new Arc(surface, step, metric).search(exactSearch);
        idle = Arrays.equals(next.point().x(), point.x()) ? idle + 1 : 0;
        if (next.share() > 0) {
          metric.learn(point, step, next.share(), next.point());
        }
        surface = surface.at(next.point());
      }
      return new Ending(
          candidate, surface.point().hasDiverged() ? Reason.DIVERGED : Reason.STALLED);
    } catch (Stopped stopped) {
      return new Ending(measure(start, surface, candidate.y()), Reason.STOPPED);
    }
  }

  /** Measures in the start's program, which has no slacks. */
  private Candidate measure(Point start, Surface surface, double[] y) {
    double[] x = Arrays.copyOf(surface.point().x(), start.x().length);
    return gauge.measure(surface.interior() ? Point.of(start.program(), x) : surface.point(), y);
  }
}
