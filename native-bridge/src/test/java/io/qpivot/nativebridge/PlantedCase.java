package io.qpivot.nativebridge;

import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Planted;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** A seeded problem with a known ending. Every 18 seeds take each ending in each scaling. */
final class PlantedCase {
  static final int PERIOD = 18;

  private static final int LARGEST_SIZE = 15;

  /** Far below what the method takes, since its time grows with their number. */
  private static final int MOST_ACTIVE_SETS = 1 << 10;

  private static final List<Status> ENDINGS =
      List.of(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);

  final int seed;
  final Status ending;
  final boolean rescaled;

  /** Whether more limits meet at the planted point than there are variables. */
  final boolean degenerate;

  final Problem problem;

  private final DenseProblem data;
  private final double weight;
  private final double minimum;

  PlantedCase(int seed) {
    this.seed = seed;
    ending = ENDINGS.get(seed % 3);
    rescaled = seed % 2 == 1;
    Planted planted = new Planted(seed, LARGEST_SIZE);
    minimum = planted.problem.objective(planted.x);
    degenerate = activeLimits(planted.problem, planted.x) > planted.x.length;
    data =
        switch (ending) {
          case INFEASIBLE -> planted.infeasible();
          case UNBOUNDED -> planted.unbounded();
          default -> planted.problem;
        };
    weight = rescaled ? Math.pow(1e8, seed / 6 % 3 - 1) : 1;
    if (rescaled) {
      data.scaleObjective(weight);
      data.rescale(new Random(seed), 6);
    }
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

  boolean isMetBy(Solution found) {
    double error = Math.abs(found.objective() / weight - minimum);
    return found.status() == ending
        && (ending != Status.OPTIMAL || error <= 1e-7 * (1 + Math.abs(minimum)));
  }
}
