package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.nonlinear.optimality.ActiveLimits;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Curvatures;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Finding;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import org.jspecify.annotations.Nullable;

/**
 * Gives a method's ending its status. A stationary point must first stay put under further steps
 * ({@link Drift}). If neither convexity nor its curvature then proves it a minimum, or if the
 * search for feasibility stalled, a better point of its {@link Neighbourhood} takes over.
 */
public final class Judge {
  private static final int MOST_ESCAPES = 30;
  private static final String UNPROVEN = "the model is not proven convex";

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
    neighbourhood = new Neighbourhood(gauge, workshop);
  }

  /** Judges an ending, or the better one that restarts lead to. */
  public Finding judge(Ending first) {
    Finding finding = examine(first);
    for (int escapes = 0; better != null && escapes < MOST_ESCAPES; escapes++) {
      finding = examine(new Sqp(better, gauge, workshop).run(Sqp.MOST_STEPS));
    }
    StopReason stop = workshop.budget().stopReason();
    if (stop != null) {
      return new Finding(Status.LIMIT_REACHED, stop.message(), finding.candidate());
    }
    return finding;
  }

  /** Leaves in {@link #better} the point to go on from, if there is one. */
  private Finding examine(Ending ending) {
    better = null;
    Candidate candidate = ending.candidate();
    if (workshop.budget().isSpent()) {
      return inaccurate(ending.failure(), candidate);
    }
    if (candidate.point().hasDiverged()) {
      return inaccurate(Ending.DIVERGED, candidate);
    }
    if (!candidate.meets(workshop.tolerance())) {
      return failed(ending);
    }
    Drift drift = Drift.from(candidate, gauge, workshop);
    if (drift.isEndless()) {
      return inaccurate(
          "the objective or a row levels off as the point moves out, so its limit seems not to be attained",
          candidate);
    }
    if (convex) {
      return new Finding(Status.OPTIMAL, "", drift.end());
    }
    return candidate.point().program().hasConstantObjective()
        ? local("the objective is constant, so this point is as good as any other", drift.end())
        : bySecondOrder(drift.end());
  }

  private Finding failed(Ending ending) {
    Candidate candidate = ending.candidate();
    if (candidate.residuals().primal() <= workshop.tolerance()
        || ending.failure().equals(Ending.DIVERGED)) {
      return inaccurate(ending.failure(), candidate);
    }
    better = convex ? null : neighbourhood.feasiblePoint(candidate.point());
    return inaccurate(
        "no feasible point was found, which does not prove that there is none; try another start",
        candidate);
  }

  private Finding bySecondOrder(Candidate candidate) {
    Curvatures curvatures =
        new Curvatures(
            candidate,
            ActiveLimits.of(candidate.point(), gauge, Math.max(1e-7, workshop.tolerance())));
    if (curvatures.provesMinimum()) {
      return local(UNPROVEN, candidate);
    }
    Curvatures.Cone cone = curvatures.searchCone(gauge, workshop);
    better = neighbourhood.betterPoint(candidate, cone.flattest());
    if (better != null) {
      return inaccurate("restarts keep finding better points", candidate);
    }
    if (!cone.isNonnegative()) {
      return inaccurate(
          "the point is stationary, but the second-order conditions are not shown to hold",
          candidate);
    }
    if (neighbourhood.isPlateau(candidate.point())) {
      return inaccurate(
          "the objective has no slope here or nearby, perhaps by underflow; try another start",
          candidate);
    }
    return local(
        UNPROVEN + "; the curvature here is degenerate, and restarts nearby found no better point",
        candidate);
  }

  private static Finding local(String message, Candidate candidate) {
    return new Finding(Status.LOCAL_OPTIMUM, message, candidate);
  }

  private static Finding inaccurate(String message, Candidate candidate) {
    return new Finding(Status.INACCURATE, message, candidate);
  }
}
