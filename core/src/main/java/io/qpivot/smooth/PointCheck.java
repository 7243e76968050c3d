package io.qpivot.smooth;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Epigraph;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Cleaning;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.NaturalUnits;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Drift;
import io.qpivot.internal.nonlinear.sqp.DualBound;
import io.qpivot.internal.nonlinear.sqp.Linearisation;
import io.qpivot.internal.verify.smooth.ActiveLimits;
import io.qpivot.internal.verify.smooth.Curvatures;
import io.qpivot.internal.verify.smooth.FirstOrder;
import io.qpivot.internal.verify.smooth.Reason;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import io.qpivot.internal.verify.smooth.SmoothVerifier;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import java.util.List;
import java.util.Objects;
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
  private final Status status;
  private final OptionalDouble dualBound;

  PointCheck(Program original, double[] x, Workshop workshop) {
    double tolerance = workshop.tolerance();
    Epigraph epigraph = Epigraph.at(original, x, tolerance);
    Program program = epigraph.program();
    double[] lifted = epigraph.lift(x);
    NaturalUnits units = NaturalUnits.suggested(program, new double[lifted.length]);
    Candidate fitted = fit(Point.of(units.program(), units.scaled(lifted)), workshop);
    FirstOrder measured =
        FirstOrder.at(Point.of(program, units.xOf(fitted)), units.yOf(fitted), tolerance);
    Candidate candidate = measured.candidate();
    ActiveLimits active = ActiveLimits.of(candidate.point(), tolerance);
    Curvatures curvatures = new Curvatures(measured, active, workshop.budget());
    SmoothVerifier verifier = SmoothVerifier.of(program, tolerance, workshop);
    SmoothVerdict verdict = verifier.certify(candidate.point().x(), candidate.y());
    Candidate shown =
        new Candidate(
            Point.of(program, lifted), candidate.y(), candidate.z(), candidate.residuals());
    point = new SmoothPoint(shown.restrictedTo(original), active.restrictedTo(original));
    regular = curvatures.isRegular();
    convex = verifier.isConvex();
    sign = program.sign();
    dualBound = convex ? DualBound.at(verdict, workshop) : OptionalDouble.empty();
    if (!candidate.meets(tolerance)) {
      kind = candidate.residuals().primal() > tolerance ? Kind.NOT_FEASIBLE : Kind.NOT_STATIONARY;
    } else if (Drift.from(fitted, Gauge.around(fitted.point()), workshop).isEndless()) {
      kind = Kind.NOT_STATIONARY;
    } else if (verdict.isConclusive() && (convex || curvatures.provesMinimum())) {
      kind = sign > 0 ? Kind.MINIMUM : Kind.MAXIMUM;
    } else if (curvatures.provesMaximum()) {
      kind = sign > 0 ? Kind.MAXIMUM : Kind.MINIMUM;
    } else {
      kind = curvatures.provesSaddle() ? Kind.SADDLE : Kind.UNDECIDED;
    }
    workshop.budget().poll();
    status =
        (kind == (sign > 0 ? Kind.MINIMUM : Kind.MAXIMUM)
                ? verdict
                : verdict.doubtedBecause(Reason.STATIONARY))
            .status();
  }

  /**
   * The point with the multipliers that fit best. Entries within the tolerance of zero or of a
   * bound are taken for that, if it helps.
   */
  private static Candidate fit(Point given, Workshop workshop) {
    double tolerance = workshop.tolerance();
    Point rounded = Cleaning.rounded(given, tolerance);

    Candidate best = null;
    for (Point point : rounded.isFinite() ? List.of(given, rounded) : List.of(given)) {
      double[] y =
          new Linearisation(point).fitMultipliers(ActiveLimits.of(point, tolerance), workshop);
      Candidate fitted = FirstOrder.at(point, y, tolerance).candidate();
      Candidate exact = new Cleaning(fitted, tolerance).within(tolerance);
      if (exact != null) {
        return exact;
      }
      best =
          best == null || fitted.residuals().primal() < best.residuals().primal() ? fitted : best;
    }
    return Objects.requireNonNull(best);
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
    return status;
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
