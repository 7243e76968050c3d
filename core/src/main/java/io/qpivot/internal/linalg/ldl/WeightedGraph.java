package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import java.util.SplittableRandom;

/** One level of a multilevel bisection: weights count the vertices and edges merged so far. */
record WeightedGraph(
    int order, int totalWeight, int[] starts, int[] neighbours, int[] weights, int[] edgeWeights) {
  private static final int SHUFFLE_WINDOW = 1024;

  /** The subgraph on some vertices. {@code local} is all NONE before and after. */
  static WeightedGraph induced(Graph graph, int[] vertices, int[] local) {
    int bound = 0;
    for (int k = 0; k < vertices.length; k++) {
      local[vertices[k]] = k;
      bound += graph.degree(vertices[k]);
    }
    int[] starts = new int[vertices.length + 1];
    int[] neighbours = new int[bound];
    int size = 0;
    for (int k = 0; k < vertices.length; k++) {
      for (int p = graph.starts()[vertices[k]]; p < graph.starts()[vertices[k] + 1]; p++) {
        if (local[graph.neighbours()[p]] != NONE) {
          neighbours[size++] = local[graph.neighbours()[p]];
        }
      }
      starts[k + 1] = size;
    }
    for (int v : vertices) {
      local[v] = NONE;
    }
    int order = vertices.length;
    return new WeightedGraph(
        order, order, starts, neighbours, Indices.filled(order, 1), Indices.filled(size, 1));
  }

  /** The last vertex that a breadth-first search reaches. */
  int farthestFrom(int origin) {
    boolean[] seen = new boolean[order];
    int[] reached = new int[order];
    reached[0] = origin;
    seen[origin] = true;
    int count = 1;
    for (int k = 0; k < count; k++) {
      for (int p = starts[reached[k]]; p < starts[reached[k] + 1]; p++) {
        if (!seen[neighbours[p]]) {
          seen[neighbours[p]] = true;
          reached[count++] = neighbours[p];
        }
      }
    }
    return reached[count - 1];
  }

  /**
   * Merges pairs along heavy edges, and records the new vertex of each old one in {@code image}.
   */
  WeightedGraph coarsen(int[] image, int heaviest, SplittableRandom random) {
    int[] mate = match(heaviest, random);
    int count = 0;
    for (int v = 0; v < order; v++) {
      image[v] = mate[v] >= v ? count++ : image[mate[v]];
    }
    int[] newStarts = new int[count + 1];
    int[] newNeighbours = new int[starts[order]];
    int[] newEdgeWeights = new int[starts[order]];
    int[] newWeights = new int[count];
    int[] listedAt = Indices.none(count);
    int size = 0;
    for (int v = 0; v < order; v++) {
      if (mate[v] < v) {
        continue;
      }
      int merged = image[v];
      int first = size;
      for (int u = v; u != NONE; u = u == mate[v] ? NONE : mate[v]) {
        newWeights[merged] += weights[u];
        for (int p = starts[u]; p < starts[u + 1]; p++) {
          int other = image[neighbours[p]];
          if (listedAt[other] >= first) {
            newEdgeWeights[listedAt[other]] += edgeWeights[p];
          } else if (other != merged) {
            listedAt[other] = size;
            newNeighbours[size] = other;
            newEdgeWeights[size++] = edgeWeights[p];
          }
        }
      }
      newStarts[merged + 1] = size;
    }
    return new WeightedGraph(
        count, totalWeight, newStarts, newNeighbours, newWeights, newEdgeWeights);
  }

  private int[] match(int heaviest, SplittableRandom random) {
    // Shuffling within a window is random enough, and keeps the visits in cache.
    int[] visits = new int[order];
    for (int v = 0; v < order; v++) {
      int swap = v - random.nextInt(v % SHUFFLE_WINDOW + 1);
      visits[v] = visits[swap];
      visits[swap] = v;
    }
    int[] mate = Indices.none(order);
    for (int v : visits) {
      if (mate[v] != NONE) {
        continue;
      }
      int best = v;
      int bestWeight = 0;
      for (int p = starts[v]; p < starts[v + 1]; p++) {
        int u = neighbours[p];
        if (edgeWeights[p] > bestWeight && mate[u] == NONE && weights[u] + weights[v] <= heaviest) {
          best = u;
          bestWeight = edgeWeights[p];
        }
      }
      mate[v] = best;
      mate[best] = v;
    }
    return mate;
  }
}
