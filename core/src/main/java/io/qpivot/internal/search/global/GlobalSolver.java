package io.qpivot.internal.search.global;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.search.tree.Incumbent;
import io.qpivot.internal.search.tree.Tree.Gap;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Proves a global optimum: by splitting boxes where ranges are finite, else face by face. */
public final class GlobalSolver {
  private final ScaledProblem problem;
  private final ScaledProblem whole;
  private final Verifier verifier;
  private final Incumbent<Verdict> best = new Incumbent<>();
  private final Descents descents;
  private final FaceSearch faces;
  private final Budget budget;
  private String doubt = "rounding errors kept the global gap open";

  // What the gap is a share of, scaled, and the point that it was measured at.
  private double size = Double.POSITIVE_INFINITY;
  private @Nullable Evaluation sized;

  /**
   * Takes the local solver of a nonconvex problem, whose verifier knows the gap.
   *
   * @param whole the same problem, perhaps with more limits; the bound holds within those
   */
  public GlobalSolver(LocalSolver local, ScaledProblem whole, Budget budget) {
    this.whole = whole;
    this.budget = budget;
    problem = local.problem;
    verifier = problem.verifier();
    descents = new Descents(local, best, budget);
    faces = new FaceSearch(descents, problem);
  }

  /** Searches until the relative gap is closed or the budget is spent. */
  public Verdict solve() {
    Verdict first = descents.local().solve(budget);
    if (first.status() == Status.INFEASIBLE || first.status() == Status.UNBOUNDED) {
      return first;
    }
    descents.offer(first);
    double firstSize = size();
    Verdict verdict = judge(first, search());
    // Boxes that were closed against a larger objective may not do for the one found later.
    return verdict.isConclusive() || budget.isSpent() || !(size() < firstSize)
        ? verdict
        : judge(first, search());
  }

  private Verdict judge(Verdict first, double found) {
    Verdict proof = best.proof();
    if (proof != null) {
      return proof;
    }
    // A search that found every part empty contradicts its own feasible point.
    double bound = found == Double.POSITIVE_INFINITY ? -found : Math.min(found, best.value());
    return verifier.judgeBound(
        Objects.requireNonNullElse(best.answer(), first), problem.toUser(bound), doubt);
  }

  /** Returns a scaled value that no feasible point is below. */
  private double search() {
    DenseKernels kernels = descents.local().kernels;
    try {
      Ranges ranges = new Ranges(problem);
      Box root = ranges.root(kernels, budget);
      LevelSet.narrow(root, whole, best.value(), budget);
      ConvexRelaxation relaxation = ConvexRelaxation.of(problem, root, kernels, budget);
      if (relaxation == null) {
        doubt =
            "nothing proves the point global: some nonconvex variables have no finite range, and"
                + " not every face could be settled; give them bounds";
        return faces.bound();
      }
      Gap closing = new Gap(Tolerances.GAP_MARGIN * verifier.gap(), this::size);
      return new BoxSearch(descents, ranges, relaxation, closing, faces).search(root);
    } catch (Stopped stopped) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private double size() {
    Verdict answer = best.answer();
    if (answer != null && answer.evaluation() != sized) {
      sized = answer.evaluation();
      size =
          Math.abs(problem.weight())
              * Math.max(verifier.gapFloor(sized), Math.abs(sized.objective()));
    }
    return size;
  }
}
