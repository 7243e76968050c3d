package io.qpivot.internal.convex.interior;

import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.support.Budget;

/** The interior-point iteration on one problem. It can pause and go on. */
final class InteriorPoint {
  /** Why the iteration paused. */
  enum Outcome {
    CONVERGED,
    /** The duals dwarf the costs and promise a gain, as a Farkas certificate would. */
    DUALS_DIVERGE,
    /** The point dwarfs the limits and its cost falls, as along a ray. */
    POINT_DIVERGES,
    STALLED,
    OUT_OF_BUDGET
  }

  private static final int MOST_RESTARTS = 1;

  /** A slack and a price that differ by more than this factor need no second opinion. */
  private static final double CLEAR = 1e6;

  final Iterate best;
  final Infeasibilities lacking;

  final NewtonSystem system;
  final PredictorCorrector steps;
  private final Watchdog watchdog = new Watchdog();
  private final Budget budget;

  private double bestError = Double.POSITIVE_INFINITY;
  private int restarts;

  /** Finds the starting point. */
  InteriorPoint(SparseQp qp, NewtonSystem system, Budget budget) {
    this.system = system;

    this.budget = budget;

    lacking = new Infeasibilities(qp);
    best = new Iterate(qp.size(), lacking.given.count);
    steps = new PredictorCorrector(lacking, system);
    StartingPoint.find(qp, lacking.given, system, lacking.at);
    measure();
  }

  /** Takes at least one step, and more until the relative error is within a goal. */
  Outcome run(double goal) {
    while (!watchdog.hasStalled() && Double.isFinite(lacking.error)) {
      if (!budget.allowsStep("interior point", lacking.error)) {
        break;
      }
      double length = steps.advance();
      measure();
      watchdog.record(length, lacking);
      if (budget.isTracing()) {
        budget.trace(lacking.describe(length));
      }
      if (lacking.dualsDiverge || lacking.pointDiverges) {
        return lacking.dualsDiverge ? Outcome.DUALS_DIVERGE : Outcome.POINT_DIVERGES;
      }
      if (lacking.error <= goal) {
        return Outcome.CONVERGED;
      }
      if (watchdog.isCreeping() && restarts++ < MOST_RESTARTS) {
        StartingPoint.enlarge(lacking.at, lacking);
        watchdog.restart();
        measure();
      }
    }
    return budget.isSpent() ? Outcome.OUT_OF_BUDGET : Outcome.STALLED;
  }

  private void measure() {
    lacking.measure();
    if (lacking.error < bestError) {
      bestError = lacking.error;
      best.copyFrom(lacking.at);
    }
  }

  /**
   * Holds each limit whose price outweighs its slack; in doubt, what shrank faster counts as zero.
   * Returns how many sides that changes.
   */
  int suggest(Side[] sides) {
    Limits limits = lacking.given;
    Iterate at = lacking.at;
    Iterate step = steps.step;
    double balance =
        (lacking.dualSize + Tolerances.LEAST_SIZE) / (lacking.primalSize + Tolerances.LEAST_SIZE);
    int changes = 0;
    for (int i = 0, k = 0; i < sides.length; i++) {
      Side side = Side.BETWEEN;
      for (; k < limits.count && limits.indices[k] == i; k++) {
        double ratio = balance * at.slacks[k] / at.prices[k];
        boolean slackShrinks = step.slacks[k] * at.prices[k] < step.prices[k] * at.slacks[k];
        boolean held = ratio < 1 / CLEAR || (slackShrinks && ratio < CLEAR);
        if (held && (side == Side.BETWEEN || at.duals[i] < 0)) {
          side = limits.signs[k] > 0 ? Side.LOWER : Side.UPPER;
        }
      }
      side = lacking.qp.lower()[i] == lacking.qp.upper()[i] ? Side.FIXED : side;
      changes += side == sides[i] ? 0 : 1;
      sides[i] = side;
    }
    return changes;
  }
}
