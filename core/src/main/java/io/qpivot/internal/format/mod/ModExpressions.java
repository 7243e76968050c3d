package io.qpivot.internal.format.mod;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import io.qpivot.expression.Expression.Constant;
import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Text;
import io.qpivot.internal.format.mod.ModTokens.Kind;
import io.qpivot.internal.format.mod.ModTokens.Token;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Parses the expressions of a .mod file by recursive descent, and folds the constant ones. As in
 * AMPL, a power binds tighter than a sign and groups to the right: -2^3^2 is -(2^(3^2)).
 */
final class ModExpressions {
  /** Each level adds at most seven to the depth of a tree, which keeps that within a model's. */
  static final int DEEPEST_NESTING = 100;

  private static final Set<String> INDEXED = Set.of("sum", "prod", "setof", "card", "forall");

  private final ModTokens tokens;
  private final Map<String, Expression> names;
  private int nesting;

  /** Takes the variables and parameters, as they are declared. */
  ModExpressions(ModTokens tokens, Map<String, Expression> names) {
    this.tokens = tokens;
    this.names = names;
  }

  static Expression negated(Expression operand) {
    return operand instanceof Constant constant
        ? new Constant(0 - constant.value())
        : new Expression.Product(List.of(new Constant(-1), operand));
  }

  /** Reads an expression without variables, which may be Infinity. */
  double constant(String what) throws IOException {
    Token start = tokens.peek();
    if (sum() instanceof Constant constant) {
      return constant.value();
    }
    throw tokens.error(start, what + " must not depend on a variable");
  }

  /** Reads an expression. It is either a constant, perhaps infinite, or holds only finite ones. */
  Expression sum() throws IOException {
    Token start = tokens.peek();
    List<Expression> terms = new ArrayList<>(List.of(product()));
    while (tokens.isAt("+") || tokens.isAt("-")) {
      terms.add(tokens.take().text().equals("-") ? negated(product()) : product());
    }
    return terms.size() == 1 ? terms.get(0) : folded(start, new Expression.Sum(terms));
  }

  /** A chain of * and / becomes one quotient of two products, however long it is. */
  private Expression product() throws IOException {
    Token start = tokens.peek();
    List<Expression> above = new ArrayList<>(List.of(signed()));
    List<Expression> below = new ArrayList<>();
    while (tokens.isAt("*") || tokens.isAt("/")) {
      Token operator = tokens.take();
      boolean divides = operator.text().equals("/");
      Expression factor = signed();
      if (divides && factor instanceof Constant divisor && divisor.value() == 0) {
        throw tokens.error(operator, "division by zero");
      }
      if (above.size() == 1 && above.get(0) instanceof Constant && factor instanceof Constant) {
        Expression both =
            divides
                ? new Expression.Quotient(above.get(0), factor)
                : new Expression.Product(List.of(above.get(0), factor));
        above.set(0, folded(operator, both));
      } else {
        (divides ? below : above).add(factor);
      }
    }
    requireOperator();
    Expression top = productOf(start, above);
    return below.isEmpty()
        ? top
        : folded(start, new Expression.Quotient(top, productOf(start, below)));
  }

  private void requireOperator() throws BadFile {
    Token next = tokens.peek();
    if (next.kind() == Kind.NUMBER || tokens.isAt("(") || names.containsKey(next.text())) {
      throw tokens.error(
          next, "an operator is missing before " + Text.quote(next.text()) + "; a product needs *");
    }
  }

  private Expression productOf(Token at, List<Expression> factors) throws BadFile {
    return factors.size() == 1 ? factors.get(0) : folded(at, new Expression.Product(factors));
  }

  private Expression signed() throws IOException {
    if (nesting++ > DEEPEST_NESTING) {
      throw tokens.error(
          tokens.peek(), "the expression is nested more than " + DEEPEST_NESTING + " levels deep");
    }
    boolean negative = false;
    while (tokens.isAt("+") || tokens.isAt("-")) {
      negative ^= tokens.take().text().equals("-");
    }
    Expression value = primary();
    if (tokens.isAt("^") || tokens.isAt("**")) {
      Token operator = tokens.take();
      value = folded(operator, new Expression.Power(value, signed()));
    }
    nesting--;
    return negative ? negated(value) : value;
  }

  private Expression primary() throws IOException {
    Token token = tokens.peek();
    if (tokens.accept("(")) {
      return closed();
    }
    if (token.kind() == Kind.NUMBER) {
      if (Double.isInfinite(token.number())) {
        throw tokens.error(token, Text.quote(token.text()) + " is too large for a double");
      }
      return new Constant(tokens.take().number());
    }
    if (token.kind() != Kind.NAME) {
      throw tokens.unexpected("a number, a name or '('");
    }
    tokens.take();
    Expression known = names.get(token.text());
    if (known != null) {
      return known;
    }
    if (INDEXED.contains(token.text()) || tokens.isAt("{") || tokens.isAt("[")) {
      throw tokens.error(
          token, Text.quote(token.text()) + " needs sets and indexing, which are not supported");
    }
    if (token.text().equals("if")) {
      throw tokens.error(token, "if-then-else is not supported");
    }
    if (tokens.accept("(")) {
      return folded(token, new Expression.Call(function(token), closed()));
    }
    throw tokens.error(token, Text.quote(token.text()) + " is not a declared var or param");
  }

  private Expression closed() throws IOException {
    Expression inside = sum();
    tokens.expect(")");
    return inside;
  }

  private Elementary function(Token name) throws BadFile {
    for (Elementary function : Elementary.values()) {
      if (function.toString().equals(name.text())) {
        return function;
      }
    }
    throw tokens.error(
        name,
        Text.quote(name.text()) + " is not one of the functions " + List.of(Elementary.values()));
  }

  /** Refuses Infinity where it cannot stand. */
  Expression finite(Token at, Expression operand) throws BadFile {
    if (operand instanceof Constant constant && Double.isInfinite(constant.value())) {
      throw tokens.error(at, "Infinity can only be a bound or the limit of a constraint");
    }
    return operand;
  }

  private Expression folded(Token at, Expression operation) throws BadFile {
    boolean constant = true;
    for (Expression operand : operation.operands()) {
      constant &= finite(at, operand) instanceof Constant;
    }
    if (!constant) {
      return operation;
    }
    double value = operation.valueAt();
    if (!Double.isFinite(value)) {
      throw tokens.error(at, "this constant expression has no finite value");
    }
    return new Constant(value);
  }
}
