package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/** Proves a global optimum: by splitting boxes where ranges are finite, else face by face. */
public final class GlobalSolver {
  /** An optimum near zero is measured against this share of the objective's terms, at most 1. */
  private static final double SHARE_OF_TERMS = 1e-2;

  /** Boxes are closed a little inside the gap, so that rounding cannot reopen it. */
  private static final double MARGIN = 0.9;

  private final IndefiniteProblem problem;
  private final Verifier verifier;
  private final DenseKernels kernels;
  private final double flat;

  /** Takes a verifier for nonconvex problems, and the convexity tolerance. */
  public GlobalSolver(
      IndefiniteProblem problem, Verifier verifier, DenseKernels kernels, double flat) {
    this.problem = problem;
    this.verifier = verifier;
    this.kernels = kernels;
    this.flat = flat;
  }

  /** Searches until the relative gap is closed or the budget is spent. */
  public Verdict solve(double gap, Budget budget) {
    LocalSolver local = new LocalSolver(problem, verifier, kernels, flat);
    Incumbent best = new Incumbent(problem, local, verifier.tolerance(), budget);
    if (best.provesNoOptimum()) {
      return best.verdict();
    }
    Ranges ranges = new Ranges(problem);
    Box root = ranges.root(kernels, budget);
    double floor = Math.min(1, SHARE_OF_TERMS * sizeOfTerms(root) / Math.abs(problem.weight()));
    Quadratic objective = new Quadratic(problem, root);
    ConvexRelaxation relaxation =
        budget.isSpent() ? null : ConvexRelaxation.of(problem, objective, root, kernels, budget);
    double bound =
        relaxation == null
            ? new FaceSearch(problem, verifier, best, kernels, flat, budget).search()
            : new BranchAndBound(
                    problem,
                    new BranchAndBound.Bounds(ranges, objective, relaxation),
                    best,
                    () -> cutoff(best.value(), gap, floor),
                    kernels,
                    budget)
                .search(root);
    if (best.provesNoOptimum()) {
      return best.verdict();
    }
    // A search that found every part empty contradicts its own feasible point.
    bound = bound == Double.POSITIVE_INFINITY ? -bound : Math.min(bound, best.value());
    return verifier.judgeBound(
        best.verdict(),
        new GlobalBound(problem.toUser(bound), floor),
        gap,
        relaxation == null
            ? "nothing proves the point global: some nonconvex variables have no finite range, and"
                + " not every face could be settled; give them bounds"
            : "rounding errors kept the global gap open");
  }

  private double cutoff(double value, double gap, double floor) {
    double size = Math.max(floor, Math.abs(problem.toUser(value))) * Math.abs(problem.weight());
    return Double.isFinite(value) ? value - MARGIN * gap * size : value;
  }

  /** A variable without a finite range is taken to reach as far as the others do. */
  private double sizeOfTerms(Box root) {
    int n = problem.variables;
    double[] reach = new double[n];
    Arrays.setAll(reach, j -> root.isFinite(j) ? Math.abs(root.centre(j)) + root.radius(j) : 0);
    double furthest = Vectors.maxAbs(n, reach, 0);
    Arrays.setAll(
        reach, j -> root.isFinite(j) ? reach[j] : furthest > 0 ? Math.min(1, furthest) : 1);
    double[] sizes = new double[n];
    problem.hessian.multiplyWithSizes(reach, new double[n], sizes);
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += reach[j] * (sizes[j] + Math.abs(problem.costs[j]));
    }
    return sum;
  }
}
