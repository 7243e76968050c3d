package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.nonlinear.calculus.Combination;
import io.qpivot.internal.nonlinear.calculus.Differentiable;
import io.qpivot.internal.nonlinear.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Ending;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Point;
import io.qpivot.internal.nonlinear.optimality.Reason;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The Lagrange dual function of a convex program, which no feasible point betters. */
public final class DualBound {
  private static final int MOST_STEPS = 200;

  private DualBound() {}

  /** Minimises the Lagrangian over the bounds; empty unless that ends at an optimum. */
  public static OptionalDouble at(Candidate candidate, Gauge gauge, Workshop workshop) {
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
    if (!start.isFinite() || relaxed.hasCrossedLimits()) {
      return OptionalDouble.empty();
    }
    double tolerance = Math.min(Tolerances.DUAL_BOUND_RESIDUAL, workshop.tolerance());
    Workshop exact =
        new Workshop(workshop.solver(), workshop.kernels(), workshop.budget(), tolerance);
    // The Lagrangian's own slope has cancelled, so the objective's floor stands in for it.
    Gauge floor = new Gauge(gauge.objectiveFloor(), new double[0]);
    Ending least = new Judge(floor, exact, true).minimise(start, MOST_STEPS);
    return least.reason() == Reason.OPTIMAL
        ? OptionalDouble.of(program.sign() * (least.candidate().point().value() + constant))
        : OptionalDouble.empty();
  }
}
