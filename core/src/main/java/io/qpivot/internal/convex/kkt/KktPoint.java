package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;

/** Values and duals of the variables and rows: a point, or the rate at which one moves. */
public final class KktPoint {
  /** First x, then Ax. */
  public final double[] values;

  /** First z, then y. */
  public final double[] duals;

  /** Px. */
  public final double[] pull;

  /** Starts at zero. */
  public KktPoint(int variables, int size) {
    values = new double[size];
    duals = new double[size];
    pull = new double[variables];
  }

  public void clear() {
    Arrays.fill(values, 0);
    Arrays.fill(duals, 0);
    Arrays.fill(pull, 0);
  }

  /** Adds a multiple of another point. */
  public void add(double weight, KktPoint other) {
    if (weight != 0) {
      Vectors.addScaled(values.length, weight, other.values, 0, values, 0);
      Vectors.addScaled(duals.length, weight, other.duals, 0, duals, 0);
      Vectors.addScaled(pull.length, weight, other.pull, 0, pull, 0);
    }
  }

  /** The size that the rounding of a value scales with. */
  public double valueSize() {
    return Vectors.maxAbs(values.length, values, 0);
  }

  /** The largest dual or entry of Px. */
  public double dualSize() {
    return Math.max(Vectors.maxAbs(duals.length, duals, 0), Vectors.maxAbs(pull.length, pull, 0));
  }
}
