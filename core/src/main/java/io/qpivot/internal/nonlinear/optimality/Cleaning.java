package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.verify.smooth.FirstOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rounds a nearly optimal point to an exact one. A row or column whose terms all vanish at the
 * optimum is never met by a small share of them, however near the point is. So the small variables
 * and multipliers of those that fail are set to zero or to their bounds. That is a guess, which the
 * first-order conditions then confirm or not.
 */
public record Cleaning(Candidate given, double tolerance) {
  private static final int MOST_ROUNDS = 6;

  /** The candidate, or the nearest cleaned one, that meets the verifier's conditions; or null. */
  public @Nullable Candidate within(double furthest) {
    FirstOrder first = FirstOrder.at(given.point(), given.y(), tolerance);
    if (first.candidate().meets(tolerance)) {
      return first.candidate();
    }
    for (double distance : Tolerances.CLEANING_DISTANCES) {
      FirstOrder current = first;
      double[] y = given.y().clone();
      for (int round = 0; round < MOST_ROUNDS && distance <= furthest; round++) {
        FirstOrder next = cleaned(current, y, distance);
        if (next == current || !next.candidate().point().isFinite()) {
          break;
        }
        current = next;
        if (current.candidate().meets(tolerance)
            && isNoWorse(current.candidate().point(), furthest)) {
          return current.candidate();
        }
      }
    }
    return null;
  }

  /** A point with every entry that is this near to zero or to a bound moved there. */
  public static Point rounded(Point point, double distance) {
    return Point.of(
        point.program(),
        IntStream.range(0, point.x().length)
            .mapToDouble(j -> nearestTarget(point, j, distance))
            .toArray());
  }

  /** A long move may land on another stationary point, such as the saddle that was just left. */
  private boolean isNoWorse(Point cleaned, double furthest) {
    Point point = given.point();
    return furthest <= tolerance
        || cleaned.lengthOf(cleaned.moveFrom(point)) <= Tolerances.NEAR_BOUND
        || cleaned.value() <= point.value() + tolerance * point.size(given.y());
  }

  /** Changes y in place. Returns the same measures if there is nothing to clean. */
  private FirstOrder cleaned(FirstOrder current, double[] y, double distance) {
    Point point = current.candidate().point();
    boolean[] failing = failingVariables(current);
    boolean changed = false;
    for (int i = 0; i < y.length; i++) {
      Jet row = point.rows().get(i);
      boolean matters =
          Arrays.stream(row.support()).anyMatch(j -> current.columnErrors()[j] > tolerance);
      if (y[i] != 0 && matters && Math.abs(y[i]) * row.steepest() <= distance) {
        y[i] = 0;
        changed = true;
      }
    }
    double[] x = point.x().clone();
    Arrays.setAll(x, j -> failing[j] ? nearestTarget(point, j, distance) : x[j]);
    if (!changed && Arrays.equals(x, point.x())) {
      return current;
    }
    Point next = Point.of(point.program(), x);
    if (!next.isFinite()) {
      double[] from = point.x();
      Arrays.setAll(
          x,
          j -> x[j] == 0 && from[j] != 0 ? Math.copySign(FirstOrder.ON_THE_EDGE, from[j]) : x[j]);
      next = Point.of(point.program(), x);
    }
    return FirstOrder.at(next, y, tolerance);
  }

  /**
   * The variables of the rows that fail, and those that the slope of a failing column depends on.
   */
  private boolean[] failingVariables(FirstOrder current) {
    Point point = current.candidate().point();
    double[] errors = current.columnErrors();
    boolean[] failing = new boolean[errors.length];
    for (int j = 0; j < failing.length; j++) {
      failing[j] = errors[j] > tolerance;
    }
    point.addHessian(
        current.candidate().y(),
        (i, j, value) -> failing[j] |= value != 0 && errors[i] > tolerance);
    for (int i = 0; i < current.rowErrors().length; i++) {
      for (int j : point.rows().get(i).support()) {
        failing[j] |= current.rowErrors()[i] > tolerance;
      }
    }
    return failing;
  }

  private static double nearestTarget(Point point, int j, double distance) {
    double x = point.x()[j];
    double lower = point.program().lower()[j];
    double upper = point.program().upper()[j];
    double target = Math.max(lower, Math.min(upper, 0));
    for (double bound : new double[] {lower, upper}) {
      target = Math.abs(bound - x) < Math.abs(target - x) ? bound : target;
    }
    return Math.abs(target - x) <= distance * point.unit(j) ? target : x;
  }
}
