package io.qpivot.internal.calculus.geometric;

import io.qpivot.expression.Expression;
import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A sum of coefficients times powers of the variables, by their exponents, in order of writing. */
record Signomial(Map<SortedMap<Integer, Double>, Double> terms) {
  private static final int MOST_PRODUCTS = 10_000;
  private static final int HIGHEST_POWER = 12;

  static Signomial constant(double value) {
    return new Signomial(new LinkedHashMap<>(Map.of(new TreeMap<>(), value)));
  }

  /** Multiplies terms out, for positive variables; null if they make no signomial. */
  static @Nullable Signomial of(@Nullable List<Term> terms) {
    if (terms == null) {
      return null;
    }
    Signomial sum = new Signomial(new LinkedHashMap<>());
    for (Term term : terms) {
      Signomial product = constant(term.coefficient());
      for (Term.Factor factor : term.factors()) {
        Signomial base = of(factor.base());
        product = product == null || base == null ? null : product.timesPower(base, factor.power());
      }
      if (product == null) {
        return null;
      }
      sum.add(product, 1);
    }
    return sum.terms.values().stream().allMatch(Double::isFinite) ? sum : null;
  }

  private static @Nullable Signomial of(Expression base) {
    if (base instanceof Expression.Variable variable) {
      return new Signomial(Map.of(new TreeMap<>(Map.of(variable.index(), 1.0)), 1.0));
    }
    List<Term> terms = Term.split(base);
    return terms.size() == 1 && terms.get(0).single() == base ? null : of(terms);
  }

  /** Adds a multiple of another in place, and returns this one. */
  Signomial add(Signomial other, double factor) {
    other.terms.forEach((powers, value) -> add(powers, factor * value));
    return this;
  }

  private void add(SortedMap<Integer, Double> powers, double value) {
    if (terms.merge(powers, value, Double::sum) == 0) {
      terms.remove(powers);
    }
  }

  /** The terms of one sign, made positive. */
  Signomial part(double sign) {
    Signomial part = new Signomial(new LinkedHashMap<>());
    terms.forEach((powers, value) -> part.add(powers, Math.max(0, sign * value)));
    return part;
  }

  int size() {
    return terms.size();
  }

  /** This times a power of another; null if that is no signomial, or too long. */
  @Nullable Signomial timesPower(Signomial base, double power) {
    if (base.size() == 1) {
      return timesEach(base, power);
    }
    Signomial product =
        power == Math.rint(power) && power > 0 && power <= HIGHEST_POWER ? this : null;
    for (int k = 0; k < power && product != null; k++) {
      product =
          (long) product.size() * base.size() > MOST_PRODUCTS ? null : product.timesEach(base, 1);
    }
    return product;
  }

  /** This times the sum of a power of each term of another. */
  Signomial timesEach(Signomial other, double power) {
    Signomial product = new Signomial(new LinkedHashMap<>());
    terms.forEach(
        (left, a) ->
            other.terms.forEach(
                (right, b) -> {
                  SortedMap<Integer, Double> powers = new TreeMap<>(left);
                  right.forEach((j, p) -> powers.merge(j, power * p, Double::sum));
                  powers.values().removeIf(p -> p == 0);
                  product.add(powers, a * Math.pow(b, power));
                }));
    return product;
  }

  /** The variables that some term raises to a power of this sign. */
  Stream<Integer> variables(int sign) {
    return terms.keySet().stream()
        .flatMap(
            powers -> powers.keySet().stream().filter(j -> sign * powers.getOrDefault(j, 0.0) > 0));
  }

  /** The logarithm of a posynomial, as a function of the variables' logarithms. */
  LogSumExp logarithm() {
    List<Affine> exponents = new ArrayList<>();
    terms.forEach((powers, value) -> exponents.add(Affine.of(powers, Math.log(value))));
    return LogSumExp.of(exponents);
  }
}
