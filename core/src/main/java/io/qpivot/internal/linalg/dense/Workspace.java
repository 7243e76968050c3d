package io.qpivot.internal.linalg.dense;

/** One thread's buffers for blocked work. */
final class Workspace {
  /** Takes a tile that would overhang its matrix. */
  final double[] edge = new double[Panels.ROWS * Loops.TILE_COLUMNS];

  private double[] panels = new double[0];

  /** Returns at least {@code size} doubles, of undefined contents. */
  double[] panels(int size) {
    if (panels.length < size) {
      panels = new double[Math.max(size, panels.length + panels.length / 2)];
    }
    return panels;
  }
}
