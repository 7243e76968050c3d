package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;

/**
 * The factor's storage and the place of every entry in it.
 *
 * <p>{@code values} holds the thin columns, parallel to {@code rows}; then their pivots; then the
 * panels. A panel is stored a row at a time, its own columns' rows first, which the kernels read as
 * a block row of an upper triangular factor. Row i lies in the nodes on the tree paths from its
 * entries up to its own node, so walking those paths for each i in turn lists all rows in order.
 */
final class Layout {
  final Supernodes nodes;

  /** Where each node's rows below its own columns start in {@code rows}. */
  final int[] rowStarts;

  final int[] rows;
  final double[] values;
  final int pivots;

  /** For each row, the thin columns that have an entry in it, and where that entry is. */
  final int[] thinStarts;

  final int[] thinColumns;
  final int[] thinPlaces;

  private final int[] panelStarts;
  private final int[] destinations;

  /** The matrix's entries by row of the permuted lower triangle. */
  private record Entries(int[] starts, int[] columns, int[] sources) {}

  Layout(Supernodes nodes, int[] columnStarts, int[] rowIndices, Watch watch) {
    this.nodes = nodes;
    int order = nodes.vertices.length;
    Entries entries = permute(nodes.vertices, columnStarts, rowIndices, watch);
    rowStarts = new int[nodes.count + 1];
    thinStarts = new int[order + 1];
    int[] parent = countRows(entries, watch);
    long size = 0;
    panelStarts = new int[nodes.count - nodes.thinCount];
    for (int node = 0; node < nodes.count; node++) {
      if (node >= nodes.thinCount) {
        panelStarts[node - nodes.thinCount] = (int) size;
      }
      size += (long) nodes.width(node) * (nodes.width(node) + rowStarts[node + 1]);
    }
    values = Heap.doubles(size);
    int[] next = Indices.accumulate(rowStarts);
    pivots = rowStarts[nodes.thinCount];
    rows = new int[rowStarts[nodes.count]];
    thinColumns = new int[pivots];
    thinPlaces = new int[pivots];
    destinations = new int[columnStarts[order]];
    listRows(entries, parent, next, watch);
  }

  int panelStart(int node) {
    return panelStarts[node - nodes.thinCount];
  }

  int rowsBelow(int node) {
    return rowStarts[node + 1] - rowStarts[node];
  }

  /** Replaces the factor with the matrix. */
  void load(double[] matrix) {
    Arrays.fill(values, 0);
    for (int p = 0; p < destinations.length; p++) {
      values[destinations[p]] = matrix[p];
    }
  }

  private static Entries permute(int[] vertices, int[] starts, int[] indices, Watch watch) {
    int order = vertices.length;
    int[] place = Indices.inverse(vertices);
    int[] rowStarts = new int[order + 1];
    for (int j = 0; j < order; j++) {
      for (int p = starts[j]; p < starts[j + 1]; p++) {
        rowStarts[Math.max(place[j], place[indices[p]]) + 1]++;
      }
    }
    int[] next = Indices.accumulate(rowStarts);
    Entries entries = new Entries(rowStarts, new int[rowStarts[order]], new int[rowStarts[order]]);
    for (int j = 0; j < order; j++) {
      for (int p = starts[j]; p < starts[j + 1]; p++) {
        int at = next[Math.max(place[j], place[indices[p]])]++;
        entries.columns[at] = Math.min(place[j], place[indices[p]]);
        entries.sources[at] = p;
      }
      watch.spend(starts[j + 1] - starts[j]);
    }
    return entries;
  }

  /** Returns the tree of the nodes. */
  private int[] countRows(Entries entries, Watch watch) {
    int[] parent = Indices.none(nodes.count);
    int[] lastRow = Indices.none(nodes.count);
    for (int i = 0; i < nodes.vertices.length; i++) {
      int own = nodes.nodeOf[i];
      int thin = 0;
      lastRow[own] = i;
      for (int p = entries.starts[i]; p < entries.starts[i + 1]; p++) {
        for (int node = nodes.nodeOf[entries.columns[p]]; lastRow[node] != i; node = parent[node]) {
          lastRow[node] = i;
          rowStarts[node + 1]++;
          thin += node < nodes.thinCount ? 1 : 0;
          if (parent[node] == NONE) {
            parent[node] = own;
          }
        }
      }
      thinStarts[i + 1] = thinStarts[i] + thin;
      watch.spend(thin + entries.starts[i + 1] - entries.starts[i]);
    }
    return parent;
  }

  private void listRows(Entries entries, int[] parent, int[] next, Watch watch) {
    int[] lastRow = Indices.none(nodes.count);
    int thin = 0;
    for (int i = 0; i < nodes.vertices.length; i++) {
      lastRow[nodes.nodeOf[i]] = i;
      for (int p = entries.starts[i]; p < entries.starts[i + 1]; p++) {
        int j = entries.columns[p];
        for (int node = nodes.nodeOf[j]; lastRow[node] != i; node = parent[node]) {
          lastRow[node] = i;
          if (node < nodes.thinCount) {
            thinColumns[thin] = node;
            thinPlaces[thin++] = next[node];
          }
          rows[next[node]++] = i;
        }
        destinations[entries.sources[p]] = placeOf(i, j, next[nodes.nodeOf[j]] - 1);
      }
      watch.spend(thin - thinStarts[i] + entries.starts[i + 1] - entries.starts[i]);
    }
  }

  private int placeOf(int i, int j, int listedAt) {
    if (j < nodes.thinCount) {
      return i == j ? pivots + j : listedAt;
    }
    int node = nodes.nodeOf[j];
    int width = nodes.width(node);
    int row = nodes.nodeOf[i] == node ? i - nodes.first[node] : width + listedAt - rowStarts[node];
    return panelStart(node) + row * width + j - nodes.first[node];
  }
}
