package io.qpivot.internal.search.local;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.result.Status;
import java.util.Arrays;

/**
 * The start for a quasiconvex problem (Martos, 1969): the vertex with the largest sum of the
 * objective's variables. No descent from there reaches the origin, which may be a false KKT point.
 *
 * @param x in the user's units
 * @param isConstant whether that sum is proven zero, so that every feasible point is optimal
 */
public record MartosStart(double[] x, boolean isConstant) {
  /** Solves the linear program. */
  public static MartosStart of(IndefiniteProblem problem, DenseKernels kernels, Budget budget) {
    int n = problem.variables;
    double[] costs = new double[n];
    Arrays.setAll(
        costs, j -> problem.costs[j] != 0 || problem.hessian.largestInRow(j) != 0 ? -1 : 0);
    ConvexSeries linear = new ConvexSeries(problem.constraintsWith(Hessian.zero(n)), kernels);
    Verdict far = linear.solve(linear.next().costs(costs), budget);
    double[] x = far.evaluation().x().clone();
    double[] ray = far.ray();
    if (ray != null) {
      Vectors.addScaled(n, 1, ray, 0, x, 0);
    }
    return new MartosStart(
        problem.toUser(x), far.status() == Status.OPTIMAL && far.evaluation().objective() == 0);
  }
}
