package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;

/**
 * Lemke's covering vector, for any partition. It lays a path from t = -1, where limits are widened
 * and costs shifted until the partition is strictly optimal, to the true data at t = 0.
 *
 * <p>Each index gets a different, pseudo-random shift. Like a lexicographic rule, that makes the
 * path generic, so two indices all but never block at once.
 */
final class Covering {

  private Covering() {}

  /** Sets the rates of a path that has just been reset. */
  static void lay(Path path, Partition partition, KktPoint point, Violations violations, int seed) {
    double valueShift = shift(violations.worstValue, violations.valueSize);
    double dualShift = shift(violations.worstDual, violations.dualSize);
    path.valueShift = valueShift;
    path.dualShift = dualShift;
    for (int i = 0; i < partition.size(); i++) {
      double spread = 1.25 + 0.5 * uniform(seed, i);
      Side side = partition.side(i);
      if (side == Side.BETWEEN && path.lower[i] == path.upper[i]) {
        // An equality cannot be widened, so it starts where the point is.
        path.lowerRates[i] = path.lower[i] - point.values[i];
        path.upperRates[i] = path.lowerRates[i];
      } else if (side == Side.BETWEEN) {
        path.lowerRates[i] = spread * valueShift;
        path.upperRates[i] = -spread * valueShift;
      } else if (side == Side.PINNED) {
        path.costRates[i] = point.duals[i];
      } else if (side != Side.FIXED) {
        path.costRates[i] = (side == Side.LOWER ? -spread : spread) * dualShift;
      }
    }
  }

  private static double shift(double worst, double size) {
    double shift = Math.max(worst, Tolerances.LEAST_COVERING * size);
    return shift > 0 ? shift : 1;
  }

  /** A fixed hash into [0, 1), so that every solve is repeatable. */
  private static double uniform(int seed, int index) {
    long bits = (index + 1L + ((long) seed << 32)) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ (bits >>> 32)) * 0xD6E8FEB86659FD93L;
    return ((bits ^ (bits >>> 29)) >>> 11) * 0x1p-53;
  }
}
