package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.support.Scratch;

/**
 * Solves R'X = B for an R that fits in cache. A few columns of B are packed as the rows of a panel,
 * which turns the system into X'R = B': substitution then works on whole vectors, and nearly all of
 * it is the tile product.
 */
final class PanelSolve implements Workers.Job {
  private static final int TASK_COLUMNS = 32;

  final Block r = new Block();
  final Block b = new Block();
  private int order;
  private int count;

  /** Solves with the operands that have been set. */
  void solve(int order, int count, Workers workers) {
    this.order = order;
    this.count = count;
    workers.run(this, Panels.blocks(count, TASK_COLUMNS), (double) order * order * count);
  }

  @Override
  public int panelSize() {
    return (order + Loops.TILE_COLUMNS) * Panels.ROWS;
  }

  @Override
  public void run(int task, Scratch workspace) {
    double[] panel = workspace.atLeast(panelSize());
    int end = Math.min(count, (task + 1) * TASK_COLUMNS);
    for (int j = task * TASK_COLUMNS; j < end; j += Panels.ROWS) {
      int width = Math.min(Panels.ROWS, end - j);
      solveColumns(
          order, width, r.values, r.at(0, 0), r.stride, b.values, b.at(0, j), b.stride, panel);
    }
  }

  /** Solves for one panel's worth of columns, and leaves their transpose in {@code panel}. */
  static void solveColumns(
      int order,
      int count,
      double[] r,
      int rOffset,
      int rStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] panel) {
    Panels.packTransposed(count, order, b, bOffset, bStride, panel, 0);
    for (int j = 0; j < order; j += Loops.TILE_COLUMNS) {
      int width = Math.min(Loops.TILE_COLUMNS, order - j);
      int column = rOffset + j * rStride;
      int tile = j * Panels.ROWS;
      FastestLoops.INSTANCE.addTile(
          j, width, -1, panel, 0, r, column, rStride, panel, tile, Panels.ROWS);
      FastestLoops.INSTANCE.solveTile(width, r, column + j, rStride, panel, tile);
    }
    Panels.unpackTransposed(count, order, b, bOffset, bStride, panel, 0);
  }
}
