package io.qpivot.internal.search.tree;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;

/**
 * One search for a minimum (Land and Doig, 1960). It explores the open node with the lowest bound,
 * a step of the budget each, until none can beat the incumbent by more than the gap. A node that a
 * limit leaves unexplored stays open, so {@link #bound} holds however the search ends.
 */
public final class Tree<N> {

  /**
   * A value that no point of a node is below, and parts that cover it. Dives take the last first.
   *
   * @param plunge whether the last part is explored next, while its parent's work is warm
   */
  public record Split<N>(double bound, List<N> parts, boolean plunge) {
    public Split(double bound, List<N> parts) {
      this(bound, parts, false);
    }

    /** A node that is not split; one without a feasible point has an infinite bound. */
    public static <N> Split<N> leaf(double bound) {
      return new Split<>(bound, List.of());
    }
  }

  /** A gain below a share of the incumbent's size is not sought. */
  public record Gap(double share, DoubleSupplier size) {
    public static final Gap NONE = new Gap(0, () -> 0);
  }

  /**
   * Beyond {@code mostWaiting} open nodes the search dives, depth first, which bounds its memory.
   */
  public record Limits(long mostNodes, long mostWaiting) {}

  private record Open<N>(N node, double bound) {}

  private final Incumbent<?> best;
  private final Gap gap;
  private final Limits limits;
  private final Queue<Open<N>> waiting =
      new PriorityQueue<>(Comparator.comparingDouble(Open::bound));
  private final Queue<Open<N>> dive = Collections.asLifoQueue(new ArrayDeque<>());
  private double closedBound = Double.POSITIVE_INFINITY;

  public Tree(Incumbent<?> best, Gap gap, Limits limits) {
    this.best = best;
    this.gap = gap;
    this.limits = limits;
  }

  /**
   * Searches the parts of a root, and reports the number of open nodes under a stage's name.
   *
   * @param explorer takes a node and its parent's bound, splits it, and offers the incumbent what
   *     it finds on the way; it may throw {@link Stopped}
   */
  public void search(
      Split<N> root, BiFunction<N, Double, Split<N>> explorer, String stage, Budget budget) {
    add(root, Double.NEGATIVE_INFINITY);
    long explored = 0;
    while (openNodes() > 0 && best.proof() == null) {
      Queue<Open<N>> source = dive.isEmpty() ? waiting : dive;
      Open<N> next = source.element();
      Split<N> split = Split.leaf(next.bound());
      if (!(next.bound() >= cutoff())) {
        if (explored++ == limits.mostNodes() || !budget.allowsStep(stage, openNodes())) {
          return;
        }
        try {
          split = explorer.apply(next.node(), next.bound());
        } catch (Stopped stopped) {
          return;
        }
      }
      source.remove();
      add(split, next.bound());
    }
  }

  private void add(Split<N> split, double inherited) {
    double bound = Math.max(inherited, split.bound());
    closedBound = split.parts().isEmpty() ? Math.min(closedBound, bound) : closedBound;
    int left = split.parts().size();
    for (N part : split.parts()) {
      boolean next = --left == 0 && split.plunge();
      (next || waiting.size() >= limits.mostWaiting() ? dive : waiting)
          .add(new Open<>(part, bound));
    }
  }

  /** A node whose bound reaches this is not explored. */
  public double cutoff() {
    double size = gap.size().getAsDouble();
    return Double.isFinite(size) ? best.value() - gap.share() * size : best.value();
  }

  public int openNodes() {
    return waiting.size() + dive.size();
  }

  /** A value that no feasible point is below; infinite if every part is empty. */
  public double bound() {
    return Stream.concat(waiting.stream(), dive.stream())
        .mapToDouble(Open::bound)
        .reduce(closedBound, Math::min);
  }
}
