package io.qpivot.nativebridge;

import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.ExactQp;
import io.qpivot.testing.Metamorphosis;
import io.qpivot.testing.Planted;
import java.util.Arrays;
import java.util.List;

/** A seeded problem with a known ending. Three in four are changed by a {@link Metamorphosis}. */
final class PlantedCase {
  static final int PERIOD = 12;

  private static final int LARGEST_SIZE = 15;

  /** Far below what the method takes, since its time grows with their number. */
  private static final int MOST_ACTIVE_SETS = 1 << 10;

  private static final List<Status> ENDINGS =
      List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);

  final int seed;
  final Status ending;
  final boolean changed;

  /** Whether more limits meet at the planted point than there are variables. */
  final boolean degenerate;

  final Problem problem;

  private final DenseProblem original;
  private final DenseProblem data;
  private final Metamorphosis metamorphosis;
  private final double minimum;

  PlantedCase(int seed) {
    this.seed = seed;
    changed = seed % 4 != 0;
    if (seed % 5 == 4) {
      original = ExactQp.random(seed);
      minimum = ExactQp.minimum(original);
      ending =
          Double.isFinite(minimum)
              ? Status.OPTIMAL
              : minimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
      degenerate = false;
    } else {
      Planted planted = new Planted(seed, LARGEST_SIZE);
      ending = ENDINGS.get(seed % 3);
      minimum = planted.problem.objective(planted.x);
      degenerate = activeLimits(planted.problem, planted.x) > planted.x.length;
      original =
          switch (ending) {
            case INFEASIBLE -> planted.infeasible();
            case UNBOUNDED -> planted.unbounded();
            default -> planted.problem;
          };
    }
    metamorphosis = new Metamorphosis(original, seed, ending == Status.UNBOUNDED);
    data = changed ? metamorphosis.problem() : original;
    problem = data.build();
  }

  private static int activeLimits(DenseProblem data, double[] x) {
    int count = 0;
    for (int index = 0; index < data.n + data.m; index++) {
      double value = data.valueOf(index, x);
      count += value == data.lower[index] || value == data.upper[index] ? 1 : 0;
    }
    return count;
  }

  boolean suits(Method method) {
    return switch (method) {
      case SIMPLEX ->
          Arrays.stream(data.hessian).flatMapToDouble(Arrays::stream).allMatch(p -> p == 0);
      case ENUMERATE -> activeSets() <= MOST_ACTIVE_SETS;
      default -> true;
    };
  }

  private double activeSets() {
    double sets = 1;
    for (int index = 0; index < data.n + data.m; index++) {
      int sides =
          (Double.isFinite(data.lower[index]) ? 1 : 0)
              + (Double.isFinite(data.upper[index]) ? 1 : 0);
      sets *= data.lower[index] < data.upper[index] ? 1 + sides : 1;
    }
    return sets;
  }

  /** An optimum is judged on the original, where every number is of order 1. */
  boolean isMetBy(Solution found) {
    if (found.status() != Status.OPTIMAL || ending != Status.OPTIMAL) {
      return found.status() == ending;
    }
    double[] x = changed ? metamorphosis.restore(found.x()) : found.x();
    for (int index = 0; index < original.lower.length; index++) {
      double value = original.valueOf(index, x);
      if (Math.max(original.lower[index] - value, value - original.upper[index])
          > 1e-7 * (1 + Math.abs(value))) {
        return false;
      }
    }
    return Math.abs(original.objective(x) - minimum) <= 1e-7 * (1 + Math.abs(minimum));
  }
}
