package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;

/**
 * The solution at the current place on a path, and its rate of change. Pivots update both, and they
 * are solved for afresh whenever the factor is renewed or an update has cancelled too much.
 */
final class PathState {

  final KktPoint point;
  final KktPoint direction;

  private final KktSystem kkt;
  private final Partition partition;
  private final Path path;
  private final double[] costsNow;

  /** The largest value since the point was last solved for; its rounding is still in the point. */
  double valueSize;

  /** The same for the duals. */
  double dualSize;

  /** The same for the whole direction. */
  double directionSize;

  PathState(KktSystem kkt, Path path, KktPoint point) {
    this.kkt = kkt;
    this.path = path;
    this.point = point;
    partition = kkt.partition();
    direction = kkt.newPoint();
    costsNow = new double[partition.size()];
  }

  void advance(double step) {
    point.add(step, direction);
    path.parameter += step;
    valueSize = Math.max(valueSize, point.valueSize());
    dualSize = Math.max(dualSize, point.dualSize());
  }

  /** Adds a multiple of a column to the direction; returns whether it is still accurate. */
  boolean turn(double weight, KktPoint column) {
    direction.add(weight, column);
    double size = Math.max(direction.valueSize(), direction.dualSize());
    directionSize = Math.max(directionSize, size);
    return size >= Tolerances.CANCELLED_DIRECTION * directionSize;
  }

  /** Solves for both, with any remedy that keeps the partition. Returns whether that worked. */
  boolean solveAfresh() {
    while (!(settlePoint() && solveDirection())) {
      if (!kkt.recover(point)) {
        return false;
      }
    }
    return true;
  }

  private boolean settlePoint() {
    for (int i = 0; i < costsNow.length; i++) {
      costsNow[i] = path.costNow(i);
      if (partition.side(i) != Side.BETWEEN) {
        point.values[i] = partition.heldValue(i, path.lowerNow(i), path.upperNow(i));
      }
    }
    boolean converged = kkt.settle(point, costsNow, Tolerances.FULL_ACCURACY);
    valueSize = point.valueSize();
    dualSize = kkt.dualSize(point, costsNow);
    return converged;
  }

  private boolean solveDirection() {
    direction.clear();
    for (int i = 0; i < costsNow.length; i++) {
      direction.values[i] = heldRate(i, partition.side(i));
    }
    boolean converged = kkt.settle(direction, path.costRates, Tolerances.FULL_ACCURACY);
    directionSize = Math.max(direction.valueSize(), kkt.dualSize(direction, path.costRates));
    return converged;
  }

  /** How fast an index moves while it is held on this side. */
  double heldRate(int index, Side side) {
    return switch (side) {
      case LOWER, FIXED -> path.lowerRates[index];
      case UPPER -> path.upperRates[index];
      case PINNED, BETWEEN -> 0;
    };
  }
}
