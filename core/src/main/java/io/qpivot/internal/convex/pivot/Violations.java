package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;

/** How far the solution of a partition is from optimal: values past limits, duals of wrong sign. */
final class Violations {

  double worstValue;
  double worstDual;
  double valueSize;
  double dualSize;

  /** The number of violations that are not negligible. */
  int count;

  /** By index; not positive where all is well. */
  final double[] excess;

  private final KktSystem kkt;

  Violations(KktSystem kkt) {
    this.kkt = kkt;
    excess = new double[kkt.partition().size()];
  }

  void measure(KktPoint point, double[] costs) {
    Partition partition = kkt.partition();
    double[] lower = kkt.problem().lower();
    double[] upper = kkt.problem().upper();
    valueSize = point.valueSize();
    dualSize = kkt.dualSize(point, costs);
    worstValue = 0;
    worstDual = 0;
    count = 0;
    for (int i = 0; i < excess.length; i++) {
      Side side = partition.side(i);
      if (side == Side.BETWEEN) {
        double below = lower[i] - point.values[i];
        excess[i] = below > 0 ? below : point.values[i] - upper[i];
        worstValue = excess[i] > worstValue ? excess[i] : worstValue;
      } else {
        excess[i] = side.dualExcess(point.duals[i]);
        worstDual = excess[i] > worstDual ? excess[i] : worstDual;
      }
      count += matters(i) ? 1 : 0;
    }
  }

  boolean matters(int index) {
    boolean free = kkt.partition().side(index) == Side.BETWEEN;
    return excess[index] > Tolerances.VIOLATION * (free ? valueSize : dualSize);
  }

  /** Whether no violation exceeds this share of its kind's size. */
  boolean areWithin(double share) {
    return worstValue <= share * valueSize && worstDual <= share * dualSize;
  }
}
