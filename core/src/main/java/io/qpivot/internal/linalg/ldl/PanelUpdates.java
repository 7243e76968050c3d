package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Subtracts from a panel what the columns to its left contribute (Ng and Peyton, 1993). A finished
 * panel waits in the list of the next panel that its rows reach.
 */
final class PanelUpdates {
  private final Layout layout;
  private final Supernodes nodes;
  private final ThinColumns thin;
  private final DenseKernels kernels;
  private final int[] positives;
  private final int[] rows;
  private final double[] values;
  private final int[] firstWaiting;
  private final int[] nextWaiting;
  private final int[] nextRow;

  /** Where each row of the panel in hand starts in {@code values}. */
  private final int[] rowPlace;

  private final double[] product;

  /** By row: what the thin columns add to one column of the panel; zero between uses. */
  private final double[] column;

  PanelUpdates(Layout layout, ThinColumns thin, int[] positives, DenseKernels kernels) {
    this.layout = layout;
    this.thin = thin;
    this.positives = positives;
    this.kernels = kernels;
    nodes = layout.nodes;
    rows = layout.rows;
    values = layout.values;
    firstWaiting = new int[positives.length];
    nextWaiting = new int[positives.length];
    nextRow = new int[positives.length];
    rowPlace = new int[positives.length == 0 ? 0 : nodes.vertices.length];
    column = new double[rowPlace.length];
    long largest = 0;
    for (int node = nodes.thinCount + 1; node < nodes.count; node++) {
      long width = nodes.width(node);
      largest = Math.max(largest, width * (width + layout.rowsBelow(node)));
    }
    product = Heap.doubles(largest);
  }

  void reset() {
    Arrays.fill(firstWaiting, NONE);
    Arrays.fill(column, 0);
  }

  void applyTo(int node, Watch watch) {
    int width = nodes.width(node);
    int place = layout.panelStart(node);
    for (int i = nodes.first[node]; i < nodes.first[node + 1]; i++, place += width) {
      rowPlace[i] = place;
    }
    for (int p = layout.rowStarts[node]; p < layout.rowStarts[node + 1]; p++, place += width) {
      rowPlace[rows[p]] = place;
    }
    for (int j = nodes.first[node]; j < nodes.first[node + 1]; j++) {
      if (thin.reach(j)) {
        subtractThinColumns(node, j, watch);
      }
    }
    for (int panel = firstWaiting[node - nodes.thinCount]; panel != NONE; ) {
      int following = nextWaiting[panel];
      int source = panel + nodes.thinCount;
      int from = nextRow[panel];
      int end = layout.rowStarts[source + 1];
      int to = from + 1;
      while (to < end && rows[to] < nodes.first[node + 1]) {
        to++;
      }
      subtractPanel(source, from, to - from, end - from, node);
      watch.spend((long) (to - from) * (end - from) * nodes.width(source));
      enqueue(source, to);
      panel = following;
    }
  }

  private void subtractThinColumns(int node, int j, Watch watch) {
    thin.subtractFrom(j, column, watch);
    int width = nodes.width(node);
    int place = rowPlace[j] + j - nodes.first[node];
    for (int i = j; i < nodes.first[node + 1]; i++, place += width) {
      values[place] += column[i];
      column[i] = 0;
    }
    for (int p = layout.rowStarts[node]; p < layout.rowStarts[node + 1]; p++, place += width) {
      values[place] += column[rows[p]];
      column[rows[p]] = 0;
    }
  }

  /** Makes a finished panel wait for the panel of the row at this place in its list. */
  void enqueue(int node, int row) {
    if (row < layout.rowStarts[node + 1]) {
      int panel = node - nodes.thinCount;
      int target = nodes.nodeOf[rows[row]] - nodes.thinCount;
      nextRow[panel] = row;
      nextWaiting[panel] = firstWaiting[target];
      firstWaiting[target] = panel;
    }
  }

  /** Of the source's last {@code height} rows, the first {@code inside} are target columns. */
  private void subtractPanel(int source, int from, int inside, int height, int target) {
    int width = nodes.width(target);
    int first = nodes.first[target];
    int top = rowPlace[rows[from]];
    boolean adjacentColumns = rows[from + inside - 1] - rows[from] == inside - 1;
    if (adjacentColumns && rowPlace[rows[from + height - 1]] - top == (height - 1) * width) {
      multiply(source, from, inside, height, values, top + rows[from] - first, width);
      return;
    }
    Arrays.fill(product, 0, inside * height, 0);
    multiply(source, from, inside, height, product, 0, inside);
    for (int i = 0; i < height; i++) {
      int place = rowPlace[rows[from + i]] - first;
      int at = i * inside;
      for (int j = 0, end = Math.min(inside, i + 1); j < end; j++) {
        values[place + rows[from + j]] += product[at + j];
      }
    }
  }

  private void multiply(
      int source, int from, int inside, int height, double[] c, int offset, int stride) {
    int width = nodes.width(source);
    int plus = positives[source - nodes.thinCount];
    int a = layout.panelStart(source) + (width + from - layout.rowStarts[source]) * width;
    // A large triangle repays a call of its own; a small one spills into unread entries.
    int triangle = inside >= 32 ? inside : 0;
    for (int k = 0, depth; k < width; k += depth) {
      depth = k < plus ? plus : width - plus;
      double weight = k < plus ? -1 : 1;
      if (triangle > 0) {
        kernels.addGram(triangle, depth, weight, values, a + k, width, c, offset, stride);
      }
      kernels.addProduct(
          true,
          inside,
          height - triangle,
          depth,
          weight,
          values,
          a + k,
          width,
          values,
          a + k + triangle * width,
          width,
          c,
          offset + triangle * stride,
          stride);
    }
  }
}
