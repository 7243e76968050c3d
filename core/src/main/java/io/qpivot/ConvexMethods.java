package io.qpivot;

import io.qpivot.internal.convex.frankwolfe.FrankWolfeSolver;
import io.qpivot.internal.convex.frankwolfe.Mixture;
import io.qpivot.internal.convex.interior.InteriorSolver;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.pivot.CornerSink;
import io.qpivot.internal.convex.pivot.PathEnding;
import io.qpivot.internal.convex.pivot.PivotSolver;
import io.qpivot.internal.convex.simplex.Simplex;
import io.qpivot.internal.linalg.dense.StoppableKernels;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Direction;
import io.qpivot.result.Curvature;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Runs the methods for convex problems, and keeps their workspaces from one solve to the next. */
final class ConvexMethods {
  /**
   * If block pivoting stalls on a factor model with more violations than this, the interior-point
   * method is quicker than one pivot for each.
   */
  private static final int MANY_VIOLATIONS = 1000;

  private final DenseKernels kernels;
  private final StoppableKernels stoppable;
  private final Mixture mixture = new Mixture();
  private @Nullable PivotSolver pivoting;
  private @Nullable Simplex simplex;

  /** An answer from another method, which pivoting has yet to take over as its warm start. */
  private @Nullable Verdict handover;

  private OptionalDouble frankWolfeGap = OptionalDouble.empty();

  ConvexMethods(DenseKernels kernels, StoppableKernels stoppable) {
    this.kernels = kernels;
    this.stoppable = stoppable;
  }

  /** The pivoting solver with this problem loaded. */
  PivotSolver pivoting(ScaledProblem problem) {
    if (pivoting == null || !pivoting.fits(problem.matrices())) {
      pivoting = new PivotSolver(problem, stoppable);
    }
    pivoting.load(problem);
    return pivoting;
  }

  Solution solve(ScaledProblem problem, Method chosen, Curvature curvature, Budget budget) {
    frankWolfeGap = OptionalDouble.empty();
    List<Method> route =
        chosen == Method.AUTO ? Routes.of(problem.matrices(), isWarm(problem)) : List.of(chosen);
    List<Method> tried = new ArrayList<>(route.size());
    Verdict best = problem.verifier().judgeLimits();
    Method winner = route.get(0);
    for (Method method : route) {
      if (best != null && (best.isConclusive() || budget.isSpent())) {
        break;
      }
      tried.add(method);
      Verdict verdict = attempt(problem, method, chosen == Method.AUTO, best, budget);
      if (verdict != null && (best == null || best.orBetter(verdict) == verdict)) {
        best = verdict;
        winner = method;
      }
    }
    Verdict verdict = Objects.requireNonNull(best);
    return new Solution(
        problem.original(),
        verdict.stoppedBy(budget.stopReason()),
        new Solution.Run(
            curvature,
            winner,
            kernels.name(),
            budget.iterations(),
            budget.seconds(),
            frankWolfeGap),
        tried.isEmpty() ? List.of(winner) : tried);
  }

  private boolean isWarm(ScaledProblem problem) {
    return hasHandoverFor(problem)
        || (pivoting != null && pivoting.fits(problem.matrices()) && pivoting.isWarm());
  }

  private boolean hasHandoverFor(ScaledProblem problem) {
    return handover != null
        && handover.evaluation().x().length == problem.matrices().variables()
        && handover.evaluation().rowValues().length == problem.matrices().rows().rows();
  }

  /** A later method that does not fit in the heap must not cost the answer of an earlier one. */
  private @Nullable Verdict attempt(
      ScaledProblem problem,
      Method method,
      boolean automatic,
      @Nullable Verdict earlier,
      Budget budget) {
    try {
      return run(problem, method, automatic, budget);
    } catch (Stopped stopped) {
      Verdict verdict = Objects.requireNonNull(pivoting).judgeAsItStands();
      release();
      return verdict;
    } catch (Heap.TooLarge tooLarge) {
      release();
      if (earlier == null) {
        throw tooLarge;
      }
      return null;
    }
  }

  private Verdict run(ScaledProblem problem, Method method, boolean automatic, Budget budget) {
    return switch (method) {
      case AUTO, PIVOT -> pivot(problem, automatic, budget);
      case LEMKE -> warmed(problem).solve(budget, false);
      case INTERIOR -> interior(problem, automatic, budget);
      case SIMPLEX -> simplexFor(problem).solve(budget);
      case FRANK_WOLFE, FRANK_WOLFE_CLASSICAL -> frankWolfe(problem, method, budget);
      case WOLFE -> TextbookMethods.wolfe(problem, budget);
      case ENUMERATE -> TextbookMethods.enumerate(problem, budget);
    };
  }

  private PivotSolver warmed(ScaledProblem problem) {
    PivotSolver solver = pivoting(problem);
    if (handover != null && hasHandoverFor(problem)) {
      solver.startFrom(handover.evaluation());
    }
    handover = null;
    return solver;
  }

  private Verdict pivot(ScaledProblem problem, boolean automatic, Budget budget) {
    boolean factorModel = problem.matrices().originalHessian().source() instanceof LowRankSymmetric;
    PivotSolver solver = warmed(problem);
    if (solver.approach(budget, true) > MANY_VIOLATIONS
        && automatic
        && factorModel
        && !budget.isSpent()) {
      solver.startFrom(InteriorSolver.solve(problem, kernels, budget).evaluation());
      solver.approach(budget, true);
    }
    return solver.finish(budget);
  }

  /** Under AUTO the route goes on to pivoting by itself; the named method must mend on its own. */
  private Verdict interior(ScaledProblem problem, boolean automatic, Budget budget) {
    Verdict verdict = InteriorSolver.solve(problem, kernels, budget);
    handover = verdict;
    if (automatic || verdict.isConclusive() || budget.isSpent()) {
      return verdict;
    }
    Verdict mended = attempt(problem, Method.LEMKE, false, verdict, budget);
    return mended == null ? verdict : verdict.orBetter(mended);
  }

  private Verdict frankWolfe(ScaledProblem problem, Method method, Budget budget) {
    FrankWolfeSolver steps = new FrankWolfeSolver(problem, method != Method.FRANK_WOLFE, mixture);
    Verdict verdict =
        steps.solve(budget, false, (face, values) -> finish(problem, face, values, budget));
    frankWolfeGap = steps.gap();
    return verdict;
  }

  private Verdict finish(ScaledProblem problem, Partition face, double[] values, Budget budget) {
    PivotSolver solver = pivoting(problem);
    solver.startFrom(face, values);
    return solver.solve(budget, true);
  }

  private Simplex simplexFor(ScaledProblem problem) {
    if (!problem.matrices().isLinear()) {
      throw new SolverException(
          "the simplex method needs a linear objective, and this one is quadratic;"
              + " use the method auto or frank-wolfe");
    }
    if (simplex == null || !simplex.fits(problem.matrices())) {
      simplex = new Simplex(problem);
    }
    simplex.load(problem);
    return simplex;
  }

  /** Follows the optimum that pivoting has just found. */
  PathEnding trace(Direction direction, Budget budget, CornerSink sink) {
    try {
      return Objects.requireNonNull(pivoting).trace(direction, budget, sink);
    } catch (Stopped stopped) {
      release();
      return PathEnding.stopped(budget);
    }
  }

  /** Makes the next solve cold. */
  void reset() {
    simplex = null;
    handover = null;
    if (pivoting != null) {
      pivoting.forgetPartition();
    }
  }

  /** Also gives up the workspaces. */
  void release() {
    reset();
    pivoting = null;
  }
}
