package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.support.Scratch;
import java.util.Arrays;

/**
 * C += weight op(A) B, a block of C to a task, after Goto and van de Geijn (2008). A block of op(A)
 * is packed to stay in the second-level cache, while four columns of B, which are contiguous as
 * they are, stay in the first. The blocks depend on the sizes alone, and so do the results.
 */
final class BlockProduct implements Workers.Job {
  private static final int BLOCK_ROWS = 96;
  private static final int BLOCK_COLUMNS = 512;
  private static final int BLOCK_DEPTH = 256;

  /** The workspace starts with room for a tile that would overhang C, and the panels follow. */
  private static final int EDGE = Panels.ROWS * Loops.TILE_COLUMNS;

  /** What is multiplied, and which entries of C take the result. */
  enum Form {
    PLAIN,
    TRANSPOSED,
    TRANSPOSED_UPPER
  }

  final Block a = new Block();
  final Block b = new Block();
  final Block c = new Block();
  private Form form = Form.PLAIN;
  private int rows;
  private int columns;
  private int depth;
  private double weight;

  /** Multiplies the operands that have been set. */
  void add(Form form, int rows, int columns, int depth, double weight, Workers workers) {
    this.form = form;
    this.rows = rows;
    this.columns = columns;
    this.depth = depth;
    this.weight = weight;
    int tasks = Panels.blocks(rows, BLOCK_ROWS) * Panels.blocks(columns, BLOCK_COLUMNS);
    workers.run(this, tasks, (form == Form.TRANSPOSED_UPPER ? 1.0 : 2.0) * rows * columns * depth);
  }

  @Override
  public int panelSize() {
    int height = Panels.blocks(Math.min(rows, BLOCK_ROWS), Panels.ROWS) * Panels.ROWS;
    return EDGE + height * Math.min(depth, BLOCK_DEPTH);
  }

  @Override
  public void run(int task, Scratch workspace) {
    int columnBlocks = Panels.blocks(columns, BLOCK_COLUMNS);
    int top = task / columnBlocks * BLOCK_ROWS;
    int bottom = Math.min(rows, top + BLOCK_ROWS);
    boolean upper = form == Form.TRANSPOSED_UPPER;
    int left = task % columnBlocks * BLOCK_COLUMNS + (upper ? top : 0);
    int right = Math.min(columns, left + BLOCK_COLUMNS);
    if (left >= right || depth == 0) {
      return;
    }
    double[] panels = workspace.atLeast(panelSize());
    int step = Panels.blocks(depth, Panels.blocks(depth, BLOCK_DEPTH));
    for (int k = 0; k < depth; k += step) {
      int length = Math.min(step, depth - k);
      pack(top, bottom, k, length, panels);
      for (int j = left; j < right; j += Loops.TILE_COLUMNS) {
        int end = upper ? Math.min(bottom, j + Loops.TILE_COLUMNS) : bottom;
        addTiles(top, end, j, k, length, panels);
      }
    }
  }

  private void pack(int top, int bottom, int k, int length, double[] panels) {
    for (int i = top; i < bottom; i += Panels.ROWS) {
      int height = Math.min(Panels.ROWS, bottom - i);
      int at = EDGE + (i - top) * length;
      if (form == Form.PLAIN) {
        Panels.pack(height, length, a.values, a.at(i, k), a.stride, panels, at);
      } else {
        Panels.packTransposed(height, length, a.values, a.at(k, i), a.stride, panels, at);
      }
    }
  }

  private void addTiles(int top, int bottom, int j, int k, int length, double[] panels) {
    int width = Math.min(Loops.TILE_COLUMNS, columns - j);
    for (int i = top; i < bottom; i += Panels.ROWS) {
      boolean fits = width == Loops.TILE_COLUMNS && i + Panels.ROWS <= rowsOf(j);
      FastestLoops.INSTANCE.addTile(
          length,
          width,
          weight,
          panels,
          EDGE + (i - top) * length,
          b.values,
          b.at(k, j),
          b.stride,
          fits ? c.values : clearEdge(panels),
          fits ? c.at(i, j) : 0,
          fits ? c.stride : Panels.ROWS);
      if (!fits) {
        addEdge(i, j, width, panels);
      }
    }
  }

  private static double[] clearEdge(double[] workspace) {
    Arrays.fill(workspace, 0, EDGE, 0);
    return workspace;
  }

  private void addEdge(int top, int left, int width, double[] edge) {
    for (int j = 0; j < width; j++) {
      int height = Math.min(Panels.ROWS, rowsOf(left + j) - top);
      PlainLoops.INSTANCE.addScaled(
          height, 1, edge, j * Panels.ROWS, c.values, c.at(top, left + j));
    }
  }

  private int rowsOf(int column) {
    return form == Form.TRANSPOSED_UPPER ? column + 1 : rows;
  }
}
