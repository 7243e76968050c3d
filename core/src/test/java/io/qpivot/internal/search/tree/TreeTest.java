package io.qpivot.internal.search.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.search.tree.Tree.Split;
import io.qpivot.internal.support.Budget;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Knapsacks, in which a node fixes the first few items. */
class TreeTest {
  private static final int ITEMS = 10;

  private record Packed(int next, int weight, int worth) {}

  private final Incumbent<Packed> best = new Incumbent<>();
  private int[] weights = {};
  private int[] worths = {};

  private Split<Packed> explore(Packed node, double inherited) {
    if (node.weight() > 25) {
      return Split.leaf(Double.POSITIVE_INFINITY);
    }
    best.offer(node, -node.worth());
    double bound = -node.worth() - Arrays.stream(worths).skip(node.next()).sum();
    int k = node.next();
    return k == ITEMS
        ? Split.leaf(bound)
        : new Split<>(
            bound,
            List.of(
                new Packed(k + 1, node.weight(), node.worth()),
                new Packed(k + 1, node.weight() + weights[k], node.worth() + worths[k])));
  }

  private int sum(int[] values, int set) {
    return IntStream.range(0, ITEMS).map(k -> (set >> k & 1) * values[k]).sum();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 9999, 9999, 0",
    "2, 9999, 0, 0",
    "3, 9999, 4, 0",
    "4, 9999, 9999, 0.2",
    "5, 7, 9999, 0"
  })
  void theOptimumLiesBetweenTheBoundAndTheIncumbent(int seed, int nodes, int waiting, double gap) {
    Random random = new Random(seed);
    weights = random.ints(ITEMS, 1, 10).toArray();
    worths = random.ints(ITEMS, 1, 30).toArray();
    double least =
        -IntStream.range(0, 1 << ITEMS)
            .filter(set -> sum(weights, set) <= 25)
            .map(set -> sum(worths, set))
            .max()
            .orElseThrow();
    Tree<Packed> tree =
        new Tree<>(
            best, new Tree.Gap(gap, () -> Math.abs(best.value())), new Tree.Limits(nodes, waiting));
    tree.search(explore(new Packed(0, 0, 0), 0), this::explore, "packing", Budget.unlimited());
    assertThat(least).isBetween(tree.bound(), best.value());
    assertThat(tree.openNodes() == 0).isEqualTo(nodes > 7);
    if (tree.openNodes() == 0) {
      assertThat(best.value() - tree.bound()).isLessThanOrEqualTo(-gap * least);
    }
  }

  @Test
  void aNodeThatIsStoppedStaysOpen() {
    Budget spent = new Budget(0, Long.MAX_VALUE, null, null);
    Tree<String> tree = new Tree<>(best, Tree.Gap.NONE, new Tree.Limits(9, 9));
    tree.search(
        new Split<>(-3, List.of("only")),
        (node, bound) -> {
          spent.poll();
          return Split.leaf(0);
        },
        "stopping",
        Budget.unlimited());
    assertThat(tree.openNodes()).isEqualTo(1);
    assertThat(tree.bound()).isEqualTo(-3);
  }
}
