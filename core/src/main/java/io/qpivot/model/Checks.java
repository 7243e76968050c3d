package io.qpivot.model;

/** Argument checks whose messages name the offending entry. */
final class Checks {
  /** A limit of at least this magnitude counts as infinite, as in the MPS and LP formats. */
  static final double INFINITE = 1e20;

  private Checks() {}

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static void requireLength(String what, int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(what + ": expected " + expected + ", found " + length);
    }
  }

  static double[] finiteCopy(String what, double[] values, int length) {
    requireLength("number of " + what, values.length, length);
    double[] copy = values.clone();
    for (int i = 0; i < length; i++) {
      if (!Double.isFinite(copy[i])) {
        throw new IllegalArgumentException(what + "[" + i + "] is " + copy[i]);
      }
    }
    return copy;
  }

  /** Copies limits; {@code absent} is the infinity that means no limit on this side. */
  static double[] limitsCopy(String what, double[] values, int length, double absent) {
    requireLength("number of " + what, values.length, length);
    double[] copy = values.clone();
    for (int i = 0; i < length; i++) {
      if (!(Math.abs(copy[i]) < INFINITE)) {
        if (Math.signum(copy[i]) != Math.signum(absent)) {
          throw new IllegalArgumentException(what + "[" + i + "] is " + copy[i]);
        }
        copy[i] = absent;
      }
    }
    return copy;
  }
}
