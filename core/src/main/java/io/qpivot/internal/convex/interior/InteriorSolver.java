package io.qpivot.internal.convex.interior;

import io.qpivot.internal.convex.interior.InteriorPoint.Outcome;
import io.qpivot.internal.prepare.presolve.Presolve;
import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves a convex problem by the interior-point method: presolve, iterate, finish exactly, and keep
 * whichever point verifies best. If there is no optimum, the iterates diverge along a certificate,
 * and two auxiliary problems that always have an optimum give an exact one.
 */
public final class InteriorSolver {

  private final ScaledProblem problem;
  private final Presolve presolve;
  private final DenseKernels kernels;
  private final Budget budget;
  private @Nullable InteriorPoint main;
  private @Nullable Verdict best;
  private double @Nullable [] ray;

  private InteriorSolver(ScaledProblem problem, DenseKernels kernels, Budget budget) {
    this.problem = problem;
    this.kernels = kernels;
    this.budget = budget;
    presolve = new Presolve(problem);
  }

  /** Returns the best verdict, which may be inconclusive. */
  public static Verdict solve(ScaledProblem problem, DenseKernels kernels, Budget budget) {
    InteriorSolver solver = new InteriorSolver(problem, kernels, budget);
    try {
      return solver.solve();
    } catch (Stopped stopped) {
      return solver.judgeBestIterate();
    }
  }

  private Verdict solve() {
    InteriorPoint method = new InteriorPoint(presolve.reduced(), kernels, budget);
    main = method;
    for (double goal : Tolerances.GOALS) {
      Outcome outcome = runUnlessProven(method, goal);
      if (outcome != Outcome.CONVERGED && outcome != Outcome.STALLED) {
        break;
      }
      ExactFinish finish = method.finish();
      if (keep(judge(finish.face.values, finish.duals())).isConclusive() && finish.isExact()) {
        return keep(null);
      }
      if (outcome == Outcome.STALLED) {
        break;
      }
    }
    Verdict verdict = judgeBestIterate();
    if (verdict.isConclusive() || budget.isSpent()) {
      return verdict;
    }
    double tolerance = problem.verifier().tolerance();
    if (ray != null
        || method.lacking.dual > tolerance * (1 + method.lacking.dualSize)
        || method.lacking.pointDiverges) {
      findExactRay();
    }
    return ray != null || verdict.residuals().primal() > tolerance ? settleFeasibility() : verdict;
  }

  /** An iterate only approaches a ray. */
  private void findExactRay() {
    InteriorPoint method = new InteriorPoint(SteepestRay.of(presolve.reduced()), kernels, budget);
    if (method.run(Tolerances.GOALS[0]) != Outcome.OUT_OF_BUDGET) {
      provesRay(Arrays.copyOf(method.finish().face.values, presolve.reduced().size()));
    }
  }

  /** Goes on through a divergence until it yields a certificate. */
  private Outcome runUnlessProven(InteriorPoint method, double goal) {
    while (true) {
      Outcome outcome = method.run(goal);
      if (outcome == Outcome.CONVERGED || outcome == Outcome.OUT_OF_BUDGET) {
        return outcome;
      }
      if (provesConflict(method.lacking.at.values, method.lacking.at.duals)) {
        return Outcome.DUALS_DIVERGE;
      }
      if (provesRay(method.steps.step.values) || provesRay(method.lacking.at.values)) {
        return Outcome.POINT_DIVERGES;
      }
      if (outcome == Outcome.STALLED || method.lacking.error <= goal) {
        return outcome == Outcome.STALLED ? outcome : Outcome.CONVERGED;
      }
    }
  }

  private boolean provesConflict(double[] values, double[] multipliers) {
    Verdict conflict =
        problem.judgeConflict(
            presolve.restoreValues(values), presolve.restoreConflict(multipliers));
    best = conflict != null ? conflict : best;
    return conflict != null;
  }

  private boolean provesRay(double[] direction) {
    double[] restored = presolve.restoreRay(direction);
    boolean proven = problem.improvingRay(new double[restored.length], restored) != null;
    ray = proven ? restored : ray;
    return proven;
  }

  /** Finds a certificate of infeasibility, or the feasible point that a ray needs. */
  private Verdict settleFeasibility() {
    SparseQp qp = presolve.reduced();
    InteriorPoint method = new InteriorPoint(LeastViolation.of(qp), kernels, budget);
    for (double goal : Tolerances.GOALS) {
      if (method.run(goal) == Outcome.OUT_OF_BUDGET) {
        break;
      }
      ExactFinish finish = method.finish();
      double[] values = LeastViolation.narrowed(finish.face.values, qp);
      Verdict unbounded =
          ray == null ? null : problem.judgeRay(presolve.restoreValues(values), ray);
      if (unbounded != null
          || provesConflict(values, LeastViolation.narrowed(finish.duals(), qp))) {
        return keep(unbounded);
      }
    }
    return keep(null);
  }

  private Verdict judgeBestIterate() {
    Iterate iterate = main == null ? new Iterate(presolve.reduced().size(), 0) : main.best;
    return keep(judge(iterate.values, iterate.duals));
  }

  private Verdict judge(double[] values, double[] duals) {
    return problem.judgePoint(presolve.restoreValues(values), presolve.restoreDuals(values, duals));
  }

  /** Returns the best verdict so far, after offering one more. */
  private Verdict keep(@Nullable Verdict offer) {
    best = best == null ? offer : offer == null ? best : best.orBetter(offer);
    return Objects.requireNonNull(best);
  }
}
