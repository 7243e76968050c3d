package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.support.Scratch;
import java.util.Arrays;

/**
 * Factors a matrix that fits in cache by bordering: each new panel of columns is solved against the
 * factor so far, and then its own diagonal block is factored, four columns at a time.
 */
final class PanelCholesky {
  private static final int ROWS = Panels.ROWS;

  private PanelCholesky() {}

  static boolean factor(int order, double[] a, int offset, int stride, Scratch workspace) {
    double[] panel = workspace.atLeast((order + ROWS) * ROWS);
    for (int first = 0; first < order; first += ROWS) {
      int width = Math.min(ROWS, order - first);
      int columns = offset + first * stride;
      PanelSolve.solveColumns(first, width, a, offset, stride, a, columns, stride, panel);
      packTriangle(width, a, columns + first, stride, panel, first * ROWS);
      if (!factorDiagonal(first, width, a, columns, stride, panel)) {
        return false;
      }
    }
    return true;
  }

  private static void packTriangle(
      int order, double[] a, int offset, int stride, double[] panel, int at) {
    Arrays.fill(panel, at, at + ROWS * ROWS, 0);
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= j; i++) {
        panel[at + i * ROWS + j] = a[offset + j * stride + i];
      }
    }
  }

  private static boolean factorDiagonal(
      int first, int width, double[] a, int columns, int stride, double[] panel) {
    for (int j = 0; j < width; j += Loops.TILE_COLUMNS) {
      int size = Math.min(Loops.TILE_COLUMNS, width - j);
      int row = first + j;
      int tile = row * ROWS;
      int corner = columns + j * stride + row;
      FastestLoops.INSTANCE.addTile(
          row, size, -1, panel, 0, a, corner - row, stride, panel, tile, ROWS);
      if (!factorCorner(size, panel, tile + j, a, corner, stride)) {
        return false;
      }
      int rest = width - j - size;
      if (rest > 0) {
        FastestLoops.INSTANCE.solveTile(size, a, corner, stride, panel, tile);
        Panels.unpackTransposed(
            rest, size, a, corner + size * stride, stride, panel, tile + j + size);
      }
    }
    return true;
  }

  /** Factors up to four columns from the panel into a. Unrolled: loops this short cost double. */
  private static boolean factorCorner(
      int order, double[] panel, int at, double[] a, int corner, int stride) {
    double r00 = Math.sqrt(panel[at]);
    double r01 = panel[at + 1] / r00;
    double r02 = panel[at + 2] / r00;
    double r03 = panel[at + 3] / r00;
    double r11 = Math.sqrt(panel[at + ROWS + 1] - r01 * r01);
    double r12 = (panel[at + ROWS + 2] - r01 * r02) / r11;
    double r13 = (panel[at + ROWS + 3] - r01 * r03) / r11;
    double r22 = Math.sqrt(panel[at + 2 * ROWS + 2] - r02 * r02 - r12 * r12);
    double r23 = (panel[at + 2 * ROWS + 3] - r02 * r03 - r12 * r13) / r22;
    double r33 = Math.sqrt(panel[at + 3 * ROWS + 3] - r03 * r03 - r13 * r13 - r23 * r23);
    a[corner] = r00;
    if (order > 1) {
      a[corner + stride] = r01;
      a[corner + stride + 1] = r11;
    }
    if (order > 2) {
      a[corner + 2 * stride] = r02;
      a[corner + 2 * stride + 1] = r12;
      a[corner + 2 * stride + 2] = r22;
    }
    if (order > 3) {
      a[corner + 3 * stride] = r03;
      a[corner + 3 * stride + 1] = r13;
      a[corner + 3 * stride + 2] = r23;
      a[corner + 3 * stride + 3] = r33;
    }
    // A pivot that is not positive makes every later one NaN or negative, so the last tells.
    return a[corner + (order - 1) * (stride + 1)] > 0;
  }
}
