package io.qpivot.internal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;

/** Short, locale-free text for the lines of a trace. */
public final class TraceText {
  private static final int MOST_ITEMS = 12;
  private static final MathContext DIGITS = new MathContext(6);

  private TraceText() {}

  /** Six significant digits, without trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e9
        ? rounded.toPlainString()
        : rounded.toString();
  }

  /** The first entries of a vector, in parentheses. */
  public static String vector(double[] values) {
    return "(" + list(Arrays.stream(values).mapToObj(TraceText::number).toList()) + ")";
  }

  /** The first items, and how many more there are. */
  public static String list(List<String> items) {
    return items.size() <= MOST_ITEMS
        ? String.join(", ", items)
        : list(items.subList(0, MOST_ITEMS)) + " and " + (items.size() - MOST_ITEMS) + " more";
  }
}
