package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;

/** The objective plus each row's violation at its price, which every step must lower. */
record Merit(double[] prices) {

  /** Keeps each price above its multiplier, and lets it fall slowly, as Powell does. */
  void follow(Point point, double[] y) {
    double slope = point.objective().steepest();
    for (int i = 0; i < y.length; i++) {
      double steepest = point.rows().get(i).steepest();
      double least = steepest > 0 ? Tolerances.LEAST_PRICE * (slope > 0 ? slope : 1) / steepest : 0;
      double needed = 1.5 * Math.abs(y[i]) + least;
      prices[i] = Math.max(needed, (prices[i] + needed) / 2);
    }
  }

  /** The fall that the linearised functions promise for a whole step. */
  double promise(Point point, double[] d) {
    double fall = -point.program().sign() * point.objective().along(d);
    for (int i = 0; i < prices.length; i++) {
      Jet row = point.rows().get(i);
      double after = point.program().rows().get(i).violation(row.value() + row.along(d));
      fall += prices[i] * (point.violation(i) - after);
    }
    return Math.max(0, fall);
  }

  /** Armijo's test, which forgives rounding. A point outside a domain fails it. */
  boolean accepts(Point from, Point to, double promise) {
    if (!to.isFinite()) {
      return false;
    }
    double fall = from.value() - to.value();

    for (int i = 0; i < prices.length; i++) {
      fall += prices[i] * (from.violation(i) - to.violation(i));
    }
    return fall
        >= Tolerances.SUFFICIENT_FALL * promise - Tolerances.MERIT_NOISE * from.size(prices);
  }
}
