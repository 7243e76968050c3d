package io.qpivot.smooth;

import io.qpivot.internal.nonlinear.calculus.Epigraph;
import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.ActiveLimits;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Curvatures;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Drift;
import io.qpivot.internal.nonlinear.sqp.DualBound;
import io.qpivot.internal.nonlinear.sqp.Linearisation;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import java.util.OptionalDouble;

/** What the optimality conditions say about a point from any source. */
public final class PointCheck {
  /** The kind of a point. Minimum and maximum are meant literally, whatever the problem's sense. */
  public enum Kind {
    /** It violates a limit. */
    NOT_FEASIBLE,
    /** It is feasible, but no multipliers meet the first-order conditions. */
    NOT_STATIONARY,
    /** A local minimum, by its curvature or by convexity. */
    MINIMUM,
    /** A local maximum, in the same way. */
    MAXIMUM,
    /** It is stationary, but neither. */
    SADDLE,
    /** It is stationary, and second derivatives cannot tell more. */
    UNDECIDED
  }

  private final SmoothPoint point;
  private final Kind kind;
  private final boolean regular;
  private final boolean convex;
  private final double sign;
  private final OptionalDouble dualBound;

  PointCheck(Program original, double[] x, Workshop workshop) {
    double tolerance = workshop.tolerance();
    Epigraph epigraph = Epigraph.at(original, x, tolerance);
    Program program = epigraph.program();
    Point given = Point.of(program, epigraph.lift(x));
    Gauge gauge = Gauge.around(given);
    ActiveLimits active = ActiveLimits.of(given, gauge, tolerance);
    double[] y = new Linearisation(given).fitMultipliers(active, workshop);
    Candidate candidate = gauge.measure(given, y);
    Curvatures curvatures = new Curvatures(candidate, active);
    point = new SmoothPoint(candidate.restrictedTo(original), active.restrictedTo(original));
    regular = curvatures.isRegular();
    convex = program.isConvex();
    sign = program.sign();
    dualBound = convex ? DualBound.at(candidate, gauge, workshop) : OptionalDouble.empty();
    if (!candidate.meets(tolerance)) {
      kind = candidate.residuals().primal() > tolerance ? Kind.NOT_FEASIBLE : Kind.NOT_STATIONARY;
    } else if (Drift.from(candidate, gauge, workshop).isEndless()) {
      kind = Kind.NOT_STATIONARY;
    } else if (convex || curvatures.provesMinimum()) {
      kind = sign > 0 ? Kind.MINIMUM : Kind.MAXIMUM;
    } else if (curvatures.provesMaximum()) {
      kind = sign > 0 ? Kind.MAXIMUM : Kind.MINIMUM;
    } else {
      kind = curvatures.provesSaddle() ? Kind.SADDLE : Kind.UNDECIDED;
    }
  }

  /** The point, its active set, the multipliers that fit best, and their residuals. */
  public SmoothPoint point() {
    return point;
  }

  /** The verdict of the first- and second-order conditions. */
  public Kind kind() {
    return kind;
  }

  /** OPTIMAL or LOCAL_OPTIMUM where that is proven, and else INACCURATE. */
  public Status status() {
    if (kind != (sign > 0 ? Kind.MINIMUM : Kind.MAXIMUM)) {
      return Status.INACCURATE;
    }
    return convex ? Status.OPTIMAL : Status.LOCAL_OPTIMUM;
  }

  /** Whether the active limits' gradients are independent, which makes the multipliers unique. */
  public boolean hasIndependentGradients() {
    return regular;
  }

  /** CONVEX if the problem is proven convex, and else NONCONVEX. */
  public Curvature curvature() {
    return convex ? Curvature.CONVEX : Curvature.NONCONVEX;
  }

  /**
   * The Lagrange dual function at these multipliers, which no feasible point betters. It is present
   * if the problem is convex and the bound is finite.
   */
  public OptionalDouble dualBound() {
    return dualBound;
  }

  /** How much worse the objective is than that bound; an infeasible point can make it negative. */
  public OptionalDouble dualityGap() {
    return dualBound.stream().map(bound -> sign * (point.objective() - bound)).findAny();
  }
}
