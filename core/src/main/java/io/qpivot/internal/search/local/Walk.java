package io.qpivot.internal.search.local;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A feasible point in scaled units, which moves by exact line searches. */
final class Walk {
  /** How a search ended. */
  enum Move {
    NONE,
    TO_MINIMUM,
    TO_LIMIT,
    ENDLESS
  }

  final double[] x;
  final double[] gradient;

  /** The last direction searched, with its largest entry at 1. */
  final double[] direction;

  private final ScaledProblem problem;
  private final int n;
  private final double[] terms;

  /** The variable, or n plus the row, that the last search ran into. */
  int blocker;

  Walk(ScaledProblem problem) {
    this.problem = problem;
    n = problem.variables();
    x = new double[n];
    gradient = new double[n];
    direction = new double[n];
    terms = new double[n];
  }

  void moveTo(double[] point) {
    Arrays.setAll(x, j -> Math.max(problem.lower()[j], Math.min(problem.upper()[j], point[j])));
    problem.hessian().multiplyWithSizes(x, gradient, terms);
    for (int j = 0; j < n; j++) {
      gradient[j] += problem.costs()[j];
      terms[j] += Math.abs(problem.costs()[j]);
    }
  }

  /**
   * Moves the entries that only rounding parts from a bound, or from zero, onto it. Such a limit
   * looks inactive, and yet blocks every escape. Returns whether any moved.
   */
  boolean dropNoise() {
    double noise = Tolerances.ON_BOUND * Math.max(Vectors.maxAbs(n, x, 0), gradientSize());
    double[] tidy = x.clone();
    for (int j = 0; j < n; j++) {
      for (double value : new double[] {0, problem.lower()[j], problem.upper()[j]}) {
        tidy[j] = Math.abs(x[j] - value) <= noise ? value : tidy[j];
      }
    }
    boolean moved = IntStream.range(0, n).anyMatch(j -> tidy[j] != x[j]);
    moveTo(tidy);
    return moved;
  }

  /** The largest sum of magnitudes behind an entry of the gradient. */
  double gradientSize() {
    return Vectors.maxAbs(n, terms, 0);
  }

  /** Whether the curvature along a direction is within a share of the terms that it could have. */
  boolean isFlat(double[] along, double share) {
    double[] pull = new double[n];
    problem.hessian().multiply(along, pull, 0);
    double size = 0;
    for (int j = 0; j < n; j++) {
      size += problem.hessian().largestInRow(j) * along[j] * along[j];
    }
    return Vectors.dot(along, pull) <= share * size;
  }

  /** Searches along a direction or its opposite, whichever does not rise. */
  Move searchDownhill(double[] along) {
    return search(
        Vectors.dot(n, along, 0, gradient, 0) > 0
            ? Arrays.stream(along).map(entry -> -entry).toArray()
            : along);
  }

  Move search(double[] along) {
    double largest = Vectors.maxAbs(n, along, 0);
    if (!(largest > 0 && Double.isFinite(largest))) {
      return Move.NONE;
    }
    Arrays.setAll(
        direction,
        j -> Math.abs(along[j]) > Tolerances.ZERO_ENTRY * largest ? along[j] / largest : 0);
    double slope = Vectors.dot(n, direction, 0, gradient, 0);
    double noise = 0;
    for (int j = 0; j < n; j++) {
      noise += Tolerances.ZERO_SLOPE * Math.abs(direction[j]) * terms[j];
    }
    double[] bend = new double[n];
    double[] bendSizes = new double[n];
    problem.hessian().multiplyWithSizes(direction, bend, bendSizes);
    double curvature = Vectors.dot(direction, bend);
    double flat = 0;
    for (int j = 0; j < n; j++) {
      flat += Tolerances.ZERO_CURVATURE * Math.abs(direction[j]) * bendSizes[j];
    }
    double room = room();
    boolean falls = slope < -noise || (curvature < -flat && slope + curvature * room / 2 <= noise);
    if (!falls) {
      return Move.NONE;
    }
    boolean curvesUp = curvature > (Double.isFinite(room) ? 0 : flat);
    double step = curvesUp ? Math.min(room, -slope / curvature) : room;
    if (Double.isInfinite(step)) {
      return Move.ENDLESS;
    }
    Vectors.addScaled(n, step, direction, 0, x, 0);
    if (step == room && blocker < n) {
      x[blocker] = direction[blocker] > 0 ? problem.upper()[blocker] : problem.lower()[blocker];
    }
    moveTo(x);
    return step == room ? Move.TO_LIMIT : Move.TO_MINIMUM;
  }

  private double room() {
    double[] values = Arrays.copyOf(x, problem.size());
    double[] moves = Arrays.copyOf(direction, problem.size());
    problem.rows().multiply(x, values, n);
    problem.rows().multiply(direction, moves, n);
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < moves.length; i++) {
      if (Math.abs(moves[i]) > Tolerances.NO_MOVE) {
        double limit = moves[i] > 0 ? problem.upper()[i] : problem.lower()[i];
        double step = Math.max(0, (limit - values[i]) / moves[i]);
        if (step < room) {
          room = step;
          blocker = i;
        }
      }
    }
    return room;
  }
}
