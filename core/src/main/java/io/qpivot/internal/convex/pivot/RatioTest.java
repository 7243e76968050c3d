package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import java.util.Arrays;

/**
 * Finds the next breakpoint of a path: the first value to reach a limit or dual to reach zero. Ties
 * go to the fastest slack, which is the best pivot, or on request to the least index.
 */
final class RatioTest {
  final Noise values = new Noise();
  final Noise duals = new Noise();

  private final Partition partition;
  private final Path path;
  private final boolean[] waived;
  private final Blocker blocker;
  private boolean leastIndex;

  /** Whether the blocker is a value that meets a limit, and not a dual that meets zero. */
  boolean atLimit;

  private double horizon;

  RatioTest(Partition partition, Path path, Blocker blocker) {
    this.partition = partition;
    this.path = path;
    this.blocker = blocker;
    waived = new boolean[partition.size()];
  }

  /** Lets an index stray for the rest of the path, since no pivot can stop it. */
  void waive(int index) {
    waived[index] = true;
  }

  void clearWaivers() {
    Arrays.fill(waived, false);
  }

  void findBlocker(KktPoint point, KktPoint direction, boolean leastIndex) {
    this.leastIndex = leastIndex;
    horizon = path.remaining();
    blocker.clear(horizon);
    for (int i = next(0, point, direction); i < waived.length; i = next(i + 1, point, direction)) {
      Side side = partition.side(i);
      if (side == Side.BETWEEN || side == Side.PINNED) {
        double rate = direction.values[i];
        consider(i, 1, point.values[i] - path.lowerNow(i), path.lowerRates[i] - rate, values);
        consider(i, -1, path.upperNow(i) - point.values[i], rate - path.upperRates[i], values);
      }
      if (side == Side.LOWER || side == Side.PINNED) {
        consider(i, 1, point.duals[i], -direction.duals[i], duals);
      }
      if (side == Side.UPPER || side == Side.PINNED) {
        consider(i, -1, -point.duals[i], direction.duals[i], duals);
      }
    }
  }

  /** Passes quickly over the usual index: one at its lower limit, whose dual outlasts the step. */
  private int next(int from, KktPoint point, KktPoint direction) {
    double[] now = point.duals;
    double[] rates = direction.duals;
    double step = blocker.step;
    double tie = duals.tie;
    for (int i = from; i < now.length; i++) {
      if (partition.side(i) != Side.LOWER || now[i] <= -step * rates[i] || now[i] <= tie) {
        return i;
      }
    }
    return now.length;
  }

  private void consider(int index, double sign, double slack, double speed, Noise noise) {
    if ((slack <= blocker.step * speed || slack <= noise.tie)
        && speed > noise.slowest
        && horizon * speed - slack > noise.tolerance
        && !waived[index]) {
      double step = slack <= noise.tie ? 0 : slack / speed;
      if (step < blocker.step
          || (step == blocker.step && !leastIndex && blocker.exists() && speed > blocker.speed)) {
        blocker.set(index, sign, step, speed);
        atLimit = noise == values;
      }
    }
  }
}
