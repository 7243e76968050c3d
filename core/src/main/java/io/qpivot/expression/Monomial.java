package io.qpivot.expression;

import java.util.Arrays;

/** A product of symbols, kept as their sorted numbers. */
record Monomial(int... symbols) implements Comparable<Monomial> {
  static final Monomial ONE = new Monomial();

  int degree() {
    return symbols.length;
  }

  int first() {
    return symbols[0];
  }

  /** The highest symbol, or -1 for the constant. */
  int last() {
    return symbols.length == 0 ? -1 : symbols[symbols.length - 1];
  }

  Monomial times(Monomial other) {
    int[] both = Arrays.copyOf(symbols, degree() + other.degree());
    System.arraycopy(other.symbols, 0, both, degree(), other.degree());
    Arrays.sort(both);
    return new Monomial(both);
  }

  @Override
  public int compareTo(Monomial other) {
    return Arrays.compare(symbols, other.symbols);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Monomial monomial && Arrays.equals(symbols, monomial.symbols);
  }

  /** The usual factor of 31 would make the pairs of a dense Hessian collide. */
  @Override
  public int hashCode() {
    int hash = 0;
    for (int symbol : symbols) {
      hash = hash * 0x9E3779B1 + symbol + 1;
    }
    return hash;
  }
}
