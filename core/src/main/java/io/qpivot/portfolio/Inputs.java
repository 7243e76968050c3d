package io.qpivot.portfolio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Checks of the user's numbers, and their spelling in messages. */
final class Inputs {
  private Inputs() {}

  static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  static void requireCount(String what, int count, int expected) {
    if (count != expected) {
      throw new IllegalArgumentException(what + ": expected " + expected + ", found " + count);
    }
  }

  /** Checks that there is one finite value for each asset. */
  static void requireFinite(String what, double[] values, List<String> assets) {
    requireCount("number of values for the " + what, values.length, assets.size());
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            "the " + what + " of " + assets.get(i) + " is " + values[i]);
      }
    }
  }

  static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  static String percent(double fraction) {
    return number(100 * fraction) + " %";
  }
}
