package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Watch;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Nested dissection (George, 1973): split the graph by a small separator, order the separator last,
 * and repeat on both sides. Each separator is found on a coarsened graph and refined on the way
 * back (Karypis and Kumar, 1998). Minimum degree orders the leaves, in sight of their borders.
 */
final class NestedDissection {
  private static final int SMALLEST_SPLIT = 200;
  private static final int DEEPEST = 7;
  private static final int RETRIED_DEPTHS = 2;
  private static final int COARSEST = 100;
  private static final int SEEDS = 4;

  private final Graph graph;
  private final int trials;
  private final Watch watch;
  private final SplittableRandom random = new SplittableRandom(1);
  private final int[] stages;
  private final int[] local;

  private record Level(WeightedGraph graph, int[] image) {}

  private NestedDissection(Graph graph, int trials, Watch watch) {
    this.graph = graph;
    this.trials = trials;
    this.watch = watch;
    stages = new int[graph.order()];
    local = Indices.none(graph.order());
  }

  /** Returns the vertices in order of elimination, with so many trials at the first splits. */
  static int[] order(Graph graph, int trials, Watch watch) {
    NestedDissection dissection = new NestedDissection(graph, trials, watch);
    dissection.split(
        IntStream.range(0, graph.order()).filter(v -> !graph.isDense(v)).toArray(), DEEPEST);
    return MinimumDegree.order(graph, dissection.stages, DEEPEST + 1, watch);
  }

  private void split(int[] vertices, int stage) {
    if (vertices.length < SMALLEST_SPLIT || stage == 0) {
      return;
    }
    WeightedGraph part = WeightedGraph.induced(graph, vertices, local);
    Separator best = throughCoarseGraphs(part);
    for (int trial = 1; trial < trials && stage > DEEPEST - RETRIED_DEPTHS; trial++) {
      best = cheaper(best, throughCoarseGraphs(part));
    }
    // On a mesh a front from a far corner runs diagonally, which coarse graphs cannot see.
    int corner = part.farthestFrom(0);
    best = cheaper(best, grow(part, corner));
    byte[] side = cheaper(best, grow(part, part.farthestFrom(corner))).side;
    int[] left = select(vertices, side, Separator.LEFT);
    int[] right = select(vertices, side, Separator.RIGHT);
    if (left.length == 0 || right.length == 0) {
      return;
    }
    for (int v : select(vertices, side, Separator.BETWEEN)) {
      stages[v] = stage;
    }
    split(left, stage - 1);
    split(right, stage - 1);
  }

  private static int[] select(int[] vertices, byte[] side, byte wanted) {
    return IntStream.range(0, side.length)
        .filter(k -> side[k] == wanted)
        .map(k -> vertices[k])
        .toArray();
  }

  private Separator throughCoarseGraphs(WeightedGraph finest) {
    Deque<Level> levels = new ArrayDeque<>();
    WeightedGraph coarse = finest;
    int heaviest = 2 + 2 * finest.order() / COARSEST;
    for (boolean shrinking = true; shrinking && coarse.order() > COARSEST; ) {
      Level level = new Level(coarse, new int[coarse.order()]);
      levels.push(level);
      coarse = coarse.coarsen(level.image, heaviest, random);
      shrinking = coarse.order() < 0.9 * level.graph.order();
      watch.spend(level.graph.starts()[level.graph.order()]);
    }
    Separator separator = grow(coarse, random.nextInt(coarse.order()));
    for (int trial = 1; trial < SEEDS; trial++) {
      separator = cheaper(separator, grow(coarse, random.nextInt(coarse.order())));
    }
    for (Level level : levels) {
      byte[] finer = new byte[level.graph.order()];
      for (int v = 0; v < finer.length; v++) {
        finer[v] = separator.side[level.image[v]];
      }
      separator = new Separator(level.graph, finer);
      separator.refine(watch);
    }
    return separator;
  }

  private Separator grow(WeightedGraph part, int seed) {
    Separator separator = Separator.grownFrom(part, seed);
    separator.refine(watch);
    return separator;
  }

  private static Separator cheaper(Separator one, Separator other) {
    return other.cost() < one.cost() ? other : one;
  }
}
