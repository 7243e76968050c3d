package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Step;
import java.util.Arrays;

/**
 * The variable-metric scheme: from a feasible point, project the gradient on the tangent space in a
 * metric, and search along the curve that this direction traces on the constraint surface.
 */
public record Scheme(Metric metric, Search search, Gauge gauge, Workshop workshop) {
  private static final int MOST_STEPS = 200_000;
  private static final int MOST_IDLE_STEPS = 30;

  /** Iterates until the first-order conditions hold, or says why they do not. */
  public Ending run(Point start) {
    boolean interior = metric.reach() < 1;
    Point point =
        FeasibleStart.near(
            interior ? FeasibleStart.withSlacks(start) : start, interior, gauge, workshop);
    Candidate candidate = gauge.measure(start, new double[start.rows().size()]);
    if (point == null) {
      return new Ending(candidate, "no strictly interior point was found; use the method sqp");
    }
    for (int count = 0, idle = 0; idle < MOST_IDLE_STEPS; count++) {
      Surface surface = new Surface(point, gauge, workshop, interior);
      Step step = metric.direction(surface);
      Point original =
          interior ? Point.of(start.program(), Arrays.copyOf(point.x(), start.x().length)) : point;
      candidate = gauge.measure(original, step == null ? candidate.y() : step.y());
      if (candidate.meets(workshop.tolerance())) {
        return new Ending(candidate, "");
      }
      if (step == null || point.hasDiverged()) {
        break;
      }
      if (count == MOST_STEPS || !workshop.allowsStep("descent", candidate)) {
        return new Ending(candidate, Ending.TOO_SLOW);
      }
      Arc arc = new Arc(surface, step, metric);
      Arc.Sample next = arc.origin.slope() < 0 ? search.along(arc) : arc.origin;
      idle = Arrays.equals(next.point().x(), point.x()) ? idle + 1 : 0;
      if (next.share() > 0) {
        metric.learn(point, step, next.share(), next.point());
      }
      point = next.point();
    }
    return new Ending(candidate, point.hasDiverged() ? Ending.DIVERGED : Ending.STALLED);
  }
}
