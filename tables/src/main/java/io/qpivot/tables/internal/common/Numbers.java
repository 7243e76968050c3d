package io.qpivot.tables.internal.common;

import io.qpivot.result.Residuals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** Rounds to so many significant digits, with an exponent only for the very large and small. */
  public static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < Math.max(digits, 7)) {
      return rounded.toPlainString();
    }
    return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
  }

  /** For a value in a table. */
  public static String plain(double value) {
    return digits(value, 7);
  }

  /** For an error or an estimate. */
  public static String rough(double value) {
    return digits(value, 2);
  }

  /** The three residuals, roughly. */
  public static String residuals(Residuals residuals) {
    return "primal "
        + rough(residuals.primal())
        + ", dual "
        + rough(residuals.dual())
        + ", gap "
        + rough(residuals.gap());
  }

  /** A fraction in percent: two decimals, or three digits of a smaller one. */
  public static String percent(double fraction) {
    double value = Math.abs(fraction) < 1e-13 ? 0 : 100 * fraction;
    boolean usual = Math.abs(value) >= 0.1 && Math.abs(value) < 1e7;
    return (usual
            ? new BigDecimal(value).setScale(2, RoundingMode.HALF_EVEN).toPlainString()
            : digits(value, 3))
        + " %";
  }

  /** A round fraction in percent, for an axis. */
  public static String tick(double fraction) {
    return digits(100 * fraction, 6) + " %";
  }

  /** A duration with its unit. */
  public static String time(double seconds) {
    return seconds < 1 ? digits(1e3 * seconds, 3) + " ms" : digits(seconds, 3) + " s";
  }

  /** The middle one of some measurements, which get sorted. */
  public static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return (values[(count - 1) / 2] + values[count / 2]) / 2;
  }
}
