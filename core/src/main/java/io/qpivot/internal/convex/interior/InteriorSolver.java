package io.qpivot.internal.convex.interior;

import io.qpivot.internal.convex.interior.InteriorPoint.Outcome;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.prepare.presolve.Presolve;
import io.qpivot.internal.prepare.presolve.Reduction;
import io.qpivot.internal.prepare.presolve.SparseQp;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Solves a convex problem by the interior-point method: presolve, iterate, finish exactly, and keep
 * whichever point verifies best. If there is no optimum, the iterates diverge along a certificate,
 * and two auxiliary problems that always have an optimum give an exact one.
 */
public final class InteriorSolver {

  private static final int POLISHES = 3;

  /**
   * A certificate that fails costs many steps, so the next waits until the iterate grows this much.
   */
  private static final double GROWTH_BETWEEN_PROOFS = 10;

  private final ScaledProblem problem;
  private final Reduction presolve;
  private final DenseKernels kernels;
  private final Budget budget;
  private @Nullable InteriorPoint main;
  private @Nullable Verdict best;
  private double @Nullable [] ray;

  private InteriorSolver(
      ScaledProblem problem, Reduction presolve, DenseKernels kernels, Budget budget) {
    this.problem = problem;
    this.kernels = kernels;
    this.budget = budget;
    this.presolve = presolve;
  }

  /** Returns the best verdict, which may be inconclusive. */
  public static Verdict solve(ScaledProblem problem, DenseKernels kernels, Budget budget) {
    InteriorSolver solver = new InteriorSolver(problem, new Presolve(problem), kernels, budget);
    return solver.untilStopped(solver::solve);
  }

  /**
   * Solves a dense problem by its normal equations. That is several times quicker, and gives up
   * sooner.
   */
  public static Verdict solveDense(ScaledProblem problem, DenseKernels kernels, Budget budget) {
    InteriorSolver solver = new InteriorSolver(problem, Reduction.none(problem), kernels, budget);
    return solver.untilStopped(solver::solveDense);
  }

  private Verdict untilStopped(Supplier<Verdict> solve) {
    try {
      return solve.get();
    } catch (Stopped stopped) {
      return judgeBestIterate();
    }
  }

  private Verdict solveDense() {
    SparseQp qp = presolve.reduced();
    ScaledMatrices matrices = problem.matrices();
    StoppableKernels stoppable = new StoppableKernels(kernels);
    stoppable.watch(budget);
    NewtonSystem system =
        matrices.isWide()
            ? new RowEquations(matrices, stoppable)
            : new NormalEquations(qp, matrices.columns(), stoppable);
    Verdict verdict = iterate(new InteriorPoint(qp, system, budget), Tolerances.DENSE_GOALS);
    double[] found = ray;
    return found == null || verdict.isConclusive() || budget.isSpent()
        ? verdict
        : findStartOf(found, system);
  }

  /**
   * A ray needs a feasible point, and without its costs the problem has an optimum if it has one.
   */
  private Verdict findStartOf(double[] found, NewtonSystem system) {
    SparseQp qp = presolve.reduced();
    SparseQp costless =
        new SparseQp(qp.hessian(), qp.rows(), new double[qp.variables()], qp.lower(), qp.upper());
    InteriorPoint method = new InteriorPoint(costless, system, budget);
    for (double goal : Tolerances.DENSE_GOALS) {
      Outcome outcome = runUnlessProven(method, goal);
      Verdict unbounded = problem.judgeRay(method.lacking.at.values, found);
      if (unbounded == null && outcome == Outcome.CONVERGED) {
        unbounded = problem.judgeRay(finish(method).face.values, found);
      }
      if (unbounded != null || outcome != Outcome.CONVERGED) {
        return keep(unbounded);
      }
    }
    return keep(null);
  }

  /**
   * Tries the finish once in each stage, as soon as the partition has settled or the stage ends.
   */
  private Verdict iterate(InteriorPoint method, double[] goals) {
    main = method;
    Side[] sides = new Side[presolve.reduced().size()];
    for (int stage = 0; stage + 1 < goals.length; stage++) {
      Outcome outcome;
      do {
        outcome = runUnlessProven(method, goals[stage]);
      } while (outcome == Outcome.CONVERGED
          && method.suggest(sides) > 0
          && method.lacking.error > goals[stage + 1]);
      if (outcome != Outcome.CONVERGED && outcome != Outcome.STALLED) {
        break;
      }
      ExactFinish finish = finish(method);
      if (keep(judge(finish)).isConclusive() && finish.isExact()) {
        return keep(null);
      }
      if (outcome == Outcome.STALLED) {
        break;
      }
    }
    return judgeBestIterate();
  }

  private Verdict solve() {
    InteriorPoint method = start(presolve.reduced());
    Verdict verdict = iterate(method, Tolerances.SPARSE_GOALS);
    if (verdict.isConclusive() || budget.isSpent()) {
      return verdict;
    }
    double tolerance = problem.verifier().tolerance();
    if (ray != null
        || method.lacking.dual > tolerance * (1 + method.lacking.dualSize)
        || method.lacking.pointDiverges) {
      findExactRay();
    }
    return ray != null || verdict.evaluation().floor().primal() > tolerance
        ? settleFeasibility()
        : verdict;
  }

  private InteriorPoint start(SparseQp qp) {
    return new InteriorPoint(qp, new AugmentedSystem(qp, kernels, budget), budget);
  }

  /** Solves the partition that the iterate suggests. */
  private ExactFinish finish(InteriorPoint method) {
    ExactFinish finish =
        new ExactFinish(method.system, method.steps.regularisation, method.lacking);
    method.suggest(finish.sides);
    finish.run(method.lacking.at, budget);
    return finish;
  }

  /** An iterate only approaches a ray. */
  private void findExactRay() {
    InteriorPoint method = start(SteepestRay.of(presolve.reduced()));
    if (method.run(Tolerances.GOALS[0]) != Outcome.OUT_OF_BUDGET) {
      provesRay(Arrays.copyOf(finish(method).face.values, presolve.reduced().size()));
    }
  }

  /** Goes on through a divergence until it yields a certificate. */
  private Outcome runUnlessProven(InteriorPoint method, double goal) {
    double refusedSize = 0;
    while (true) {
      Outcome outcome = method.run(goal);
      if (outcome == Outcome.CONVERGED || outcome == Outcome.OUT_OF_BUDGET) {
        return outcome;
      }
      boolean last = outcome == Outcome.STALLED || method.lacking.error <= goal;
      double size = Math.max(method.lacking.primalSize, method.lacking.dualSize);
      if (!last && size < GROWTH_BETWEEN_PROOFS * refusedSize) {
        continue;
      }
      refusedSize = size;
      if (provesConflict(method.lacking.at.values, method.lacking.at.duals)) {
        return Outcome.DUALS_DIVERGE;
      }
      if (provesRay(method.steps.step.values) || provesRay(method.lacking.at.values)) {
        return Outcome.POINT_DIVERGES;
      }
      if (last) {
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
    InteriorPoint method = start(LeastViolation.of(qp));
    for (double goal : Tolerances.GOALS) {
      if (method.run(goal) == Outcome.OUT_OF_BUDGET) {
        break;
      }
      ExactFinish finish = finish(method);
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

  /** The face was solved against its largest terms, so its small rows may need more. */
  private Verdict judge(ExactFinish finish) {
    Verdict verdict = judge(finish.face.values, finish.duals());
    for (int round = 0;
        round < POLISHES
            && !verdict.isConclusive()
            && verdict.evaluation().floor().largest() <= problem.verifier().tolerance();
        round++) {
      finish.face.polish();
      verdict = verdict.orBetter(judge(finish.face.values, finish.duals()));
    }
    return verdict;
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
