package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import java.util.Arrays;

/**
 * The final order of the columns, and its division into nodes. First come the thin columns, a node
 * each: whole subtrees in which no group repays the dense kernels. The other groups become panels,
 * with their positive pivots first, cut to a width that the kernels factor in cache.
 */
final class Supernodes {
  private static final int WIDEST_PANEL = 192;
  private static final int NARROWEST_PANEL = 8;
  private static final double LEAST_PANEL_FLOPS = 30_000;

  /** The caller's index of each column. */
  final int[] vertices;

  final boolean[] positive;
  final int thinCount;
  final int count;

  /** The first column of each node, and then the order. */
  final int[] first;

  final int[] nodeOf;

  Supernodes(EliminationTree tree, boolean[] positiveVertices) {
    int order = tree.parent.length;
    Amalgamation groups = new Amalgamation(tree);
    boolean[] isPanel = choosePanels(tree, groups);
    int[] keys = new int[order];
    int thin = order;
    for (int j = 0; j < order; j++) {
      if (isPanel[groups.group[j]]) {
        keys[j] = 2 * groups.group[j] + (positiveVertices[tree.vertices[j]] ? 2 : 3);
        thin--;
      }
    }
    thinCount = thin;
    int[] columns = Indices.sortedBy(keys, 2 * order + 2);
    vertices = new int[order];
    positive = new boolean[order];
    for (int j = 0; j < order; j++) {
      vertices[j] = tree.vertices[columns[j]];
      positive[j] = positiveVertices[vertices[j]];
    }
    first = new int[order + 1];
    nodeOf = new int[order];
    int nodes = 0;
    for (int j = 0; j < order; ) {
      int end = j + (j < thin ? 1 : groups.width[groups.group[columns[j]]]);
      for (; j < end; j = first[nodes]) {
        first[nodes + 1] = Math.min(end, j + WIDEST_PANEL);
        Arrays.fill(nodeOf, j, first[nodes + 1], nodes);
        nodes++;
      }
    }
    count = nodes;
  }

  int width(int node) {
    return first[node + 1] - first[node];
  }

  private static boolean[] choosePanels(EliminationTree tree, Amalgamation groups) {
    boolean[] isPanel = new boolean[tree.parent.length];
    for (int j = 0; j < isPanel.length; j++) {
      if (groups.group[j] == j) {
        int width = groups.width[j];
        double height = tree.below[j] + 0.6 * width;
        isPanel[j] |= width >= NARROWEST_PANEL && width * height * height >= LEAST_PANEL_FLOPS;
        if (isPanel[j] && tree.parent[j] != NONE) {
          isPanel[groups.group[tree.parent[j]]] = true;
        }
      }
    }
    return isPanel;
  }
}
