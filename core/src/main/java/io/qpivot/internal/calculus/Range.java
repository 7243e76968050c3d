package io.qpivot.internal.calculus;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;

/** An interval that holds every value of an expression on a box. */
record Range(double low, double high) {
  private static final Range ALL = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Range of(Expression expression, double[] lower, double[] upper) {
    if (expression instanceof Expression.Variable variable) {
      return new Range(lower[variable.index()], upper[variable.index()]);
    }
    if (expression instanceof Expression.Call call && call.function() != Elementary.SQRT) {
      return of(call.argument(), lower, upper).through(call.function());
    }
    if (expression instanceof Expression.Power power && Term.hasVariable(power.exponent())) {
      return of(power.base(), lower, upper).low >= 0 ? new Range(0, ALL.high) : ALL;
    }
    Range sum = new Range(0, 0);
    for (Term term : Term.split(expression)) {
      Range product = new Range(term.coefficient(), term.coefficient());
      for (Term.Factor factor : term.factors()) {
        product = product.times(of(factor.base(), lower, upper).power(factor.power()));
      }
      sum = new Range(sum.low + product.low, sum.high + product.high);
    }
    return sum.low <= sum.high ? sum : ALL;
  }

  private Range through(Elementary function) {
    return switch (function) {
      case ABS -> new Range(Math.max(0, Math.max(low, -high)), Math.max(-low, high));
      case EXP -> new Range(Math.exp(low), Math.exp(high));
      case SQRT -> power(0.5);
      case LOG -> high > 0 ? new Range(Math.log(Math.max(0, low)), Math.log(high)) : ALL;
      case SIN, COS -> new Range(-1, 1);
    };
  }

  private Range power(double p) {
    if (p % 2 == 0) {
      return through(Elementary.ABS).monotone(p);
    }
    if (p != Math.rint(p) || low >= 0) {
      return new Range(Math.max(0, low), Math.max(0, high)).monotone(p);
    }
    return p > 0 || high < 0 ? monotone(p) : ALL;
  }

  private Range monotone(double p) {
    double a = Math.pow(low, p);
    double b = Math.pow(high, p);
    return new Range(Math.min(a, b), Math.max(a, b));
  }

  private Range times(Range other) {
    double least = ALL.high;
    double most = ALL.low;
    for (double a : new double[] {low, high}) {
      for (double b : new double[] {other.low, other.high}) {
        double corner = a == 0 || b == 0 ? 0 : a * b;
        least = Math.min(least, corner);
        most = Math.max(most, corner);
      }
    }
    return new Range(least, most);
  }
}
