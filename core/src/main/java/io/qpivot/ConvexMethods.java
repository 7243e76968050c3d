package io.qpivot;

import io.qpivot.internal.convex.WarmState;
import io.qpivot.internal.convex.frankwolfe.FrankWolfeSolver;
import io.qpivot.internal.convex.interior.InteriorSolver;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.pivot.PivotSolver;
import io.qpivot.internal.convex.textbook.Enumeration;
import io.qpivot.internal.convex.textbook.ShortForm;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.prepare.scale.Correction;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Curvature;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One solve of a convex problem: runs the methods of its route until one proves its answer. */
final class ConvexMethods {

  /** Up to this many variables and rows, pivots cost less than an ordering and its factors. */
  private static final int SMALL = 100;

  /** Up to this many, the simplex method beats the interior-point method on a linear program. */
  private static final int MODEST_LINEAR = 1500;

  /** With more dense rows than this, cubic kernels beat the simplex method. */
  private static final int FEW_DENSE_ROWS = 40;

  /** Beyond this many, factoring a sparse partition costs more than a warm start saves. */
  private static final int LARGEST_WARM = 20_000;

  private static final List<Method> PIVOT_FIRST = List.of(Method.PIVOT, Method.INTERIOR);
  private static final List<Method> INTERIOR_FIRST = List.of(Method.INTERIOR, Method.PIVOT);
  private static final List<Method> PIVOT_THEN_SIMPLEX =
      List.of(Method.PIVOT, Method.SIMPLEX, Method.INTERIOR);
  private static final List<Method> SIMPLEX_FIRST =
      List.of(Method.SIMPLEX, Method.INTERIOR, Method.PIVOT);
  private static final List<Method> INTERIOR_THEN_SIMPLEX =
      List.of(Method.INTERIOR, Method.SIMPLEX, Method.PIVOT);

  private final Method chosen;
  private final DenseKernels kernels;
  private final WarmState warm;
  private final Budget budget;
  private final Set<Method> tried = new LinkedHashSet<>();
  private Method winner;

  /** The method at work; pivoting may hand a dense problem on. */
  private Method running = Method.AUTO;

  private OptionalDouble frankWolfeGap = OptionalDouble.empty();

  /** The user's problem, or one that stands in for it. */
  private ScaledProblem problem;

  ConvexMethods(
      ScaledProblem problem, Method chosen, DenseKernels kernels, WarmState warm, Budget budget) {
    this.problem = problem;
    this.chosen = chosen;
    this.kernels = kernels;
    this.warm = warm;
    this.budget = budget;
    winner = route().get(0);
  }

  Solution solve(Curvature curvature) {
    ScaledProblem whole = problem;
    Verdict crossed = whole.verifier().judgeLimits();
    Verdict verdict =
        crossed != null ? crossed : Correction.solve(whole, this::followRoute, budget);
    tried.add(winner);
    return new Solution(
        whole.original(),
        verdict.stoppedBy(budget.stopReason()),
        new Solution.Run(curvature, winner, kernels.name(), budget, frankWolfeGap),
        List.copyOf(tried));
  }

  private Verdict followRoute(ScaledProblem standIn) {
    problem = standIn;
    Verdict best = null;
    for (Method method : route()) {
      if (best != null && (best.isConclusive() || budget.isSpent())) {
        break;
      }
      tried.add(method);
      running = method;
      Verdict verdict = attempt(method, best);
      winner = verdict == best ? winner : running;
      best = verdict;
    }
    return Objects.requireNonNull(best);
  }

  /** The methods to try, in order. */
  private List<Method> route() {
    if (chosen != Method.AUTO) {
      return List.of(chosen);
    }
    ScaledMatrices matrices = problem.matrices();
    if (matrices.isLinear()) {
      if (matrices.isDense() && matrices.rows().rows() > FEW_DENSE_ROWS) {
        return PIVOT_THEN_SIMPLEX;
      }
      return matrices.size() <= MODEST_LINEAR ? SIMPLEX_FIRST : INTERIOR_THEN_SIMPLEX;
    }
    boolean pivots =
        matrices.size() <= (warm.isWarm(problem) ? LARGEST_WARM : SMALL) || suitsBlocks(matrices);
    return pivots ? PIVOT_FIRST : INTERIOR_FIRST;
  }

  /** A dense problem, or a factor model without very many rows. */
  private static boolean suitsBlocks(ScaledMatrices matrices) {
    if (matrices.isDense()) {
      return true;
    }
    if (matrices.originalHessian().source() instanceof ExplicitSymmetric) {
      return false;
    }
    // Each held row of a factor model adds a dense column to the system that pivoting factors.
    return matrices.rows() instanceof DenseRows || matrices.rows().rows() <= MODEST_LINEAR;
  }

  /** Returns the better answer. A method that does not fit in the heap leaves the earlier one. */
  private Verdict attempt(Method method, @Nullable Verdict earlier) {
    Verdict verdict;
    try {
      verdict = run(method);
    } catch (Stopped stopped) {
      verdict = warm.abandon();
    } catch (Heap.TooLarge tooLarge) {
      warm.release();
      if (earlier == null) {
        throw tooLarge;
      }
      return earlier;
    }
    return earlier == null ? verdict : earlier.orBetter(verdict);
  }

  private Verdict run(Method method) {
    return switch (method) {
      case AUTO, PIVOT -> pivot();
      case LEMKE -> warm.pivotingFromLastAnswer(problem).solve(budget, false);
      case INTERIOR -> interior();
      case SIMPLEX -> simplex();
      case FRANK_WOLFE, FRANK_WOLFE_CLASSICAL -> frankWolfe(method);
      case WOLFE -> ShortForm.solve(problem, budget);
      case ENUMERATE -> Enumeration.solve(problem, budget);
    };
  }

  private Verdict pivot() {
    try {
      return chosen == Method.AUTO
          ? pivotOrHandOn()
          : warm.pivotingFromLastAnswer(problem).solve(budget, true);
    } catch (Heap.TooLarge tooLarge) {
      if (!problem.matrices().isDense()) {
        throw tooLarge;
      }
      // Descents and normal equations need room for all the variables, and pivots only for the
      // free.
      warm.release();
      PivotSolver solver = warm.pivoting(problem);
      solver.pivotInBlocks(budget);
      return solver.finish(budget);
    }
  }

  private Verdict pivotOrHandOn() {
    PivotSolver solver = warm.pivotingFromLastAnswer(problem);
    if (solver.approach(budget) || budget.isSpent()) {
      Verdict verdict = solver.finishSoon(budget);
      if (verdict != null) {
        return verdict;
      }
    }
    boolean dense = problem.matrices().isDense();
    if (!dense && !(problem.matrices().originalHessian().source() instanceof LowRankSymmetric)) {
      return solver.finish(budget);
    }
    Verdict interior =
        dense
            ? InteriorSolver.solveDense(problem, kernels, budget)
            : InteriorSolver.solve(problem, kernels, budget);
    if (dense && (interior.isConclusive() || budget.isSpent())) {
      warm.handOver(interior);
      running = Method.INTERIOR;
      return interior;
    }
    solver.startFrom(interior.evaluation());
    solver.pivotInBlocks(budget);
    return solver.finish(budget).orBetter(interior);
  }

  /** Under AUTO the route goes on to pivoting by itself; the named method must mend on its own. */
  private Verdict interior() {
    Verdict verdict =
        chosen != Method.AUTO && problem.matrices().isDense()
            ? InteriorSolver.solveDense(problem, kernels, budget)
            : null;
    if (verdict == null || !(verdict.isConclusive() || budget.isSpent())) {
      verdict = InteriorSolver.solve(problem, kernels, budget);
    }
    warm.handOver(verdict);
    boolean done = chosen == Method.AUTO || verdict.isConclusive() || budget.isSpent();
    return done ? verdict : attempt(Method.LEMKE, verdict);
  }

  private Verdict frankWolfe(Method method) {
    FrankWolfeSolver steps =
        new FrankWolfeSolver(problem, method != Method.FRANK_WOLFE, warm.mixture());
    Verdict verdict = steps.solve(budget, false, this::pivotFrom);
    frankWolfeGap = steps.gap();
    return verdict;
  }

  private Verdict pivotFrom(Partition face, double[] values) {
    PivotSolver solver = warm.pivoting(problem);
    solver.startFrom(face, values);
    return solver.solve(budget, true);
  }

  private Verdict simplex() {
    if (!problem.matrices().isLinear()) {
      throw new SolverException(
          "the simplex method needs a linear objective, and this one is quadratic;"
              + " use the method auto or frank-wolfe");
    }
    return warm.simplex(problem).solve(budget);
  }
}
