package io.qpivot.sparse;

/** Chooses the order of elimination. */
final class Ordering {
  private Ordering() {}

  static EliminationTree choose(Graph graph, Watch watch) {
    int[] sequence = MinimumDegree.order(graph, new int[graph.order], 1, watch);
    return new EliminationTree(graph, sequence, watch);
  }
}
