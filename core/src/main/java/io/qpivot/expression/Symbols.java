package io.qpivot.expression;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What polynomials are made of: the variables, and after them a symbol for each absolute value or
 * reciprocal of a linear function. Functions that are multiples of each other share a symbol.
 */
final class Symbols {
  /** The absolute value or the reciprocal of a linear function. */
  record Atom(boolean absolute, Polynomial argument) {}

  private record Key(boolean absolute, String proportions) {}

  private final int variables;
  private final List<Atom> atoms = new ArrayList<>();
  private final Map<Key, Integer> numbers = new HashMap<>();

  Symbols(int variables) {
    this.variables = variables;
  }

  boolean isVariable(int symbol) {
    return symbol < variables;
  }

  boolean isLinear(Polynomial polynomial) {
    return polynomial.monomials().stream()
        .allMatch(term -> term.degree() <= 1 && isVariable(term.last()));
  }

  Atom atom(int symbol) {
    return atoms.get(symbol - variables);
  }

  /** Returns |f| or 1/f, for a linear f that is not constant, as a multiple of a symbol. */
  Polynomial express(boolean absolute, Polynomial function) {
    Monomial lead = Collections.max(function.monomials());
    double scale = function.coefficient(lead);
    Map<Integer, Double> proportions = new TreeMap<>();
    function.forEach((term, value) -> proportions.put(term.last(), value / scale));
    boolean comparable = proportions.values().stream().allMatch(p -> p != 0 && Double.isFinite(p));
    Key key = new Key(absolute, comparable ? proportions.toString() : "#" + atoms.size());
    int symbol = numbers.computeIfAbsent(key, absent -> variables + atoms.size());
    if (symbol == variables + atoms.size()) {
      atoms.add(new Atom(absolute, function));
    }
    double known = atom(symbol).argument().coefficient(lead);
    return Polynomial.of(new Monomial(symbol), absolute ? Math.abs(scale / known) : known / scale);
  }
}
