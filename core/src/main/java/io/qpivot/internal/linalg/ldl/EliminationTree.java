package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import io.qpivot.internal.support.Watch;

/**
 * The elimination tree of an ordering (Liu, 1986), renumbered in postorder, and the length of each
 * column of the factor (Gilbert, Ng and Peyton, 1994). Both take time nearly linear in the graph.
 */
final class EliminationTree {
  /** The vertex of each column. */
  final int[] vertices;

  final int[] parent;

  /** The entries of each column below its diagonal. */
  final int[] below;

  final long entries;
  final double flops;

  EliminationTree(Graph graph, int[] sequence, Watch watch) {
    int order = graph.order();
    int[] unsorted = parents(graph, sequence, watch);
    int[] rank = postorderRanks(unsorted);
    vertices = new int[order];
    parent = new int[order];
    for (int j = 0; j < order; j++) {
      vertices[rank[j]] = sequence[j];
      parent[rank[j]] = unsorted[j] == NONE ? NONE : rank[unsorted[j]];
    }
    below = new int[order];
    countColumns(graph, watch);
    long sum = 0;
    double squares = 0;
    for (int count : below) {
      sum += count + 1;
      squares += (count + 1.0) * (count + 1.0);
    }
    entries = sum;
    flops = squares;
  }

  private static int[] parents(Graph graph, int[] sequence, Watch watch) {
    int[] column = Indices.inverse(sequence);
    int[] parent = Indices.none(graph.order());
    int[] ancestor = Indices.none(graph.order());
    for (int j = 0; j < graph.order(); j++) {
      int v = sequence[j];
      for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
        int k = column[graph.neighbours()[p]];
        while (k < j) {
          int above = ancestor[k];
          ancestor[k] = j;
          if (above == NONE) {
            parent[k] = j;
            break;
          }
          k = above;
        }
      }
      watch.spend(graph.degree(v));
    }
    return parent;
  }

  /** Parents follow their children, so subtree sizes give a postorder without a search. */
  private static int[] postorderRanks(int[] parent) {
    int order = parent.length;
    int[] descendants = new int[order];
    for (int j = 0; j < order; j++) {
      if (parent[j] != NONE) {
        descendants[parent[j]] += descendants[j] + 1;
      }
    }
    int[] rank = new int[order];
    int[] lastFree = new int[order + 1];
    lastFree[order] = order - 1;
    for (int j = order - 1; j >= 0; j--) {
      int above = parent[j] == NONE ? order : parent[j];
      rank[j] = lastFree[above];
      lastFree[above] -= descendants[j] + 1;
      lastFree[j] = rank[j] - 1;
    }
    return rank;
  }

  /**
   * Row i of the factor is the union of the paths from its entries up to i. Adding 1 at each entry,
   * and -1 where it meets the entry before, makes every subtree's sum the length of its column.
   */
  private void countColumns(Graph graph, Watch watch) {
    int order = graph.order();
    int[] column = Indices.inverse(vertices);
    int[] previous = Indices.none(order);
    int[] ancestor = Indices.none(order);
    for (int j = 0; j < order; j++) {
      int v = vertices[j];
      int count = below[j];
      for (int p = graph.starts()[v]; p < graph.starts()[v + 1]; p++) {
        int i = column[graph.neighbours()[p]];
        if (i > j) {
          int meeting = previous[i] == NONE ? i : root(ancestor, previous[i]);
          if (meeting != j) {
            count++;
            below[meeting]--;
          }
          previous[i] = j;
        }
      }
      below[j] = count;
      ancestor[j] = parent[j];
      if (parent[j] != NONE) {
        below[parent[j]] += count;
      }
      watch.spend(graph.degree(v));
    }
  }

  private static int root(int[] ancestor, int from) {
    int root = from;
    while (ancestor[root] != NONE) {
      root = ancestor[root];
    }
    for (int k = from; k != root; ) {
      int above = ancestor[k];
      ancestor[k] = root;
      k = above;
    }
    return root;
  }
}
