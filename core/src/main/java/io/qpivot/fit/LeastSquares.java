package io.qpivot.fit;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.util.Arrays;

/**
 * The immutable problem of minimising |Xb - y| under bounds and linear constraints on b. It is the
 * QP with the Gram Hessian X'X and the costs -X'y; the columns of X may be dependent.
 */
public final class LeastSquares {
  private final Matrix design;
  private final double[] observed;
  private final Problem problem;

  private LeastSquares(Matrix design, double[] observed, Problem problem) {
    this.design = design;
    this.observed = observed;
    this.problem = problem;
  }

  /** Starts a fit without limits. X has a row for each observation. */
  public static LeastSquares of(double[][] design, double[] observed) {
    return of(Matrix.dense(design), observed);
  }

  /** Starts a fit without limits. X has a row for each observation. */
  public static LeastSquares of(Matrix design, double[] observed) {
    Problem gram = Problem.builder(design.columns()).hessian(Hessian.gram(design)).build();
    return new LeastSquares(design, new double[0], gram).withObserved(observed);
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
    double[] costs = new double[design.columns()];
    Storage.of(design).addTransposed(copy, 0, costs);
    Arrays.setAll(costs, j -> -costs[j]);
    return new LeastSquares(design, copy, problem.toBuilder().costs(costs).build());
  }

  /** Bounds every coefficient by 0 from below and not from above. */
  public LeastSquares nonNegative() {
    return with(problem.toBuilder().bounds(0, Double.POSITIVE_INFINITY));
  }

  /** Sets the bounds of each coefficient, which may be infinite. */
  public LeastSquares withBounds(double[] lower, double[] upper) {
    return with(problem.toBuilder().bounds(lower, upper));
  }

  /** Sets the constraints lower &le; Ab &le; upper, in place of any earlier ones. */
  public LeastSquares withConstraints(Matrix rows, double[] lower, double[] upper) {
    return with(problem.toBuilder().rows(rows, lower, upper));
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
    Solution solution = solver.solve(problem);
    double[] residuals = new double[observed.length];
    Storage.of(design).multiply(solution.x(), residuals, 0);
    Arrays.setAll(residuals, i -> observed[i] - residuals[i]);
    return new Fit(solution, residuals);
  }
}
