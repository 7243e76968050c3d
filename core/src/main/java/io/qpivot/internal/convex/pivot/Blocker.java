package io.qpivot.internal.convex.pivot;

/** The result of a ratio test: the index whose slack runs out first. */
final class Blocker {
  private static final int NONE = -1;

  int index = NONE;

  /** +1 if the value or dual in question runs into a limit below it, -1 if into one above. */
  double sign;

  double step;

  /** How fast the slack falls. */
  double speed;

  /** Forgets the blocker; nothing need be looked at beyond this step. */
  void clear(double horizon) {
    index = NONE;
    step = horizon;
    speed = 0;
  }

  boolean exists() {
    return index != NONE;
  }

  void set(int index, double sign, double step, double speed) {
    this.index = index;
    this.sign = sign;
    this.step = step;
    this.speed = speed;
  }
}
