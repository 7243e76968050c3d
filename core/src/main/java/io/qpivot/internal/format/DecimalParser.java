package io.qpivot.internal.format;

import java.nio.charset.StandardCharsets;

/**
 * Reads decimal numbers from bytes, correctly rounded. A number is w 10^q, with w its first 19
 * digits. The top 64 bits of w times the top 64 bits of 10^q fall short of the true product by a
 * few units at most, so they decide the rounding unless they lie that close below a tie. Those few
 * cases, and the ends of the range, go to {@link Double#parseDouble}. The idea is that of Lemire,
 * "Number parsing at a gigabyte per second" (2021).
 */
public final class DecimalParser {
  private static final int MOST_DIGITS = 19;
  private static final int LARGEST_POWER = 280;
  private static final long[] POWERS_OF_TEN = leadingBitsOfPowers();

  private final boolean fortran;
  private double value;
  private boolean manyDigits;

  /** With {@code fortran}, an exponent may start with D as well as E. */
  public DecimalParser(boolean fortran) {
    this.fortran = fortran;
  }

  /** Multiplies and divides by five in 118 bits, rounding down: cheaper than loading a table. */
  private static long[] leadingBitsOfPowers() {
    long[] powers = new long[2 * LARGEST_POWER + 1];
    long mask = (1L << 59) - 1;
    for (int step = -1; step <= 1; step += 2) {
      long high = 1L << 58;
      long low = 0;
      for (int q = 0; q <= LARGEST_POWER; q++) {
        powers[LARGEST_POWER + step * q] = high << 5 | low >>> 54;
        long factor = step > 0 ? 5 : 8;
        high = high * factor + (low * factor >>> 59);
        low = low * factor & mask;
        if (step < 0) {
          low = ((high % 5 << 59) + low) / 5;
          high /= 5;
        }
        for (; high > mask; high >>>= 1) {
          low = (high & 1) << 58 | low >>> 1;
        }
      }
    }
    return powers;
  }

  /** The last number read; one beyond the range of a double is infinite. */
  public double value() {
    return value;
  }

  /** Whether the last number had more than 19 significant digits. */
  public boolean hadManyDigits() {
    return manyDigits;
  }

  /** Reads the longest number that starts here, and returns its end: {@code from} if none does. */
  public int scan(byte[] bytes, int from, int to) {
    int first = from < to && isSign(bytes[from]) ? from + 1 : from;
    int at = first;
    long digits = 0;
    for (; at < to && Text.isDigit(bytes[at]); at++) {
      digits = 10 * digits + (bytes[at] - '0');
    }
    int count = at - first;
    long power = 0;
    if (at < to && bytes[at] == '.') {
      int fraction = ++at;
      for (; at < to && Text.isDigit(bytes[at]); at++) {
        digits = 10 * digits + (bytes[at] - '0');
      }
      power = fraction - at;
      count += at - fraction;
    }
    if (count == 0) {
      return from;
    }
    int dropped = count > MOST_DIGITS ? count - leadingZeros(bytes, first, at) - MOST_DIGITS : 0;
    manyDigits = dropped > 0;
    if (manyDigits) {
      digits = firstDigits(bytes, first, count - dropped);
      power += dropped;
    }
    int end = exponentEnd(bytes, at, to);
    double size = digits == 0 ? 0 : round(digits, power + exponent(bytes, at, end));
    if (size < 0) {
      size = parseSlowly(bytes, first, end);
    }
    value = bytes[from] == '-' ? -size : size;
    return end;
  }

  private static boolean isSign(byte b) {
    return b == '-' || b == '+';
  }

  private static int leadingZeros(byte[] bytes, int from, int to) {
    int zeros = 0;
    for (int at = from; at < to && bytes[at] <= '0'; at++) {
      zeros += bytes[at] == '0' ? 1 : 0;
    }
    return zeros;
  }

  private static long firstDigits(byte[] bytes, int from, int count) {
    long digits = 0;
    for (int at = from, left = count; left > 0; at++) {
      if (bytes[at] != '.') {
        digits = 10 * digits + (bytes[at] - '0');
        left--;
      }
    }
    return digits;
  }

  private int exponentEnd(byte[] bytes, int from, int to) {
    int letter = from + 1 < to ? bytes[from] | 0x20 : 0;
    if (letter != 'e' && !(fortran && letter == 'd')) {
      return from;
    }
    int first = isSign(bytes[from + 1]) ? from + 2 : from + 1;
    int at = first;
    while (at < to && Text.isDigit(bytes[at])) {
      at++;
    }
    return at > first ? at : from;
  }

  private static long exponent(byte[] bytes, int from, int to) {
    if (from == to) {
      return 0;
    }
    long size = 0;
    for (int at = isSign(bytes[from + 1]) ? from + 2 : from + 1; at < to; at++) {
      size = Math.min(10 * size + (bytes[at] - '0'), 1L << 40);
    }
    return bytes[from + 1] == '-' ? -size : size;
  }

  /** Rounds unsigned digits times a power of ten, or returns -1 if 64 bits cannot decide. */
  private double round(long digits, long power) {
    if (Math.abs(power) > LARGEST_POWER) {
      return -1;
    }
    int zeros = Long.numberOfLeadingZeros(digits);
    long left = digits << zeros;
    long right = POWERS_OF_TEN[LARGEST_POWER + (int) power];
    // Both factors have their top bit set, so this is the unsigned product.
    long product = Math.multiplyHigh(left, right) + left + right;
    int spare = 10 + (int) (product >>> 63);
    long belowTie = (1L << (spare - 1)) - (product & ((1L << spare) - 1));
    if (Long.compareUnsigned(belowTie, manyDigits ? 20 : 2) <= 0) {
      return -1;
    }
    long mantissa = (product >>> spare) + (belowTie >>> 63);
    long twos = (217706 * power >> 16) + 1 + spare - zeros;
    // The mantissa's leading bit, and any carry out of it, add to the exponent's field.
    return Double.longBitsToDouble(((twos + 1074) << 52) + mantissa);
  }

  private static double parseSlowly(byte[] bytes, int from, int to) {
    String text = new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    return Double.parseDouble(text.replace('d', 'e').replace('D', 'e'));
  }
}
