package io.qpivot.internal.search.local;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.classify.Convexity;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Minimises f(x) + shift |x - centre|²/2 over the feasible set, with a shift that makes it convex,
 * on the variables of the Hessian only. The step lowers f, may change many limits at once, and
 * returns the centre with its multipliers if that is a KKT point.
 */
final class ProximalSteps {
  private static final int POWER_STEPS = 25;

  private static final double MARGIN = 1.25;

  private final ScaledProblem problem;
  private final double[] shifts;
  private final ConvexSeries series;

  ProximalSteps(ScaledProblem problem, DenseKernels kernels, Budget budget) {
    this.problem = problem;
    shifts = new double[problem.variables()];
    double norm = Math.max(1, dominantEigenvalue(0));
    double shift = Math.max(Tolerances.LEAST_SHIFT, MARGIN * (dominantEigenvalue(norm) - norm));
    Convexity convexity = new Convexity(kernels, Tolerances.SHIFTED_CONVEXITY);
    Problem.Builder trial = Problem.builder(shifts.length);
    while (convexity.classify(
            new ScaledMatrices(trial.hessian(shifted(shift)).build()), budget, () -> false)
        == Curvature.NONCONVEX) {
      shift *= 4;
    }
    series = new ConvexSeries(problem, shifted(MARGIN * shift), kernels);
  }

  /** Estimates the norm of P - centre I from below. */
  private double dominantEigenvalue(double centre) {
    int n = problem.variables();
    double[] x = new SplittableRandom(n).doubles(n, -1, 1).toArray();
    double[] y = new double[n];
    double length = 1;
    for (int step = 0; step < POWER_STEPS && length > 0; step++) {
      problem.hessian().multiply(x, y, 0);
      Vectors.addScaled(n, -centre, x, 0, y, 0);
      length = Math.sqrt(Vectors.dot(n, y, 0, y, 0));
      Arrays.fill(x, 0);
      Vectors.addScaled(n, 1 / length, y, 0, x, 0);
    }
    return length;
  }

  private Hessian shifted(double shift) {
    MatrixEntries entries = new MatrixEntries();
    entries.addRows(0, problem.hessian());
    for (int j = 0; j < shifts.length; j++) {
      shifts[j] = problem.hessian().largestInRow(j) == 0 ? 0 : shift;
      entries.add(j, j, shifts[j]);
    }
    return Hessian.of(entries.toMatrix(shifts.length, shifts.length));
  }

  /** The verdict is on the scaled, shifted problem. */
  Verdict from(double[] centre, Budget budget) {
    double[] costs = new double[centre.length];
    Arrays.setAll(costs, j -> problem.costs()[j] - shifts[j] * centre[j]);
    return series.solve(costs, budget);
  }

  /** By how much a step's multipliers miss the gradient of f. */
  double residual(double[] step) {
    return Vectors.maxAbsProduct(step.length, step, 0, shifts, 0);
  }
}
