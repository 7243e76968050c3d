package io.qpivot.fit;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.convex.fit.FitCall;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.verify.FitProblem;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;

/**
 * The immutable problem of minimising |Xb - y| under bounds and linear constraints on b. The fit is
 * as accurate as a QR solve on scaled columns, which may be dependent, and it is never unbounded.
 */
public final class LeastSquares {
  private final Matrix design;
  private final double[] observed;
  private final Problem limits;

  private LeastSquares(Matrix design, double[] observed, Problem limits) {
    this.design = design;
    this.observed = observed;
    this.limits = limits;
  }

  /** Starts a fit without limits. X has a row for each observation. */
  public static LeastSquares of(double[][] design, double[] observed) {
    return of(Matrix.dense(design), observed);
  }

  /** Starts a fit without limits. X has a row for each observation. */
  public static LeastSquares of(Matrix design, double[] observed) {
    Problem limits = Problem.builder(design.columns()).build();
    return new LeastSquares(design, new double[0], limits).withObserved(observed);
  }

  /** Sets another y. A solver that has just made the old fit keeps its factorisation. */
  public LeastSquares withObserved(double[] values) {
    if (values.length != design.rows()) {
      throw new IllegalArgumentException(
          "there are " + values.length + " observations for " + design.rows() + " rows");
    }
    double[] copy = values.clone();
    for (int i = 0; i < copy.length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new IllegalArgumentException("observation " + i + " is " + copy[i]);
      }
    }
    return new LeastSquares(design, copy, limits);
  }

  /** Bounds every coefficient by 0 from below and not from above. */
  public LeastSquares nonNegative() {
    return with(limits.toBuilder().bounds(0, Double.POSITIVE_INFINITY));
  }

  /** Sets the bounds of each coefficient, which may be infinite. */
  public LeastSquares withBounds(double[] lower, double[] upper) {
    return with(limits.toBuilder().bounds(lower, upper));
  }

  /** Sets the constraints lower &le; Ab &le; upper, in place of any earlier ones. */
  public LeastSquares withConstraints(Matrix rows, double[] lower, double[] upper) {
    return with(limits.toBuilder().rows(rows, lower, upper));
  }

  private LeastSquares with(Problem.Builder changed) {
    return new LeastSquares(design, observed, changed.build());
  }

  /** Makes the fit with the default settings. */
  public Fit solve() {
    try (Solver solver = new Solver()) {
      return solve(solver);
    }
  }

  /** Makes the fit on a solver, warm if that has just made a similar one. */
  public Fit solve(Solver solver) {
    FitProblem fit = new FitProblem(Storage.of(design), observed, limits);
    Solution solution =
        Access.borrow(FitCall.class, Solution.class).apply(new FitCall(solver, fit));
    return new Fit(solution, fit.residuals(solution.x()).values());
  }
}
