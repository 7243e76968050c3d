package io.qpivot.expression;

import io.qpivot.model.Sense;
import java.util.List;

/**
 * An immutable problem of any class, as it was written. {@link Form#of} finds its class.
 *
 * @param variables the declarations, in the order of {@link Expression.Variable#index}
 * @param objective the function to minimise or maximise
 */
public record Model(
    List<Declaration> variables, Sense sense, Expression objective, List<Constraint> constraints) {
  /** No tree of a model is deeper than this, so code that walks one may recurse. */
  private static final int DEEPEST_TREE = 720;

  /** Of bounds this far apart, the further one is likely to stand for none, as 1e7 does. */
  private static final double WIDE_RANGE = 5e6;

  /** A variable with its bounds, which may be infinite, and its starting value. */
  public record Declaration(String name, double lower, double upper, double start) {
    /** Declares a variable that starts strictly inside its bounds, where they leave room. */
    public Declaration(String name, double lower, double upper) {
      this(name, lower, upper, inside(lower, upper));
    }

    private static double inside(double lower, double upper) {
      double middle = lower / 2 + upper / 2;
      if (upper - lower < WIDE_RANGE) {
        return middle;
      }
      if (lower >= 0) {
        return Math.min(middle, lower + Math.max(1, lower / 1024));
      }
      return upper <= 0 ? Math.max(middle, upper - Math.max(1, -upper / 1024)) : 0;
    }
  }

  /** The condition {@code lower <= body <= upper}; either limit may be infinite. */
  public record Constraint(String name, double lower, Expression body, double upper) {}

  /**
   * Copies the lists.
   *
   * @throws IllegalArgumentException if a tree is too deep, holds a number that is not finite, or
   *     uses a variable that is not declared
   */
  public Model {
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
    check(objective, variables.size(), 1);
    for (Constraint constraint : constraints) {
      check(constraint.body(), variables.size(), 1);
    }
  }

  private static void check(Expression tree, int variables, int depth) {
    if (depth > DEEPEST_TREE) {
      throw new IllegalArgumentException("an expression is deeper than " + DEEPEST_TREE);
    }
    if (tree instanceof Expression.Constant constant && !Double.isFinite(constant.value())) {
      throw new IllegalArgumentException("an expression holds the number " + constant.value());
    }
    if (tree instanceof Expression.Variable used
        && (used.index() < 0 || used.index() >= variables)) {
      throw new IllegalArgumentException("no variable has the index " + used.index());
    }
    for (Expression operand : tree.operands()) {
      check(operand, variables, depth + 1);
    }
  }
}
