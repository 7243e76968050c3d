package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import java.util.Arrays;

/**
 * Cuts loose ranges down to where the objective can still reach a known value. Each term is bounded
 * over the box, and what the others can gain limits how far one variable's own terms may rise. A
 * range that is loose on one side is measured from its other end, so that no positive product
 * gains.
 */
final class LevelSet {
  private static final int PASSES = 20;

  /** A far limit that was left out comes back once it has shrunk to this share. */
  private static final double NO_LONGER_FAR = 1e-3;

  private final ScaledProblem problem;
  private final RowMatrix hessian;
  private final double[] origin;

  // From the origin.
  private final double[] costs;
  private final double[] lower;
  private final double[] upper;

  private LevelSet(ScaledProblem problem, Box root) {
    this.problem = problem;
    hessian = problem.hessian();
    lower = new double[problem.variables()];
    upper = new double[problem.variables()];
    Arrays.setAll(lower, j -> Math.max(root.lower()[j], problem.lower()[j]));
    Arrays.setAll(upper, j -> Math.min(root.upper()[j], problem.upper()[j]));
    origin = new double[lower.length];
    Arrays.setAll(
        origin,
        j ->
            Math.abs(lower[j]) < upper[j] / 2
                ? lower[j]
                : Math.abs(upper[j]) < -lower[j] / 2 ? upper[j] : 0);
    costs = new double[lower.length];
    hessian.multiply(origin, costs, 0);
    Vectors.addScaled(costs.length, 1, problem.costs(), 0, costs, 0);
    Vectors.addScaled(costs.length, -1, origin, 0, lower, 0);
    Vectors.addScaled(costs.length, -1, origin, 0, upper, 0);
  }

  /**
   * Narrows a box, which may lack the problem's far limits, around its points at or below a value.
   */
  static void narrow(Box root, ScaledProblem problem, double value, Budget budget) {
    LevelSet set = new LevelSet(problem, root);
    double[] lower = set.lower.clone();
    double[] upper = set.upper.clone();
    double base = problem.valueAt(set.origin);
    double rise = value - base + Tolerances.RANGE_WIDENING * (Math.abs(value) + Math.abs(base));
    for (int pass = 0; pass < PASSES && set.halvesARange(rise); pass++) {
      budget.poll();
    }
    for (int j = 0; j < lower.length; j++) {
      if (set.lower[j] > lower[j]) {
        root.lower()[j] = keep(root.lower()[j], set.origin[j] + set.lower[j], problem.lower()[j]);
      }
      if (set.upper[j] < upper[j]) {
        root.upper()[j] = keep(root.upper()[j], set.origin[j] + set.upper[j], problem.upper()[j]);
      }
    }
  }

  private static double keep(double old, double narrowed, double limit) {
    return Double.isFinite(old) || Math.abs(narrowed) < NO_LONGER_FAR * Math.abs(limit)
        ? narrowed
        : old;
  }

  private boolean halvesARange(double value) {
    int n = lower.length;
    double[] gains = new double[n];
    double[] leastSlopes = costs.clone();
    double[] mostSlopes = costs.clone();
    double total = 0;
    for (int j = 0; j < n; j++) {
      double curvature = hessian.get(j, j);
      gains[j] = gain(costs[j], lower[j], upper[j]);
      gains[j] =
          curvature > 0 ? Math.min(gains[j], costs[j] * costs[j] / (2 * curvature)) : gains[j];
      total += gains[j];
      for (int p = hessian.start(j); p < hessian.start(j + 1); p++) {
        int k = hessian.columnAt(j, p);
        double entry = hessian.valueAt(p);
        if (entry != 0 && (k != j || entry < 0)) {
          double gain =
              Math.max(
                  gain(entry * lower[j], lower[k], upper[k]),
                  gain(entry * upper[j], lower[k], upper[k]));
          gains[j] += gain;
          total += gain / 2;
          leastSlopes[j] -= gain(entry, lower[k], upper[k]);
          mostSlopes[j] += gain(-entry, lower[k], upper[k]);
        }
      }
    }
    boolean halved = false;
    for (int j = 0; j < n; j++) {
      double curvature = hessian.get(j, j);
      double room =
          Math.max(0, value + total - gains[j])
              + Tolerances.RANGE_WIDENING * (Math.abs(value) + total);
      double from = Math.max(lower[j], -reach(curvature, -mostSlopes[j], room));
      double to = Math.min(upper[j], reach(curvature, leastSlopes[j], room));
      if (curvature > 0 && from <= to && to - from < (upper[j] - lower[j]) / 2) {
        lower[j] = from;
        upper[j] = to;
        halved = true;
      }
    }
    return halved;
  }

  /** How far below zero a factor times a value in a range can be. */
  private static double gain(double factor, double from, double to) {
    double end = factor > 0 ? from : to;
    return factor == 0 || end == 0 ? 0 : Math.max(0, -factor * end);
  }

  /** The largest x at which curvature x²/2 + slope x is within the room. */
  private static double reach(double curvature, double slope, double room) {
    double root = Math.sqrt(slope * slope + 2 * curvature * room);
    return (1 + Tolerances.RANGE_WIDENING)
        * (slope > 0 ? 2 * room / (root + slope) : (root - slope) / curvature);
  }
}
