package io.qpivot.internal.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.Solution;
import io.qpivot.result.Activity;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Traces only the part of a frontier that holds a goal. A warm solve leaps over any number of
 * corners, so solves bracket the goal's lambda until few limits change inside the bracket.
 */
final class Search {
  private static final int FEW_CORNERS = 12;
  private static final int SMALL_PROBLEM = 40;
  private static final int MOST_PROBES = 60;
  private static final double LEAP = 4;

  private final Stepper stepper;
  private final Formulation model;
  private final Predicate<Moments> isPassed;
  private @Nullable Probe below;
  private @Nullable Probe above;

  private record Probe(double lambda, Solution solution) {
    boolean isNear(Probe other) {
      return changes(solution.variableActivities(), other.solution.variableActivities())
              + changes(solution.rowActivities(), other.solution.rowActivities())
          <= FEW_CORNERS;
    }

    private static long changes(List<Activity> these, List<Activity> those) {
      return IntStream.range(0, these.size()).filter(j -> these.get(j) != those.get(j)).count();
    }
  }

  Search(Stepper stepper, Formulation model, Predicate<Moments> isPassed) {
    this.stepper = stepper;
    this.model = model;
    this.isPassed = isPassed;
  }

  /** Returns a stretch that ends just past the goal, or where the frontier does. */
  Stretch run(double guess) {
    double lambda = guess;
    for (int probes = 0; model.gains.length > SMALL_PROBLEM && probes < MOST_PROBES; probes++) {
      Probe probe = new Probe(lambda, stepper.solve(model, lambda));
      if (probe.solution.status() != Status.OPTIMAL) {
        break;
      }
      boolean passed = isPassed.test(model.moments(lambda, probe.solution.x()));
      Probe previous = passed ? above : below;
      above = passed ? probe : above;
      below = passed ? below : probe;
      boolean settled = previous != null && previous.isNear(probe);
      if (above != null && below != null) {
        if (below.isNear(above)) {
          break;
        }
        lambda = Math.sqrt(below.lambda * above.lambda);
      } else if (passed) {
        if (settled) {
          break;
        }
        lambda /= LEAP;
      } else {
        // Where leaps change little, the end of the frontier may be near.
        Stretch stretch = settled ? walk(lambda, FEW_CORNERS) : null;
        if (stretch != null && isFinal(stretch)) {
          return stretch;
        }
        lambda = LEAP * (stretch == null ? lambda : stretch.last().lambda());
      }
    }
    return walk(below == null ? 0 : below.lambda, Integer.MAX_VALUE);
  }

  private boolean isFinal(Stretch stretch) {
    return stretch.path().status() != Status.OPTIMAL
        || stretch.path().end() != PathEnd.UNKNOWN
        || isPassed.test(stretch.last());
  }

  /** Traces from a lambda until the goal is passed, or for at most this many corners. */
  Stretch walk(double start, int mostCorners) {
    int[] corners = {0};
    Predicate<PathPoint> isLast =
        point ->
            ++corners[0] >= mostCorners
                || isPassed.test(model.moments(start + point.parameter(), point));
    return stepper.trace(model, start, isLast);
  }
}
