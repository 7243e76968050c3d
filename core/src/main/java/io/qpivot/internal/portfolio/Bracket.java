package io.qpivot.internal.portfolio;

/**
 * Closes in on the place where a function of a positive number turns positive. It takes secant
 * steps in the number's logarithm, and bisects where they leave the bracket or stop shrinking
 * (Brent, 1973).
 */
final class Bracket {
  private static final double FIRST_LEAP = 8;
  private static final double LONGEST_LEAP = 4096;
  private static final double CLOSED = 1e-15;

  private double low;
  private double high = Double.POSITIVE_INFINITY;
  private boolean hasLow;
  private double lastPlace = Double.NaN;
  private double lastValue = Double.NaN;
  private double lastStep = Double.POSITIVE_INFINITY;
  private double stepBefore = Double.POSITIVE_INFINITY;
  private double leap = FIRST_LEAP;

  /** The least place known to be positive; infinite if there is none. */
  double high() {
    return high;
  }

  boolean isClosed() {
    return high == 0 || low >= high * (1 - CLOSED);
  }

  /** Notes a place that is not beyond the turn, but whose value says nothing of how far that is. */
  void raise(double place) {
    low = place;
    hasLow = true;
  }

  /** Takes the value at a place, and returns the place to try next, which may be 0. */
  double next(double place, double value) {
    if (value > 0) {
      high = place;
    } else {
      raise(place);
    }
    // Without a second point, the value is taken to rise as the logarithm does.
    double run = Double.isNaN(lastPlace) ? 1 : Math.log(place / lastPlace) / (value - lastValue);
    if (place > 0 && Double.isFinite(value)) {
      lastPlace = place;
      lastValue = value;
    }
    return guard(place, place > 0 && run > 0 ? place * Math.exp(-value * run) : Double.NaN);
  }

  /** Returns a guess if it makes progress from the last place, or else a place that does. */
  double guard(double place, double guess) {
    boolean isInside = guess > low && guess < high;
    boolean shrinks = Math.abs(Math.log(guess / place)) < stepBefore / 2;
    // With one end open, steps that do not shrink are doubled, to get past the turn.
    double bolder =
        shrinks
            ? guess
            : place
                * Math.exp(
                    Math.copySign(
                        2 * Math.max(lastStep, Math.abs(Math.log(guess / place))), guess - place));
    double next;
    if (low > 0 && high < Double.POSITIVE_INFINITY) {
      next = isInside && shrinks ? guess : Math.sqrt(low * high);
    } else if (isInside && Math.abs(Math.log(bolder / place)) < Math.log(leap)) {
      next = bolder;
    } else if (low == 0 && !hasLow && leap > FIRST_LEAP) {
      return 0;
    } else {
      next = low > 0 ? low * leap : high / leap;
      leap = Math.min(LONGEST_LEAP, 2 * leap);
    }
    stepBefore = lastStep;
    lastStep = Math.abs(Math.log(next / place));
    return next;
  }
}
