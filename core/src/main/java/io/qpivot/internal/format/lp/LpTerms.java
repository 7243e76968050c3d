package io.qpivot.internal.format.lp;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.HessianEntries;
import io.qpivot.internal.format.HessianEntries.Form;
import io.qpivot.internal.format.Triplets;
import io.qpivot.internal.format.lp.LpTokens.Kind;
import java.io.IOException;

/** Reads a sum of terms in an LP file into the objective or into a row. */
final class LpTerms {
  static final int OBJECTIVE = -1;

  /** The sum of the last expression's constant terms. */
  double constant;

  boolean hasVariables;

  private final Draft draft;
  private final LpTokens tokens;
  private int previous = -1;

  LpTerms(Draft draft, LpTokens tokens) {
    this.draft = draft;
    this.tokens = tokens;
  }

  /**
   * Reads as far as the sum goes.
   *
   * @param mayBeLimit whether a lone number at the end of a line is all there is to it
   */
  void read(int row, boolean mayBeLimit) throws IOException {
    constant = 0;
    hasVariables = false;
    boolean first = true;
    while (tokens.isSign() || (first && startsTerm())) {
      double weight = tokens.signs();
      boolean numbered = tokens.kind == Kind.NUMBER;
      if (numbered) {
        weight *= tokens.number;
        tokens.advance();
        if (first && mayBeLimit && tokens.startsLine) {
          constant = weight;
          return;
        }
        skipTimes();
      }
      if (tokens.kind == Kind.OPEN) {
        readBracket(row, weight);
      } else if (tokens.kind == Kind.NAME || !numbered) {
        addLinear(row, finite(weight));
      } else {
        constant = Draft.plus(constant, weight);
      }
      first = false;
    }
  }

  private boolean startsTerm() {
    return tokens.kind == Kind.NUMBER || tokens.kind == Kind.NAME || tokens.kind == Kind.OPEN;
  }

  private void skipTimes() throws IOException {
    if (tokens.kind == Kind.TIMES) {
      tokens.advance();
      tokens.expect(Kind.NAME, "a variable");
    }
  }

  private double finite(double weight) throws BadFile {
    if (!Double.isFinite(weight)) {
      throw draft.source.error("a coefficient is infinite");
    }
    return weight;
  }

  private void addLinear(int row, double weight) throws IOException {
    previous = tokens.variable(previous);
    hasVariables = true;
    if (tokens.kind == Kind.POWER || tokens.kind == Kind.TIMES) {
      throw draft.source.error("quadratic terms go inside brackets: [ x ^ 2 + 4 x * y ] / 2");
    }
    if (row == OBJECTIVE) {
      draft.costs[previous] = Draft.plus(draft.costs[previous], weight);
    } else {
      draft.addCoefficient(row, previous, weight);
    }
  }

  /** The terms wait in a list, because the divisor comes after them. */
  private void readBracket(int row, double weight) throws IOException {
    if (row != OBJECTIVE) {
      throw draft.unsupported("quadratic constraints");
    }
    tokens.advance();
    Triplets products = new Triplets(draft.budget);
    for (boolean first = true; tokens.kind != Kind.CLOSE; first = false) {
      if (!first && !tokens.isSign()) {
        throw tokens.unexpected("+, - or ]");
      }
      readProduct(products);
    }
    tokens.advance();
    double factor = weight;
    if (tokens.kind == Kind.DIVIDE) {
      tokens.advance();
      factor /= tokens.signedNumber();
    }
    HessianEntries hessian = draft.hessian(Form.TERMS);
    for (int k = 0; k < products.size(); k++) {
      double share = products.row(k) == products.column(k) ? 2 * factor : factor;
      hessian.add(products.row(k), products.column(k), finite(share * products.value(k)));
    }
    products.clear();
  }

  private void readProduct(Triplets products) throws IOException {
    double weight = tokens.signs();
    if (tokens.kind == Kind.NUMBER) {
      weight *= finite(tokens.number);
      tokens.advance();
      skipTimes();
    }
    int first = tokens.variable(previous);
    previous = first;
    int second = first;
    if (tokens.kind == Kind.POWER) {
      tokens.advance();
      if (tokens.kind != Kind.NUMBER || tokens.number != 2) {
        throw tokens.unexpected("the power 2");
      }
      tokens.advance();
    } else {
      tokens.expect(Kind.TIMES, "^ 2 or * in a quadratic term");
      tokens.advance();
      second = tokens.variable(first);
    }
    products.add(first, second, weight, 0);
  }
}
