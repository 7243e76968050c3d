package io.qpivot.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;

/** A growing sum of monomials with their coefficients. */
final class Polynomial {
  /** What is left of 0.1 x + 0.2 x - 0.3 x is below this share of its terms, and is no term. */
  private static final double CANCELLED_SHARE = 0x1p-52;

  private static final class Coefficient {
    double value;
    double size;
  }

  private final Map<Monomial, Coefficient> terms = new LinkedHashMap<>();

  static Polynomial of(Monomial monomial, double coefficient) {
    Polynomial single = new Polynomial();
    single.add(monomial, coefficient);
    return single;
  }

  void add(Monomial monomial, double value) {
    Coefficient sum = terms.computeIfAbsent(monomial, absent -> new Coefficient());
    sum.value += value;
    sum.size += Math.abs(value);
    if (!Double.isFinite(sum.size)) {
      throw new IllegalArgumentException("a coefficient is too large for a double");
    }
  }

  void add(Polynomial other, double factor) {
    other.forEach((monomial, value) -> add(monomial, factor * value));
  }

  /** Drops the terms that have cancelled, and returns this polynomial. */
  Polynomial tidy() {
    terms
        .entrySet()
        .removeIf(
            term ->
                Math.abs(term.getValue().value)
                    <= (term.getKey().degree() == 0 ? 0 : CANCELLED_SHARE * term.getValue().size));
    return this;
  }

  void forEach(ObjDoubleConsumer<Monomial> action) {
    terms.forEach((monomial, coefficient) -> action.accept(monomial, coefficient.value));
  }

  Set<Monomial> monomials() {
    return terms.keySet();
  }

  double coefficient(Monomial monomial) {
    Coefficient found = terms.get(monomial);
    return found == null ? 0 : found.value;
  }

  double constant() {
    return coefficient(Monomial.ONE);
  }

  int size() {
    return terms.size();
  }

  int degree() {
    int degree = 0;
    for (Monomial monomial : terms.keySet()) {
      degree = Math.max(degree, monomial.degree());
    }
    return degree;
  }
}
