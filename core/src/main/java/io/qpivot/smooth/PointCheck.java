package io.qpivot.smooth;

import io.qpivot.internal.nonlinear.calculus.Combination;
import io.qpivot.internal.nonlinear.calculus.Differentiable;
import io.qpivot.internal.nonlinear.calculus.Epigraph;
import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.ActiveLimits;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Curvatures;
import io.qpivot.internal.nonlinear.optimality.Finding;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Multipliers;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.nonlinear.sqp.Drift;
import io.qpivot.internal.nonlinear.sqp.Judge;
import io.qpivot.internal.nonlinear.sqp.Sqp;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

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
    Gauge gauge = new Gauge(given);
    ActiveLimits active = ActiveLimits.of(given, gauge, tolerance);
    Candidate candidate = gauge.measure(given, Multipliers.estimate(given, active, workshop));
    Curvatures curvatures = new Curvatures(candidate, active);
    point = new SmoothPoint(candidate.restrictedTo(original), active.restrictedTo(original));
    regular = curvatures.isRegular();
    convex = program.isConvex();
    sign = program.sign();
    dualBound = convex ? dualValue(candidate, gauge, workshop) : OptionalDouble.empty();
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

  /** Minimises the Lagrangian over the bounds, for the candidate's multipliers. */
  private static OptionalDouble dualValue(Candidate candidate, Gauge gauge, Workshop workshop) {
    Program program = candidate.point().program();
    List<Differentiable> parts = new ArrayList<>(List.of(program.objective()));
    double[] weights = new double[candidate.y().length + 1];
    weights[0] = program.sign();
    double constant = 0;
    for (int i = 0; i < candidate.y().length; i++) {
      double y = candidate.y()[i];
      parts.add(program.rows().get(i).body());
      weights[i + 1] = -y;
      constant += y == 0 ? 0 : y * program.rows().get(i).limitOf(y);
    }
    Differentiable lagrangian = new Combination(program.variableCount(), parts, weights);
    Program relaxed = new Program(1, lagrangian, List.of(), program.lower(), program.upper());
    Point start = Point.of(relaxed, relaxed.clip(candidate.point().x()));
    if (!start.isFinite()
        || IntStream.range(0, start.x().length)
            .anyMatch(j -> program.lower()[j] > program.upper()[j])) {
      return OptionalDouble.empty();
    }
    Gauge rowless = gauge.withoutRows();
    Workshop exact =
        new Workshop(
            workshop.solver(),
            workshop.kernels(),
            workshop.budget(),
            Math.min(1e-9, workshop.tolerance()));
    Finding least = new Judge(rowless, exact, true).judge(new Sqp(start, rowless, exact).run(200));
    return least.status() == Status.OPTIMAL
        ? OptionalDouble.of(program.sign() * (least.candidate().point().value() + constant))
        : OptionalDouble.empty();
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
