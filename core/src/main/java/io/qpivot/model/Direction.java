package io.qpivot.model;

import org.jspecify.annotations.Nullable;

/**
 * How a problem's costs and limits change per unit of a parameter. It is immutable; what is not set
 * does not move, and an infinite limit stays infinite.
 */
public final class Direction {
  private final double @Nullable [] costs;
  private final double @Nullable [] lower;
  private final double @Nullable [] upper;
  private final double @Nullable [] rowLower;
  private final double @Nullable [] rowUpper;

  private Direction(
      double @Nullable [] costs,
      double @Nullable [] lower,
      double @Nullable [] upper,
      double @Nullable [] rowLower,
      double @Nullable [] rowUpper) {
    this.costs = costs;
    this.lower = lower;
    this.upper = upper;
    this.rowLower = rowLower;
    this.rowUpper = rowUpper;
  }

  /** Returns the direction in which nothing moves. */
  public static Direction none() {
    return new Direction(null, null, null, null, null);
  }

  /** Sets the rates of q. */
  public Direction withCosts(double... rates) {
    return new Direction(checked(rates), lower, upper, rowLower, rowUpper);
  }

  /** Sets the rates of xl and xu. */
  public Direction withBounds(double[] lowerRates, double[] upperRates) {
    return new Direction(costs, checked(lowerRates), checked(upperRates), rowLower, rowUpper);
  }

  /** Sets the rates of rl and ru. An equality stays one if both move alike. */
  public Direction withRowLimits(double[] lowerRates, double[] upperRates) {
    return new Direction(costs, lower, upper, checked(lowerRates), checked(upperRates));
  }

  private static double[] checked(double[] rates) {
    return Checks.finiteCopy("rates", rates, rates.length);
  }

  /**
   * Returns a problem moved this far. It shares the Hessian and the rows.
   *
   * @throws IllegalArgumentException if the rates do not have the problem's dimensions
   */
  public Problem applyTo(Problem problem, double parameter) {
    Problem.Builder moved = problem.toBuilder();
    if (costs != null) {
      moved.costs(move(problem.costs(), costs, parameter));
    }
    if (lower != null && upper != null) {
      moved.bounds(
          move(problem.lower(), lower, parameter), move(problem.upper(), upper, parameter));
    }
    if (rowLower != null && rowUpper != null) {
      moved.rowLimits(
          move(problem.rowLower(), rowLower, parameter),
          move(problem.rowUpper(), rowUpper, parameter));
    }
    return moved.build();
  }

  private static double[] move(double[] values, double[] rates, double parameter) {
    Checks.requireLength("number of rates", rates.length, values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] += parameter * rates[i];
    }
    return values;
  }
}
