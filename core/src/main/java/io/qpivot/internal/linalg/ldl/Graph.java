package io.qpivot.internal.linalg.ldl;

import io.qpivot.internal.support.Watch;

/** An undirected graph without loops, as one list of neighbours for each vertex. */
record Graph(int order, int[] starts, int[] neighbours, int largestSparseDegree) {

  /** The graph of a symmetric matrix, given its upper triangle by columns. */
  static Graph ofUpperTriangle(int order, int[] columnStarts, int[] rowIndices, Watch watch) {
    int[] starts = new int[order + 1];
    for (int j = 0; j < order; j++) {
      int above = 0;
      for (int p = columnStarts[j]; p < columnStarts[j + 1]; p++) {
        int i = rowIndices[p];

        if (i != j) {
          starts[i + 1]++;
          above++;
        }
      }
      starts[j + 1] += above;
      watch.spend(above);
    }
    int[] next = Indices.accumulate(starts);
    int[] neighbours = new int[starts[order]];
    for (int j = 0; j < order; j++) {
      for (int p = columnStarts[j]; p < columnStarts[j + 1]; p++) {
        int i = rowIndices[p];
        if (i != j) {
          neighbours[next[i]++] = j;
          neighbours[next[j]++] = i;
        }
      }
      watch.spend(columnStarts[j + 1] - columnStarts[j]);
    }
    // A degree that is usual, as in a wide band, is not dense while it is far below the order.
    double usual = Math.min(3.0 * starts[order] / (order + 1), 0.1 * order);
    double limit = Math.min(Math.max(10 * Math.sqrt(order), usual), 0.8 * order);
    return new Graph(order, starts, neighbours, (int) Math.max(16, limit));
  }

  int degree(int vertex) {
    return starts[vertex + 1] - starts[vertex];
  }

  /** Whether a vertex has so many neighbours that it is best left out and ordered last. */
  boolean isDense(int vertex) {
    return degree(vertex) > largestSparseDegree;
  }
}
