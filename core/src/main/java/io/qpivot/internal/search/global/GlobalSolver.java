package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.search.tree.Incumbent;
import io.qpivot.internal.search.tree.Tree.Gap;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.Objects;

/** Proves a global optimum: by splitting boxes where ranges are finite, else face by face. */
public final class GlobalSolver {
  private final ScaledProblem problem;
  private final Incumbent<Verdict> best = new Incumbent<>();
  private final Descents descents;
  private final Budget budget;
  private double floor = 1;
  private String doubt = "rounding errors kept the global gap open";

  /** Takes the local solver of a nonconvex problem. */
  public GlobalSolver(LocalSolver local, Budget budget) {
    this.budget = budget;
    problem = local.problem;
    descents = new Descents(local, best, budget);
  }

  /** Searches until the relative gap is closed or the budget is spent. */
  public Verdict solve(double gap) {
    Verdict first = descents.local().solve(budget);
    if (first.status() == Status.INFEASIBLE || first.status() == Status.UNBOUNDED) {
      return first;
    }
    descents.offer(first);
    double bound;
    try {
      bound = search(gap);
    } catch (Stopped stopped) {
      bound = Double.NEGATIVE_INFINITY;
    }
    Verdict proof = best.proof();
    if (proof != null) {
      return proof;
    }
    // A search that found every part empty contradicts its own feasible point.
    bound = bound == Double.POSITIVE_INFINITY ? -bound : Math.min(bound, best.value());
    Verdict point = Objects.requireNonNullElse(best.answer(), first);
    return problem
        .verifier()
        .judgeBound(point, new GlobalBound(problem.toUser(bound), floor), gap, doubt);
  }

  /** Returns a scaled value that no feasible point is below. */
  private double search(double gap) {
    DenseKernels kernels = descents.local().kernels;
    double weight = Math.abs(problem.weight());
    Ranges ranges = new Ranges(problem);
    Box root = ranges.root(kernels, budget);
    floor = Math.min(1, Tolerances.GAP_FLOOR * sizeOfTerms(root) / weight);
    ConvexRelaxation relaxation = ConvexRelaxation.of(problem, root, kernels, budget);
    if (relaxation == null) {
      doubt =
          "nothing proves the point global: some nonconvex variables have no finite range, and"
              + " not every face could be settled; give them bounds";
      return new FaceSearch(descents, problem).search();
    }
    double offset = problem.weight() * problem.original().constant();
    Gap closing = new Gap(Tolerances.GAP_MARGIN * gap, floor * weight, offset);
    return new BoxSearch(descents, ranges, relaxation, closing).search(root);
  }

  /** A variable without a finite range is taken to reach as far as the others do. */
  private double sizeOfTerms(Box root) {
    int n = problem.variables();
    double[] reach = new double[n];
    Arrays.setAll(reach, j -> root.isFinite(j) ? Math.abs(root.centre(j)) + root.radius(j) : 0);
    double furthest = Vectors.maxAbs(n, reach, 0);
    Arrays.setAll(
        reach, j -> root.isFinite(j) ? reach[j] : furthest > 0 ? Math.min(1, furthest) : 1);
    double[] sizes = new double[n];
    problem.hessian().multiplyWithSizes(reach, new double[n], sizes);
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += reach[j] * (sizes[j] + Math.abs(problem.costs()[j]));
    }
    return sum;
  }
}
