package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Combination;
import io.qpivot.internal.calculus.Differentiable;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.verify.smooth.SmoothVerdict;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The Lagrange dual function of a convex program, which no feasible point betters. */
public final class DualBound {
  private static final int MOST_STEPS = 200;

  private DualBound() {}

  /**
   * Minimises the Lagrangian over the bounds. If that ends at no optimum, as where the Lagrangian
   * is flat, there is a bound only at a proven optimum, which minimises it within the tolerance.
   */
  public static OptionalDouble at(SmoothVerdict verdict, Workshop workshop) {
    Candidate candidate = verdict.candidate();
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
    Gauge floor = new Gauge(Gauge.around(candidate.point()).objectiveFloor(), new double[0]);
    SmoothVerdict least = Finisher.minimise(start, floor, exact, MOST_STEPS);
    Point lowest = least.isConclusive() ? least.candidate().point() : start;
    return least.isConclusive() || verdict.isConclusive()
        ? OptionalDouble.of(program.sign() * (lowest.value() + constant))
        : OptionalDouble.empty();
  }
}
