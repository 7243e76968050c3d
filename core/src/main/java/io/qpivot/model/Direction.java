package io.qpivot.model;

import io.qpivot.internal.linalg.dense.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * How a problem's costs and limits change per unit of a parameter. It is immutable; what is not set
 * does not move, and an infinite limit stays infinite.
 */
public final class Direction {
  private record Pair(double[] lower, double[] upper) {}

  private final double @Nullable [] costs;
  private final @Nullable Pair bounds;
  private final @Nullable Pair rows;

  private Direction(double @Nullable [] costs, @Nullable Pair bounds, @Nullable Pair rows) {
    this.costs = costs;
    this.bounds = bounds;
    this.rows = rows;
  }

  /** Returns the direction in which nothing moves. */
  public static Direction none() {
    return new Direction(null, null, null);
  }

  /** Sets the rates of q. */
  public Direction withCosts(double... rates) {
    return new Direction(checked(rates), bounds, rows);
  }

  /** Sets the rates of xl and xu. */
  public Direction withBounds(double[] lowerRates, double[] upperRates) {
    return new Direction(costs, new Pair(checked(lowerRates), checked(upperRates)), rows);
  }

  /** Sets the rates of rl and ru. An equality stays one if both move alike. */
  public Direction withRowLimits(double[] lowerRates, double[] upperRates) {
    return new Direction(costs, bounds, new Pair(checked(lowerRates), checked(upperRates)));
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
    if (bounds != null) {
      moved.bounds(
          move(problem.lower(), bounds.lower, parameter),
          move(problem.upper(), bounds.upper, parameter));
    }
    if (rows != null) {
      moved.rowLimits(
          move(problem.rowLower(), rows.lower, parameter),
          move(problem.rowUpper(), rows.upper, parameter));
    }
    return moved.build();
  }

  private static double[] move(double[] values, double[] rates, double parameter) {
    Checks.requireLength("number of rates", rates.length, values.length);
    for (int i = 0; i < values.length; i++) {
      values[i] = Vectors.sumOrZero(values[i], parameter * rates[i]);
    }
    return values;
  }
}
