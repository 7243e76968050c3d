package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Watch;

/**
 * Chooses the order of elimination. A dissection takes time in proportion to the graph and saves a
 * share of every factorisation, so it is tried only when minimum degree leaves many operations for
 * each edge. The thresholds suppose some 25 factorisations.
 */
final class Ordering {
  private static final double FLOPS_PER_EDGE_TO_DISSECT = 2000;
  private static final double FLOPS_PER_EDGE_AND_TRIAL = 6000;
  private static final int MOST_TRIALS = 5;

  private Ordering() {}

  static EliminationTree choose(Graph graph, Watch watch) {
    int[] sequence = MinimumDegree.order(graph, new int[graph.order()], 1, watch);
    EliminationTree byDegree = new EliminationTree(graph, sequence, watch);
    double size = (double) graph.order() + graph.starts()[graph.order()];
    double flopsPerEdge = byDegree.flops / size;
    boolean fills = byDegree.entries > size;
    if (!fills || flopsPerEdge < FLOPS_PER_EDGE_TO_DISSECT) {
      return byDegree;
    }
    int trials = (int) Math.min(MOST_TRIALS, 1 + flopsPerEdge / FLOPS_PER_EDGE_AND_TRIAL);
    EliminationTree dissected =
        new EliminationTree(graph, NestedDissection.order(graph, trials, watch), watch);
    return dissected.flops < byDegree.flops ? dissected : byDegree;
  }
}
