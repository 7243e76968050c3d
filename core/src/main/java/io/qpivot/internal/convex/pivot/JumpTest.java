package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.Vectors;

/**
 * The ratio test of a jump, in which only values or only duals move while the parameter stands. Of
 * the indices that block within a tolerance of the first, it takes the largest pivot (Harris,
 * 1973).
 */
record JumpTest(Partition partition, Path path) {

  /**
   * Finds what ends a jump along a column.
   *
   * @param mover the index whose value or dual drives the jump
   * @param smallestPivot moves below this share of the column's largest are taken for rounding
   */
  void findPartner(
      int mover,
      KktPoint point,
      KktPoint column,
      Noise noise,
      double smallestPivot,
      boolean leastIndex,
      Blocker partner) {
    boolean primal = partition.side(mover) != Side.BETWEEN;
    double[] moves = primal ? column.values : column.duals;
    double slowest = smallestPivot * Vectors.maxAbs(moves.length, moves, 0);
    double reach = Double.POSITIVE_INFINITY;
    for (int i = 0; i < moves.length; i++) {
      if (Math.abs(moves[i]) > slowest) {
        double slack = slack(i, mover, primal, point, moves[i]);
        reach = Math.min(reach, (slack + noise.tolerance) / Math.abs(moves[i]));
      }
    }
    partner.clear(reach);
    for (int i = 0; i < moves.length && reach < Double.POSITIVE_INFINITY; i++) {
      double speed = Math.abs(moves[i]);
      if (speed > Math.max(slowest, partner.speed)) {
        double step = slack(i, mover, primal, point, moves[i]) / speed;
        if (step <= reach) {
          partner.set(i, -Math.signum(moves[i]), step, speed);
          if (leastIndex) {
            return;
          }
        }
      }
    }
  }

  /** How far an index may move this way; infinite if it takes no part. */
  private double slack(int index, int mover, boolean primal, KktPoint point, double move) {
    Side side = partition.side(index);
    if (primal && (side == Side.BETWEEN || index == mover)) {
      double value = point.values[index];
      return Math.max(0, move < 0 ? value - path.lowerNow(index) : path.upperNow(index) - value);
    }
    if (!primal && side.dualExcess(move) > 0) {
      return Math.max(0, move < 0 ? point.duals[index] : -point.duals[index]);
    }
    return Double.POSITIVE_INFINITY;
  }
}
