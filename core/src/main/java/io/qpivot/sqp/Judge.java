package io.qpivot.sqp;

import io.qpivot.optimality.ActiveLimits;
import io.qpivot.optimality.Candidate;
import io.qpivot.optimality.Curvatures;
import io.qpivot.optimality.Ending;
import io.qpivot.optimality.Finding;
import io.qpivot.optimality.Gauge;
import io.qpivot.optimality.Point;
import io.qpivot.optimality.Workshop;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * Gives a method's ending its status. A stationary point that the second derivatives do not prove a
 * minimum, and a point where the search for feasibility stalled, are left by restarts nearby: along
 * the flattest directions and some fixed random ones. A restart that ends better takes over.
 */
public final class Judge {
  private static final int MOST_ESCAPES = 30;
  private static final int PROBE_STEPS = 50;
  private static final int DIRECTIONS = 3;
  private static final double[] PROBE_LENGTHS = {0.1, -0.1, 1e-3, -1e-3};
  private static final double[] RESCUE_LENGTHS = {0.1, -0.1, 1, -1};

  private final Gauge gauge;
  private final Workshop workshop;
  private final boolean convex;
  private final double tolerance;
  private final Random random = new Random(1);

  /** Only a program that is proven convex can be called optimal. */
  public Judge(Gauge gauge, Workshop workshop, boolean convex) {
    this.gauge = gauge;
    this.workshop = workshop;
    this.convex = convex;
    tolerance = workshop.tolerance();
  }

  /** Judges an ending, or the better one that restarts lead to. */
  public Finding judge(Ending first) {
    Ending ending = first;
    for (int escapes = 0; ; escapes++) {
      Candidate candidate = ending.candidate();
      Curvatures curvatures = null;
      List<double[]> directions = new ArrayList<>();
      if (workshop.budget().isSpent()) {
        return new Finding(Status.LIMIT_REACHED, workshop.budget().stopReason(), candidate);
      }
      if (candidate.meets(tolerance) && candidate.point().program().hasConstantObjective()) {
        return solved(
            candidate, "the objective is constant, so this point is as good as any other");
      }
      if (candidate.meets(tolerance)) {
        ActiveLimits active = ActiveLimits.of(candidate.point(), gauge, Math.max(1e-7, tolerance));
        curvatures = new Curvatures(candidate, active);
        if (curvatures.recedes()) {
          return inaccurate(
              "the objective levels off as the point moves out, so its limit seems not to be attained",
              candidate);
        }
        if (convex || curvatures.provesMinimum()) {
          return solved(candidate, "the model is not proven convex");
        }
        directions.addAll(curvatures.flattest(DIRECTIONS));
      } else if (isFeasible(candidate) || convex || candidate.point().hasDiverged()) {
        return failed(ending);
      }
      Point better = escapes < MOST_ESCAPES ? probe(candidate, directions) : candidate.point();
      if (escapes == MOST_ESCAPES) {
        return inaccurate("restarts keep finding better points", candidate);
      }
      if (better != null) {
        ending = new Sqp(better, gauge, workshop).run(Sqp.MOST_STEPS);
      } else if (!workshop.budget().isSpent()) {
        return curvatures == null ? failed(ending) : undecided(candidate, curvatures);
      }
    }
  }

  private Finding solved(Candidate candidate, String unlessConvex) {
    return convex
        ? new Finding(Status.OPTIMAL, "", candidate)
        : new Finding(Status.LOCAL_OPTIMUM, unlessConvex, candidate);
  }

  private boolean isFeasible(Candidate candidate) {
    return candidate.residuals().primal() <= tolerance;
  }

  private Finding failed(Ending ending) {
    Candidate candidate = ending.candidate();
    return inaccurate(
        isFeasible(candidate) || ending.failure().equals(Ending.DIVERGED)
            ? ending.failure()
            : "no feasible point was found, which does not prove that there is none; try another start",
        candidate);
  }

  private static Finding undecided(Candidate candidate, Curvatures curvatures) {
    return curvatures.disprovesMinimum()
        ? inaccurate(
            "the point is stationary, but its curvature shows that it is no optimum", candidate)
        : new Finding(
            Status.LOCAL_OPTIMUM,
            "the model is not proven convex; the curvature here is degenerate, and restarts nearby found no better point",
            candidate);
  }

  private static Finding inaccurate(String message, Candidate candidate) {
    return new Finding(Status.INACCURATE, message, candidate);
  }

  private @Nullable Point probe(Candidate candidate, List<double[]> directions) {
    Point point = candidate.point();
    for (int k = 0; k < DIRECTIONS; k++) {
      double[] direction = new double[point.x().length];
      Arrays.setAll(direction, j -> point.unit(j) * random.nextGaussian());
      directions.add(direction);
    }
    boolean feasible = isFeasible(candidate);
    double target =
        feasible ? point.value() - gauge.noise(candidate, tolerance) : Double.POSITIVE_INFINITY;
    for (double length : feasible ? PROBE_LENGTHS : RESCUE_LENGTHS) {
      for (double[] direction : directions) {
        Point start = point.moved(length / point.lengthOf(direction), direction);
        if (start.isFinite() && !workshop.budget().isSpent()) {
          workshop.budget().trace("restart near the point");
          Candidate end = new Sqp(start, gauge, workshop).run(PROBE_STEPS).candidate();
          if (isFeasible(end) && end.point().value() < target) {
            return end.point();
          }
        }
      }
    }
    return null;
  }
}
