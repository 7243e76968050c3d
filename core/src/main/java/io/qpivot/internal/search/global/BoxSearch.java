package io.qpivot.internal.search.global;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.tree.Tree;
import io.qpivot.internal.search.tree.Tree.Gap;
import io.qpivot.internal.search.tree.Tree.Split;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import java.util.List;

/**
 * The proof for problems with finite ranges: splits boxes where their relaxation loses most. Loose
 * bounds make that slow but add no faces, so a small problem goes to {@link FaceSearch} once the
 * boxes have cost as much as that would.
 */
final class BoxSearch {
  /** The boxes that wait may hold this many ranges. */
  private static final long MOST_RANGES = 4_000_000;

  private static final int EARLY_DESCENTS = 16;
  private static final int BOXES_BETWEEN_DESCENTS = 64;

  /** A split stays within this share of the radius from the centre, so that both parts shrink. */
  private static final double OFF_CENTRE = 0.6;

  private final ScaledProblem problem;
  private final Descents descents;
  private final Ranges ranges;
  private final ConvexRelaxation relaxation;
  private final Budget budget;
  private final Tree<Box> tree;
  private final FaceSearch faces;
  private final double boxesBeforeFaces;
  private long boxes;

  BoxSearch(
      Descents descents, Ranges ranges, ConvexRelaxation relaxation, Gap gap, FaceSearch faces) {
    this.faces = faces;
    boxesBeforeFaces = EARLY_DESCENTS + faces.cost();
    this.descents = descents;
    this.ranges = ranges;
    this.relaxation = relaxation;
    problem = descents.local().problem;
    budget = descents.budget();
    long mostWaiting = 1 + (MOST_RANGES - 1) / (problem.variables() + 8);
    tree = new Tree<>(descents.best(), gap, new Tree.Limits(Long.MAX_VALUE, mostWaiting));
  }

  double search(Box root) {
    Split<Box> whole = new Split<>(Double.NEGATIVE_INFINITY, List.of(root));
    tree.search(whole, this::explore, "branch and bound", budget);
    boolean settled = tree.bound() >= tree.cutoff() || descents.best().proof() != null;
    return settled || Double.isInfinite(boxesBeforeFaces)
        ? tree.bound()
        : Math.max(tree.bound(), faces.bound());
  }

  private Split<Box> explore(Box box, double inherited) {
    if (boxes >= boxesBeforeFaces && faces.bound() >= tree.cutoff()) {
      return Split.leaf(faces.bound());
    }
    Estimate guide = ranges.narrow(box) ? relaxation.estimate(box, budget) : null;
    if (guide == null) {
      return Split.leaf(Double.POSITIVE_INFINITY);
    }
    double bound = Math.max(inherited, guide.bound());
    double best = descents.best().value();
    if (problem.valueAt(guide.x()) < best - (best - tree.cutoff()) / 4 || Double.isInfinite(best)) {
      descents.from(guide.x());
    }
    Estimate strong =
        bound < tree.cutoff()
            ? SemidefiniteBound.estimate(
                relaxation.objective(), box, guide, tree.cutoff(), descents.local().kernels, budget)
            : null;
    if (strong != null) {
      bound = Math.max(bound, strong.bound());
      // The semidefinite estimate does not know where rows bind.
      guide =
          problem.size() == problem.variables() && strong.bound() > guide.bound() ? strong : guide;
    }
    boxes++;
    if (bound >= tree.cutoff()) {
      return Split.leaf(bound);
    }
    if (boxes <= EARLY_DESCENTS || boxes % BOXES_BETWEEN_DESCENTS == 0) {
      descents.from(guide.x());
    }
    return split(box, bound, guide);
  }

  private Split<Box> split(Box box, double bound, Estimate guide) {
    int j = 0;
    for (int k = 1; k < problem.variables(); k++) {
      j = guide.errors()[k] > guide.errors()[j] ? k : j;
    }
    double from = box.lower()[j];
    double to = box.upper()[j];
    double reach = OFF_CENTRE * box.radius(j);
    double at = Math.max(box.centre(j) - reach, Math.min(box.centre(j) + reach, guide.x()[j]));
    if (!(guide.errors()[j] > guide.noise() && from < at && at < to)) {
      // Only rounding is left, so the box's bound stands as it is.
      return Split.leaf(bound);
    }
    boolean ends = ranges.isTwoValued(j);
    if (budget.isTracing()) {
      budget.trace(
          ("box " + boxes + ": bound " + TraceText.number(problem.toUser(bound)))
              + (", split " + problem.name(j))
              + (ends ? " into its bounds" : " at " + TraceText.number(at * problem.unit(j))));
    }
    return new Split<>(
        bound, List.of(box.with(j, from, ends ? from : at), box.with(j, ends ? to : at, to)));
  }
}
