package io.qpivot.internal.portfolio;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Checks of the user's numbers, and their spelling in messages. */
public final class Inputs {
  private Inputs() {}

  public static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  public static void requireCount(String what, int count, int expected) {
    if (count != expected) {
      throw new IllegalArgumentException(what + ": expected " + expected + ", found " + count);
    }
  }

  /** Checks that there is one finite value for each asset. */
  public static void requireFinite(String what, double[] values, List<String> assets) {
    requireCount("number of values for the " + what, values.length, assets.size());
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        throw new IllegalArgumentException(
            "the " + what + " of " + assets.get(i) + " is " + values[i]);
      }
    }
  }

  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(7)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  public static String percent(double fraction) {
    return number(100 * fraction) + " %";
  }
}
