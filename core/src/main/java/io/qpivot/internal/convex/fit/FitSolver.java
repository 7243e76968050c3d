package io.qpivot.internal.convex.fit;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.FitProblem;
import io.qpivot.internal.verify.FitVerifier;
import io.qpivot.internal.verify.Support;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Solves least-squares problems, and keeps its factors for the next one with the same X. The
 * quadratic program in X'X only guesses which limits bind. A primal active-set method on X goes on
 * from there (Lawson and Hanson, 1974), and has nothing to change if X is well conditioned.
 */
public final class FitSolver {
  private static final int STEPS_PER_LIMIT = 20;

  private final DenseKernels kernels;
  private @Nullable Columns columns;
  private @Nullable Face face;

  public FitSolver(DenseKernels kernels) {
    this.kernels = kernels;
  }

  /** Forgets the factors. */
  public void reset() {
    columns = null;
    face = null;
  }

  /** Takes the solver of the quadratic programs, which must spend the same budget. */
  public Verdict solve(
      FitProblem fit, Function<Problem, Verdict> programs, double tolerance, Budget budget) {
    FitVerifier verifier = new FitVerifier(fit, tolerance);
    WorkingSet set = new WorkingSet(fit.limits(), null);
    try {
      Columns known = columnsOf(fit, budget);
      if (hasLimits(fit.limits())) {
        Verdict guess = guess(fit, known, programs, budget);
        if (guess.status() == Status.INFEASIBLE) {
          return guess;
        }
        set = new WorkingSet(fit.limits(), guess.evaluation());
      }
      int mostSteps = STEPS_PER_LIMIT * (set.sides.length + 1);
      for (int step = 0;
          step < mostSteps && budget.allowsStep("least squares", Double.NaN);
          step++) {
        // Where the guess was wrong, limits may be degenerate, and rounding must not choose among
        // them.
        FaceOptimum best =
            new FaceOptimum(fit, known, faceOf(fit, known, set.sides, budget), set.b, step > 0);
        best.refine(budget);
        if (!set.moveTo(best.b)) {
          continue;
        }
        boolean exact = best.isExact();
        if (exact || !set.release(best, fit.rounding())) {
          Verdict verdict =
              exact
                  ? verifier.judge(
                      set.b, new double[fit.observed().length], new double[best.rowDuals.length])
                  : verifier.judge(set.b, best.residuals.values(), set.backed(best.rowDuals));
          if (verdict.isConclusive() || best.careful) {
            return verdict;
          }
        }
      }
    } catch (Stopped stopped) {
      // The point so far is the answer.
    }
    return verifier.judge(
        set.b, fit.residuals(set.b).values(), new double[fit.limits().rowCount()]);
  }

  private static boolean hasLimits(Problem limits) {
    return limits.rowCount() > 0
        || Stream.of(limits.lower(), limits.upper())
            .flatMapToDouble(Arrays::stream)
            .anyMatch(Double::isFinite);
  }

  /** If X'X is too ill conditioned even for a guess, the feasible point nearest to zero serves. */
  private static Verdict guess(
      FitProblem fit, Columns columns, Function<Problem, Verdict> programs, Budget budget) {
    int n = columns.norms.length;
    double[] costs = new double[n];
    fit.design().addTransposed(fit.observed(), 0, costs);
    Arrays.setAll(costs, j -> -costs[j]);
    Verdict guess =
        programs.apply(fit.limits().toBuilder().hessian(columns.hessian()).costs(costs).build());
    if (guess.status() == Status.OPTIMAL
        || guess.status() == Status.INFEASIBLE
        || budget.isSpent()) {
      return guess;
    }
    double[] squares =
        Arrays.stream(columns.norms)
            .map(norm -> norm * norm)
            .map(square -> square > 0 && Double.isFinite(square) ? square : 1)
            .toArray();
    Matrix diagonal = Matrix.sparse(n, n, Support.all(n), Support.all(n), squares);
    return programs.apply(fit.limits().toBuilder().hessian(Hessian.of(diagonal)).build());
  }

  private Columns columnsOf(FitProblem fit, Budget budget) {
    if (columns == null || columns.design != fit.design()) {
      reset();
      columns = new Columns(fit, kernels, budget);
    }
    return columns;
  }

  private Face faceOf(FitProblem fit, Columns known, int[] sides, Budget budget) {
    if (face == null
        || face.rows != Storage.of(fit.limits().rows())
        || !Arrays.equals(face.sides, sides)) {
      face = new Face(known, fit, sides, kernels, budget);
    }
    return face;
  }
}
