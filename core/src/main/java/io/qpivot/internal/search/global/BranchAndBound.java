package io.qpivot.internal.search.global;

import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.kernel.DenseKernels;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/** Splits boxes, the one with the lowest bound first, until none can beat the best point. */
final class BranchAndBound {
  /** Once the open boxes hold this many ranges, the search goes depth first, to save memory. */
  private static final long MOST_RANGES = 4_000_000;

  private static final int EARLY_DESCENTS = 16;
  private static final int BOXES_BETWEEN_DESCENTS = 64;

  /** A split stays within this share of the radius from the centre, so that both parts shrink. */
  private static final double OFF_CENTRE = 0.6;

  /** The parts of the search that know the problem. */
  record Bounds(Ranges ranges, Quadratic objective, ConvexRelaxation relaxation) {}

  private final IndefiniteProblem problem;
  private final Bounds bounds;
  private final Incumbent best;
  private final DoubleSupplier cutoff;
  private final DenseKernels kernels;
  private final Budget budget;
  private final PriorityQueue<Box> open =
      new PriorityQueue<>(Comparator.comparingDouble((Box box) -> box.bound));
  private final Deque<Box> dive = new ArrayDeque<>();
  private double closedBound = Double.POSITIVE_INFINITY;
  private long boxes;

  BranchAndBound(
      IndefiniteProblem problem,
      Bounds bounds,
      Incumbent best,
      DoubleSupplier cutoff,
      DenseKernels kernels,
      Budget budget) {
    this.problem = problem;
    this.bounds = bounds;
    this.best = best;
    this.cutoff = cutoff;
    this.kernels = kernels;
    this.budget = budget;
  }

  /** Returns a scaled value that no feasible point is below. */
  double search(Box root) {
    open.add(root);
    while (!(open.isEmpty() && dive.isEmpty()) && !best.provesNoOptimum()) {
      Box box = dive.isEmpty() ? open.remove() : dive.pop();
      if (box.bound >= cutoff.getAsDouble()) {
        close(box);
      } else if (!budget.allowsStep("branch and bound", open.size() + dive.size() + 1)) {
        close(box);
        break;
      } else if (bounds.ranges().narrow(box)) {
        explore(box);
      }
    }
    Stream.concat(open.stream(), dive.stream()).forEach(this::close);
    return closedBound;
  }

  private void explore(Box box) {
    Estimate guide = bounds.relaxation().estimate(box, budget);
    if (guide == null) {
      return;
    }
    box.bound = Math.max(box.bound, guide.bound());
    double value = problem.valueAt(guide.x());
    if (value < best.value() - (best.value() - cutoff.getAsDouble()) / 4
        || Double.isInfinite(best.value())) {
      best.descendFrom(guide.x());
    }
    if (box.bound < cutoff.getAsDouble()) {
      guide = strengthen(box, guide);
    }
    boxes++;
    if (box.bound >= cutoff.getAsDouble()) {
      close(box);
      return;
    }
    if (boxes <= EARLY_DESCENTS || boxes % BOXES_BETWEEN_DESCENTS == 0) {
      best.descendFrom(guide.x());
    }
    split(box, guide);
  }

  /** Returns the estimate to split by. The semidefinite one does not know where rows bind. */
  private Estimate strengthen(Box box, Estimate convex) {
    Estimate strong =
        SemidefiniteBound.estimate(
            bounds.objective(), box, convex, cutoff.getAsDouble(), kernels, budget);
    if (strong == null) {
      return convex;
    }
    box.bound = Math.max(box.bound, strong.bound());
    return problem.size == problem.variables && strong.bound() > convex.bound() ? strong : convex;
  }

  private void split(Box box, Estimate guide) {
    int j = 0;
    for (int k = 1; k < problem.variables; k++) {
      j = guide.errors()[k] > guide.errors()[j] ? k : j;
    }
    double reach = OFF_CENTRE * box.radius(j);
    double at = Math.max(box.centre(j) - reach, Math.min(box.centre(j) + reach, guide.x()[j]));
    if (!(guide.errors()[j] > guide.noise() && box.lower[j] < at && at < box.upper[j])) {
      // Only rounding is left, so the box's bound stands as it is.
      close(box);
      return;
    }
    boolean ends = bounds.ranges().isTwoValued(j);
    if (budget.isTracing()) {
      budget.trace(
          ("box " + boxes + ": bound " + TraceText.number(problem.toUser(box.bound)))
              + (", split " + problem.original.variableNames().get(j))
              + (ends ? " into its bounds" : " at " + TraceText.number(at * problem.unit(j))));
    }
    add(box.with(j, box.lower[j], ends ? box.lower[j] : at));
    add(box.with(j, ends ? box.upper[j] : at, box.upper[j]));
  }

  private void add(Box box) {
    if ((long) open.size() * (problem.variables + 8) < MOST_RANGES) {
      open.add(box);
    } else {
      dive.push(box);
    }
  }

  private void close(Box box) {
    closedBound = Math.min(closedBound, box.bound);
  }
}
