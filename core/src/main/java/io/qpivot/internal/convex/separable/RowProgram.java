package io.qpivot.internal.convex.separable;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * The step of the rows' multipliers: it maximises a concave quadratic model of the dual, whose only
 * kinks are those of the multipliers at zero. A sweep over single multipliers picks a face, and a
 * Newton step on that face, bent at each kink or end that it meets, follows. Both only ascend.
 */
final class RowProgram {
  private static final int MOST_PASSES = 10;

  final double[] steps;

  /** The model's Hessian S, both triangles, and the rows' values that it predicts. */
  final double[] schur;

  final double[] predicted;
  private final Rows rows;
  private final DenseKernels kernels;
  private final int order;
  private final int[] face;
  private final double[] factor;
  private final double[] direction;
  private final double[] fall;
  private int size;

  RowProgram(Rows rows, DenseKernels kernels) {
    this.rows = rows;
    this.kernels = kernels;
    order = rows.count();
    steps = new double[order];
    schur = Heap.doubles((long) order * order);
    predicted = new double[order];
    face = new int[order];
    factor = Heap.doubles(schur.length);
    direction = new double[order];
    fall = new double[order];
  }

  /** Returns false if rounding has made the model indefinite. */
  boolean solve() {
    Arrays.fill(steps, 0);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      sweep();
      sweep();
      if (!aimOnFace()) {
        return false;
      }
      if (advance() && !wantsLargerFace()) {
        break;
      }
    }
    return true;
  }

  private void sweep() {
    for (int r = 0; r < order; r++) {
      double zero = -rows.duals[r];
      double curvature = schur[r * order + r];
      double noise = steps[r] == zero ? Tolerances.ROW_NOISE * rows.sizes[r] : 0;
      double above = steps[r] + (predicted[r] - rows.max[r] - noise) / curvature;
      double below = steps[r] + (predicted[r] - rows.min[r] + noise) / curvature;
      double best = above > zero ? above : Math.min(below, zero);
      best = Math.max(rows.least[r] + zero, Math.min(rows.most[r] + zero, best));
      if (best != steps[r]) {
        Vectors.addScaled(order, steps[r] - best, schur, r * order, predicted, 0);
        steps[r] = best;
      }
    }
  }

  private boolean isOnFace(int r) {
    double zero = -rows.duals[r];
    return steps[r] > rows.least[r] + zero
        && steps[r] < rows.most[r] + zero
        && (steps[r] != zero || rows.min[r] == rows.max[r]);
  }

  private double slope(int r, double move) {
    return rows.slope(r, predicted[r], rows.duals[r] + steps[r], move);
  }

  private boolean aimOnFace() {
    size = 0;
    for (int r = 0; r < order; r++) {
      if (isOnFace(r)) {
        face[size] = r;
        direction[size] = slope(r, 1);
        for (int slot = 0; slot <= size; slot++) {
          factor[size * order + slot] = schur[r * order + face[slot]];
        }
        size++;
      }
    }
    if (!kernels.cholesky(size, factor, 0, order)) {
      return false;
    }
    Vectors.solveUpperTransposed(size, factor, 0, order, direction, 0);
    Vectors.solveUpper(size, factor, 0, order, direction, 0);
    return true;
  }

  /** Follows the direction while it ascends, and returns whether nothing was in its way. */
  private boolean advance() {
    for (int bends = 0; ; bends++) {
      Arrays.fill(fall, 0);
      for (int slot = 0; slot < size; slot++) {
        Vectors.addScaled(order, direction[slot], schur, face[slot] * order, fall, 0);
      }
      double slope = 0;
      double curvature = 0;
      for (int slot = 0; slot < size; slot++) {
        slope += direction[slot] == 0 ? 0 : direction[slot] * slope(face[slot], direction[slot]);
        curvature += direction[slot] * fall[face[slot]];
      }
      double length = bends == 0 ? 1 : slope > 0 && curvature > 0 ? slope / curvature : 0;
      int blocker = -1;
      double stop = 0;
      for (int slot = 0; slot < size; slot++) {
        double end = endAhead(face[slot], direction[slot]);
        double room = (end - steps[face[slot]]) / direction[slot];
        if (direction[slot] != 0 && room < length) {
          length = Math.max(0, room);
          blocker = slot;
          stop = end;
        }
      }
      for (int slot = 0; slot < size; slot++) {
        steps[face[slot]] += length * direction[slot];
      }
      Vectors.addScaled(order, -length, fall, 0, predicted, 0);
      if (blocker < 0) {
        return bends == 0;
      }
      steps[face[blocker]] = stop;
      direction[blocker] = 0;
    }
  }

  /** The step at which a multiplier meets its kink or an end. */
  private double endAhead(int r, double move) {
    double zero = -rows.duals[r];
    boolean meetsKink = rows.min[r] < rows.max[r] && (move > 0 ? steps[r] < zero : steps[r] > zero);
    return meetsKink ? zero : zero + (move > 0 ? rows.most[r] : rows.least[r]);
  }

  private boolean wantsLargerFace() {
    for (int r = 0; r < order; r++) {
      double zero = -rows.duals[r];
      double noise = Tolerances.ROW_NOISE * rows.sizes[r];
      if (!isOnFace(r)
          && ((steps[r] < rows.most[r] + zero && slope(r, 1) > noise)
              || (steps[r] > rows.least[r] + zero && slope(r, -1) < -noise))) {
        return true;
      }
    }
    return false;
  }
}
