package io.qpivot.internal.calculus;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Proves convexity by composition rules. Each rule also keeps the domain convex, so a function that
 * passes is convex on the whole of the box where it is defined. What no rule covers is UNKNOWN.
 */
record Composition(double[] lower, double[] upper, Watch watch) {

  Shape shapeOf(Expression expression) {
    Shape quadratic = Shape.AFFINE;
    Shape rest = Shape.AFFINE;
    List<Term> products = new ArrayList<>();
    for (Term term : Term.split(expression)) {
      Shape shape = shapeOf(term).times(term.coefficient());
      if (QuadraticTerms.holds(term)) {
        products.add(term);
        quadratic = quadratic.plus(shape);
      } else {
        rest = rest.plus(shape);
      }
    }
    boolean needsMatrix = quadratic == Shape.UNKNOWN && rest != Shape.UNKNOWN;
    return rest.plus(needsMatrix ? QuadraticTerms.shapeOf(products, watch) : quadratic);
  }

  /** The shape of a term without its coefficient. */
  private Shape shapeOf(Term term) {
    List<Term.Factor> factors = term.factors();
    if (factors.isEmpty() || term.single() instanceof Expression.Variable) {
      return Shape.AFFINE;
    }
    if (term.single() instanceof Expression.Call call) {
      return call(call.function(), call.argument());
    }
    if (term.single() instanceof Expression.Power power && Term.hasVariable(power.exponent())) {
      double rate = Math.log(Term.constantOf(power.base()));
      return Shape.of(
          Double.isFinite(rate) && shapeOf(power.exponent()).times(rate).isConvex(), false);
    }
    if (factors.size() == 1) {
      return power(factors.get(0).base(), factors.get(0).power());
    }
    return EntropyTerm.of(term) != null ? Shape.CONVEX : monomial(factors);
  }

  private Shape call(Elementary function, Expression argument) {
    Shape inner = shapeOf(argument);
    return switch (function) {
      case EXP -> Shape.of(inner.isConvex(), false);
      case LOG ->
          inner.isConcave() ? Shape.CONCAVE : Shape.of(isSumOfExponentials(argument), false);
      case ABS -> Shape.of(growsAwayFromZero(inner, range(argument)), false);
      default -> Shape.UNKNOWN;
    };
  }

  private static boolean growsAwayFromZero(Shape inner, Range range) {
    return inner == Shape.AFFINE
        || (inner.isConvex() && range.low() >= 0)
        || (inner.isConcave() && range.high() <= 0);
  }

  private Shape power(Expression base, double p) {
    Shape inner = shapeOf(base);
    Range range = range(base);
    if (p == 1) {
      return inner;
    }
    if (p > 0 && p % 2 == 0) {
      return Shape.of(growsAwayFromZero(inner, range), false);
    }
    if (p == 0.5 && isSumOfSquares(base)) {
      return Shape.CONVEX;
    }
    boolean positive = range.low() >= 0;
    if (p > 1) {
      boolean byDomain = inner == Shape.AFFINE && p != Math.rint(p);
      return Shape.of(byDomain || (positive && inner.isConvex()), false);
    }
    if (!inner.isConcave() || !(positive || p != Math.rint(p))) {
      return Shape.UNKNOWN;
    }
    return p > 0 ? Shape.CONCAVE : Shape.CONVEX;
  }

  /** Powers of nonnegative affine functions, and a square over one. */
  private Shape monomial(List<Term.Factor> factors) {
    double total = 0;
    int rising = 0;
    for (Term.Factor factor : factors) {
      boolean even = factor.power() > 0 && factor.power() % 2 == 0;
      if (Affine.of(factor.base()) == null || !(even || range(factor.base()).low() >= 0)) {
        return Shape.UNKNOWN;
      }
      total += factor.power();
      rising += factor.power() > 0 ? 1 : 0;
    }
    return Shape.of(
        rising == 0 || (rising == 1 && total >= 1), rising == factors.size() && total <= 1);
  }

  private boolean isSumOfExponentials(Expression sum) {
    return hasOnly(
        sum,
        term ->
            term.single() instanceof Expression.Call call
                && call.function() == Elementary.EXP
                && shapeOf(call.argument()).isConvex());
  }

  private static boolean isSumOfSquares(Expression sum) {
    return hasOnly(
        sum,
        term ->
            term.factors().size() == 1
                && term.factors().get(0).power() == 2
                && QuadraticTerms.holds(term));
  }

  /** Whether every term has a nonnegative coefficient, and is constant or of a kind. */
  private static boolean hasOnly(Expression sum, Predicate<Term> kind) {
    return Term.split(sum).stream()
        .allMatch(term -> term.coefficient() >= 0 && (term.factors().isEmpty() || kind.test(term)));
  }

  private Range range(Expression expression) {
    return Range.of(expression, lower, upper);
  }
}
