package io.qpivot.internal.convex.interior;

import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;

/** The interior-point iteration on one sparse problem. It can pause and go on. */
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

  private static final int MOST_RESTARTS = 2;

  final Iterate best;
  final Infeasibilities lacking;

  private final AugmentedSystem system;
  final PredictorCorrector steps;
  private final Watchdog watchdog = new Watchdog();
  private final Budget budget;

  private double bestError = Double.POSITIVE_INFINITY;
  private int restarts;

  /** Analyses the problem, and finds the starting point. */
  InteriorPoint(SparseQp qp, DenseKernels kernels, Budget budget) {

    this.budget = budget;
    system = new AugmentedSystem(qp, kernels, budget);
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

  /** Solves the partition that the iterate suggests. */
  ExactFinish finish() {
    ExactFinish finish = new ExactFinish(system, steps.regularisation, lacking);
    finish.suggest(lacking.given, lacking.at, steps.step);
    finish.run(budget);
    return finish;
  }
}
