package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.nonlinear.optimality.ActiveLimits;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Curvatures;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Reason;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Stopped;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Gives a method's ending its status. A stationary point must first stay put under further steps
 * ({@link Drift}). If neither convexity nor its curvature then proves it a minimum, or if the
 * search for feasibility stalled, a better point of its {@link Neighbourhood} takes over.
 */
public final class Judge {
  private static final int MOST_ESCAPES = 30;

  private final Gauge gauge;
  private final Workshop workshop;
  private final boolean convex;
  private final Neighbourhood neighbourhood;
  private @Nullable Point better;

  /** Only a program that is proven convex can be called optimal. */
  public Judge(Gauge gauge, Workshop workshop, boolean convex) {
    this.gauge = gauge;
    this.workshop = workshop;
    this.convex = convex;
    neighbourhood = new Neighbourhood(gauge, workshop, new Random(1));
  }

  /** Runs SQP for at most this many steps, and judges its ending. */
  public Ending minimise(Point start, int mostSteps) {
    return judge(new Sqp(start, gauge, workshop).run(mostSteps));
  }

  /** Judges an ending, or the better one that restarts lead to. */
  public Ending judge(Ending first) {
    Ending ending = examine(first);
    for (int escapes = 0; better != null && escapes < MOST_ESCAPES; escapes++) {
      ending = examine(new Sqp(better, gauge, workshop).run(Sqp.MOST_STEPS));
    }
    return ending;
  }

  /** Leaves in {@link #better} the point to go on from, if there is one. */
  private Ending examine(Ending ending) {
    better = null;
    Candidate candidate = ending.candidate();
    try {
      workshop.budget().poll();
      if (candidate.point().hasDiverged()) {
        return workshop.end(candidate, Reason.DIVERGED);
      }
      if (!workshop.accepts(candidate)) {
        return workshop.end(candidate, whyFailed(candidate, ending.reason()));
      }
      Drift drift = Drift.from(candidate, gauge, workshop);
      if (drift.isEndless()) {
        return workshop.end(candidate, Reason.NOT_ATTAINED);
      }
      candidate = drift.end();
      return workshop.end(candidate, convex ? Reason.OPTIMAL : bySecondOrder(candidate));
    } catch (Stopped stopped) {
      return new Ending(candidate, Reason.STOPPED);
    }
  }

  private Reason whyFailed(Candidate candidate, Reason given) {
    if (candidate.residuals().primal() <= workshop.tolerance() || given == Reason.DIVERGED) {
      return given;
    }
    better = convex ? null : neighbourhood.feasiblePoint(candidate.point());
    return Reason.NOT_FEASIBLE;
  }

  private Reason bySecondOrder(Candidate candidate) {
    if (candidate.point().program().hasConstantObjective()) {
      return Reason.CONSTANT_OBJECTIVE;
    }
    Curvatures curvatures = new Curvatures(candidate, ActiveLimits.of(candidate, gauge, workshop));
    if (curvatures.provesMinimum()) {
      return Reason.STRICT_MINIMUM;
    }
    Curvatures.Cone cone = curvatures.searchCone(gauge, workshop);
    better = neighbourhood.betterPoint(candidate, cone.flattest());
    if (better != null) {
      return Reason.BETTER_NEARBY;
    }
    if (!cone.isNonnegative()) {
      return Reason.STATIONARY;
    }
    return neighbourhood.isPlateau(candidate.point()) ? Reason.PLATEAU : Reason.DEGENERATE_MINIMUM;
  }
}
