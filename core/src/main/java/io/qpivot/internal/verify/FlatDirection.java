package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;

/**
 * A small residual is not yet a small error. Far out along a nearly flat direction the terms of Px
 * are so large that they excuse a slope, so the objective is searched along that direction.
 */
final class FlatDirection {
  private FlatDirection() {}

  /** What an exact step along the swamped part of x could gain, as a share of the objective. */
  static double gain(Balances at, int[] support) {
    double[] step = null;
    double costs = 0;
    double terms = 0;
    double costTerms = 0;
    double size = 0;
    for (int j : support) {
      if (at.z[j] == 0 && at.isSwamped(j)) {
        step = step == null ? new double[at.x.length] : step;
        step[j] = at.x[j];
        costs += at.data.costs[j] * step[j];
        terms += Math.abs(step[j]) * at.pullSizes[j];
        costTerms += Math.abs(at.data.costs[j] * step[j]);
        size = Math.max(size, at.reach().ofValue(j) * at.reach().ofDual(j));
      }
    }
    size = Math.max(size, Math.abs(costs));
    if (step == null || Tolerances.CANCELLED * terms <= at.tolerance * size) {
      return 0;
    }
    int n = step.length;
    double[] bend = new double[n];
    double[] sizes = new double[n];
    at.data.hessian.multiplyAccurately(step, bend, sizes);
    double slope = Math.abs(Vectors.dot(n, bend, 0, at.x, 0) + costs - dot(at.push, step));
    if (isHeld(at, step)) {
      // The limits, and not the method, put the point here, so the rounding of P is no fault.
      Arrays.setAll(sizes, j -> sizes[j] * Math.signum(at.x[j]));
      slope = Math.max(0, slope - Tolerances.SUM * dot(sizes, step));
    } else if (Math.abs(costs) <= Tolerances.SHARE_OF_TERMS * costTerms) {
      // Nothing pays for the way out here, and the objective has lost its digits on it.
      return Math.max(slope, Tolerances.UNIT_ROUNDOFF * terms) / size;
    }
    double curvature = Math.abs(dot(bend, step));
    return (2 * curvature > slope ? slope * slope / (2 * curvature) : slope) / size;
  }

  /** Whether a row at its limit resists the step. */
  private static boolean isHeld(Balances at, double[] step) {
    double[] moves = new double[at.y.length];
    double[] sizes = new double[at.y.length];
    at.data.rows.multiplyWithSizes(step, moves, sizes);
    for (int i = 0; i < moves.length; i++) {
      boolean held = at.y[i] != 0 || at.data.rowLower[i] == at.data.rowUpper[i];
      if (held && Math.abs(moves[i]) > Tolerances.SHARE_OF_TERMS * sizes[i]) {
        return true;
      }
    }
    return false;
  }

  private static double dot(double[] first, double[] second) {
    return Vectors.dot(first.length, first, 0, second, 0);
  }
}
