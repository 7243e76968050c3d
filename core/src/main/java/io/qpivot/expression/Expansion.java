package io.qpivot.expression;

import java.util.ArrayList;
import java.util.List;

/**
 * Multiplies expressions out into polynomials in {@link Symbols}. Sums add straight into their
 * target, so the time is linear in the text plus the terms that products make. Terms above degree 2
 * are followed for a while, because they may cancel.
 */
final class Expansion {
  /** An expression is of no class that is known here. */
  static final class Unrecognised extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unrecognised(String what) {
      super(what, null, false, false);
    }
  }

  static final String HIGH_DEGREE = "has a term of degree above 2";

  private static final int HIGHEST_DEGREE = 8;
  private static final long MOST_HIGH_TERMS = 200_000;
  private static final int BYTES_PER_TERM = 320;

  /** Terms that merge take no memory, so only this keeps a short text from taking hours. */
  private static final long MOST_PRODUCTS =
      Math.min(500_000_000, Runtime.getRuntime().maxMemory() / 16);

  private final Symbols symbols;
  private long highTerms;
  private long products;

  /** The terms of unfinished sums and products, which stay in memory while an operand expands. */
  private long waitingTerms;

  Expansion(Symbols symbols) {
    this.symbols = symbols;
  }

  Polynomial expand(Expression expression) {
    Polynomial result = new Polynomial();
    addTo(result, 1, expression);
    return withoutSquaredAbsolutes(result.tidy());
  }

  private Polynomial expandBeside(int waiting, Expression operand) {
    waitingTerms += waiting;
    Polynomial result = expand(operand);
    waitingTerms -= waiting;
    return result;
  }

  private void addTo(Polynomial target, double factor, Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      target.add(Monomial.ONE, factor * constant.value());
    } else if (expression instanceof Expression.Variable variable) {
      target.add(new Monomial(variable.index()), factor);
    } else if (expression instanceof Expression.Sum) {
      for (Expression term : expression.operands()) {
        addTo(target, factor, term);
      }
    } else if (expression instanceof Expression.Quotient quotient) {
      Polynomial top = expandBeside(target.size(), quotient.numerator());
      Polynomial bottom = expandBeside(target.size() + top.size(), quotient.denominator());
      target.add(divide(top, bottom), factor);
    } else if (expression instanceof Expression.Power power) {
      Polynomial base = expandBeside(target.size(), power.base());
      target.add(raise(base, expandBeside(target.size() + base.size(), power.exponent())), factor);
    } else if (expression instanceof Expression.Call call) {
      target.add(call(call.function(), expandBeside(target.size(), call.argument())), factor);
    } else {
      addProduct(target, factor, expression.operands());
    }
    requireRoom(target.size());
  }

  private void addProduct(Polynomial target, double factor, List<Expression> operands) {
    double coefficient = factor;
    Polynomial product = null;
    for (Expression operand : operands) {
      Polynomial next =
          expandBeside(target.size() + (product == null ? 0 : product.size()), operand);
      if (next.degree() == 0) {
        coefficient *= next.constant();
      } else {
        product = product == null ? next : multiply(product, next);
      }
    }
    target.add(product == null ? number(1) : product, coefficient);
  }

  private Polynomial multiply(Polynomial left, Polynomial right) {
    long terms = (long) left.size() * right.size();
    int degree = left.degree() + right.degree();
    highTerms += degree > 2 ? terms : 0;
    if (degree > HIGHEST_DEGREE || highTerms > MOST_HIGH_TERMS) {
      throw new Unrecognised(HIGH_DEGREE);
    }
    requireRoom(terms / 2);
    products += terms;
    if (products > MOST_PRODUCTS) {
      throw new IllegalArgumentException(
          "multiplying it out takes more than "
              + MOST_PRODUCTS
              + " products; give the Hessian in a QPS file instead");
    }
    Polynomial product = new Polynomial();
    left.forEach(
        (first, a) -> right.forEach((second, b) -> product.add(first.times(second), a * b)));
    return product.tidy();
  }

  private void requireRoom(long newTerms) {
    long terms = waitingTerms + newTerms;
    if (terms > Runtime.getRuntime().maxMemory() / BYTES_PER_TERM) {
      throw new IllegalArgumentException(
          "multiplied out it has " + terms + " terms or more, too many for the heap; raise -Xmx");
    }
  }

  private Polynomial divide(Polynomial numerator, Polynomial denominator) {
    if (denominator.degree() > 0) {
      if (!symbols.isLinear(denominator)) {
        throw new Unrecognised("divides by an expression that is not linear");
      }
      return multiply(numerator, symbols.express(false, denominator));
    }
    if (denominator.constant() == 0) {
      throw new IllegalArgumentException("it divides by zero");
    }
    Polynomial quotient = new Polynomial();
    numerator.forEach((term, value) -> quotient.add(term, value / denominator.constant()));
    return quotient;
  }

  private Polynomial raise(Polynomial base, Polynomial exponent) {
    if (exponent.degree() > 0) {
      throw new Unrecognised("has a variable in an exponent");
    }
    double power = exponent.constant();
    if (base.degree() == 0) {
      return number(Math.pow(base.constant(), power));
    }
    if (power != Math.rint(power)) {
      throw new Unrecognised("raises a variable to the power " + power);
    }
    // The degree alone would not stop the loop: a coefficient may underflow and leave no term.
    if (Math.abs(power) > HIGHEST_DEGREE) {
      throw new Unrecognised(HIGH_DEGREE);
    }
    Polynomial result = number(1);
    for (int k = 0; k < Math.abs(power); k++) {
      result = multiply(result, base);
    }
    return power < 0 ? divide(number(1), result) : result;
  }

  private Polynomial call(Elementary function, Polynomial argument) {
    if (argument.degree() == 0) {
      return number(function.apply(argument.constant()));
    }
    if (function != Elementary.ABS) {
      throw new Unrecognised("takes " + function + " of a variable");
    }
    if (!symbols.isLinear(argument)) {
      throw new Unrecognised("takes abs of an expression that is not linear");
    }
    return symbols.express(true, argument);
  }

  private static Polynomial number(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a constant part of it has no finite value");
    }
    return Polynomial.of(Monomial.ONE, value);
  }

  /** Writes f^2 for |f|^2. */
  private Polynomial withoutSquaredAbsolutes(Polynomial polynomial) {
    List<Monomial> squares = new ArrayList<>();
    for (Monomial term : polynomial.monomials()) {
      if (term.degree() == 2
          && term.first() == term.last()
          && !symbols.isVariable(term.last())
          && symbols.atom(term.last()).absolute()) {
        squares.add(term);
      }
    }
    for (Monomial square : squares) {
      Polynomial inside = symbols.atom(square.last()).argument();
      polynomial.add(multiply(inside, inside), polynomial.coefficient(square));
      polynomial.monomials().remove(square);
    }
    return squares.isEmpty() ? polynomial : polynomial.tidy();
  }
}
