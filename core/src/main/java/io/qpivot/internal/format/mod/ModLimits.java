package io.qpivot.internal.format.mod;

import io.qpivot.expression.Expression;
import io.qpivot.expression.Expression.Constant;
import io.qpivot.expression.Model.Constraint;
import io.qpivot.expression.Model.Declaration;
import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.mod.ModTokens.Token;
import io.qpivot.model.VariableKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the relations of a .mod file: bounds, conditions on parameters, and constraints. */
final class ModLimits {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private record Condition(Token relation, double limit) {
    boolean holdsFor(double value) {
      return switch (relation.text()) {
        case "<" -> value < limit;
        case "<=" -> value <= limit;
        case ">" -> value > limit;
        default -> value >= limit;
      };
    }
  }

  /** Of the variables read so far. */
  final List<VariableKind> kinds = new ArrayList<>();

  private final ModTokens tokens;
  private final ModExpressions expressions;

  ModLimits(ModTokens tokens, ModExpressions expressions) {
    this.tokens = tokens;
    this.expressions = expressions;
  }

  /** Reads what follows a variable's name. */
  Declaration variable(String name) throws IOException {
    Map<String, Double> given = new HashMap<>();
    Set<String> words = new HashSet<>();
    while (!tokens.isAt(";")) {
      tokens.accept(",");
      if (tokens.isAt("integer") || tokens.isAt("binary")) {
        words.add(tokens.take().text());
        continue;
      }
      if (tokens.isAt("in")) {
        words.add("in");
        zeroOrInterval(name, given);
        continue;
      }
      Token phrase = tokens.peek();
      double value;
      if (tokens.accept(">=") || tokens.accept("<=")) {
        value = limit(phrase, expressions.constant("a bound"), phrase.text().equals(">="));
      } else if (tokens.accept(":=") || tokens.accept("default")) {
        value = start();
      } else {
        throw notAnAttribute(phrase);
      }
      give(name, given, phrase, phrase.text(), value);
    }
    if (words.contains("in") && words.contains("binary")) {
      throw tokens.error(tokens.peek(), name + " cannot be both binary and in a set");
    }
    double lower = given.getOrDefault(">=", -NONE);
    double upper = given.getOrDefault("<=", NONE);
    Double start = given.getOrDefault(":=", given.get("default"));
    kinds.add(kindOf(words));
    return start == null
        ? new Declaration(name, lower, upper)
        : new Declaration(name, lower, upper, start);
  }

  private static VariableKind kindOf(Set<String> words) {
    if (words.contains("in")) {
      return words.contains("integer") ? VariableKind.SEMI_INTEGER : VariableKind.SEMI_CONTINUOUS;
    }
    return words.contains("binary")
        ? VariableKind.BINARY
        : words.isEmpty() ? VariableKind.CONTINUOUS : VariableKind.INTEGER;
  }

  private void give(String name, Map<String, Double> given, Token at, String what, double value)
      throws BadFile {
    if (given.put(what, value) != null) {
      throw tokens.error(at, name + " has a second '" + what + "'");
    }
  }

  /** Reads the one set that a variable may lie in. */
  private void zeroOrInterval(String name, Map<String, Double> given) throws IOException {
    Token phrase = tokens.take();
    for (String part : List.of("{", "0", "}", "union", "interval", "[")) {
      if (!tokens.accept(part) && !part.equals("interval")) {
        throw tokens.error(
            phrase,
            "sets and indexing are not supported, except {0} union interval [a, b]; use >= and <=");
      }
    }
    give(name, given, phrase, ">=", limit(phrase, expressions.constant("a bound"), true));
    tokens.expect(",");
    give(name, given, phrase, "<=", limit(phrase, expressions.constant("a bound"), false));
    tokens.expect("]");
  }

  private BadFile notAnAttribute(Token phrase) {
    return switch (phrase.text()) {
      case "=" ->
          tokens.error(
              phrase, "defined variables are not supported; use := for a start, or a constraint");
      default -> tokens.unexpected("'>=', '<=', ':=' or ';'");
    };
  }

  double start() throws IOException {
    Token at = tokens.peek();
    return expressions.finite(at, new Constant(expressions.constant("a start"))).valueAt();
  }

  /** Reads what follows a parameter's name, and returns its value. */
  double parameter(String name) throws IOException {
    Double value = null;
    List<Condition> conditions = new ArrayList<>();
    while (!tokens.isAt(";")) {
      tokens.accept(",");
      if (value == null
          && (tokens.accept(":=") || tokens.accept("=") || tokens.accept("default"))) {
        value = expressions.constant("a param");
      } else if (tokens.peek().text().matches("[<>]=?")) {
        conditions.add(new Condition(tokens.take(), expressions.constant("a param's limit")));
      } else {
        throw tokens.unexpected(value == null ? "':='" : "';'");
      }
    }
    if (value == null) {
      throw tokens.error(tokens.peek(), "param " + name + " has no value; give one with :=");
    }
    for (Condition condition : conditions) {
      if (!condition.holdsFor(value)) {
        throw tokens.error(
            condition.relation(), name + " is " + value + ", which breaks this limit");
      }
    }
    return value;
  }

  /** Reads what follows a constraint's colon. */
  Constraint constraint(String name) throws IOException {
    Expression left = expressions.sum();
    Token relation = relation();
    Expression right = expressions.sum();
    if (tokens.peek().text().matches("[<>=]=?")) {
      return twoSided(name, left, relation, right);
    }
    int order = orderOf(relation);
    if (right instanceof Constant limit) {
      return oneSided(name, left, relation, order, limit.value());
    }
    if (left instanceof Constant limit) {
      return oneSided(name, right, relation, -order, limit.value());
    }
    Expression difference = new Expression.Sum(List.of(left, ModExpressions.negated(right)));
    return oneSided(name, difference, relation, order, 0);
  }

  private Token relation() throws IOException {
    if (tokens.isAt("<") || tokens.isAt(">")) {
      throw tokens.error(tokens.peek(), "a strict inequality is not supported; write <= or >=");
    }
    if (!tokens.peek().text().matches("[<>=]?=")) {
      throw tokens.unexpected("'<=', '>=' or '='");
    }
    return tokens.take();
  }

  private static int orderOf(Token relation) {
    return relation.text().equals("<=") ? -1 : relation.text().equals(">=") ? 1 : 0;
  }

  private Constraint oneSided(String name, Expression body, Token at, int order, double limit)
      throws BadFile {
    return new Constraint(
        name,
        order >= 0 ? limit(at, limit, true) : -NONE,
        expressions.finite(at, body),
        order <= 0 ? limit(at, limit, false) : NONE);
  }

  private Constraint twoSided(String name, Expression left, Token first, Expression body)
      throws IOException {
    Token second = relation();
    int order = orderOf(first);
    if (order == 0 || order != orderOf(second)) {
      throw tokens.error(second, "a two-sided constraint needs <= twice or >= twice");
    }
    String outer = "the outer terms of a two-sided constraint";
    if (!(left instanceof Constant from)) {
      throw tokens.error(first, outer + " must not depend on a variable");
    }
    double start = limit(first, from.value(), order < 0);
    double end = limit(second, expressions.constant(outer), order > 0);
    return new Constraint(
        name, order < 0 ? start : end, expressions.finite(first, body), order < 0 ? end : start);
  }

  private double limit(Token at, double value, boolean lower) throws BadFile {
    if ((lower ? value : -value) >= Draft.INFINITE) {
      throw tokens.error(at, "nothing can meet the limit " + value + "; 1e20 counts as infinite");
    }
    return Math.abs(value) >= Draft.INFINITE ? Math.copySign(NONE, value) : value;
  }
}
