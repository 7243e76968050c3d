package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks around a point that derivatives cannot judge, along given directions and fixed random ones.
 * Feasible neighbours show a fall of any order, as that of x^9; restarts show one along a curved
 * valley, as that of Peano's surface.
 */
record Neighbourhood(Gauge gauge, Workshop workshop, Random random) {
  private static final int RANDOM_NEIGHBOURS = 12;
  private static final int RANDOM_RESTARTS = 3;
  private static final int RESTART_STEPS = 50;
  private static final int MOST_RETURNS = 12;

  /** A feasible point below a stationary one, or null. */
  @Nullable Point betterPoint(Candidate candidate, List<double[]> directions) {
    Point centre = candidate.point();
    double noise = gauge.noise(candidate, workshop.tolerance());
    double ceiling = centre.value() - Math.min(noise, remainingFall(candidate));
    for (Point start :
        around(centre, directions, RANDOM_NEIGHBOURS, Tolerances.NEIGHBOUR_LENGTHS)) {
      Point neighbour = restored(start);
      if (neighbour != null && neighbour.value() + rounding(neighbour, candidate.y()) < ceiling) {
        return neighbour;
      }
    }
    return restartAround(centre, directions, Tolerances.RESTART_LENGTHS, centre.value() - noise);
  }

  /** A feasible point that a restart near an infeasible one leads to, or null. */
  @Nullable Point feasiblePoint(Point centre) {
    return restartAround(centre, List.of(), Tolerances.RESCUE_LENGTHS, Double.POSITIVE_INFINITY);
  }

  /** Whether a written objective has no slope anywhere around, as exp(-x^2) has none at 40. */
  boolean isPlateau(Point centre) {
    return centre.program().objective() instanceof Formula
        && around(centre, List.of(), RANDOM_RESTARTS, Tolerances.NEIGHBOUR_LENGTHS).stream()
            .allMatch(
                point ->
                    point.objective().size() + point.objective().steepest()
                        < Tolerances.UNDERFLOWED_OBJECTIVE);
  }

  /** What the candidate's own errors may have left above the minimum that it stands for. */
  private static double remainingFall(Candidate candidate) {
    Point point = candidate.point();
    double[] reduced = point.reducedGradient(candidate.y());
    double fall = rounding(point, candidate.y());
    for (int j = 0; j < reduced.length; j++) {
      double room = Math.abs(point.x()[j] - point.program().boundOf(j, reduced[j]));
      fall += Math.abs(reduced[j]) * Math.min(room, Tolerances.UNSETTLED_LENGTH * point.unit(j));
    }
    for (int i = 0; i < candidate.y().length; i++) {
      fall += 10 * Math.abs(point.pricedSlack(i, candidate.y()[i]));
    }
    return fall;
  }

  private static double rounding(Point point, double[] y) {
    return 4 * Tolerances.VALUE_NOISE * point.size(y);
  }

  private List<Point> around(Point centre, List<double[]> given, int randoms, double[] lengths) {
    List<double[]> directions = new ArrayList<>(given);
    for (int k = 0; k < randoms; k++) {
      double[] direction = new double[centre.x().length];
      Arrays.setAll(direction, j -> centre.unit(j) * random.nextGaussian());
      directions.add(direction);
    }
    List<Point> points = new ArrayList<>();
    for (double length : lengths) {
      for (int k = 0; k < directions.size(); k++) {
        double step = length / centre.lengthOf(directions.get(k));
        // Cut off at the bounds, a random move would hardly ever leave all of them at once.
        boolean reflects = k >= given.size() && length > 0;
        points.add(
            centre.moved(step, reflects ? inward(centre, directions.get(k)) : directions.get(k)));
      }
    }
    points.removeIf(point -> !point.isFinite());
    return points;
  }

  private static double[] inward(Point centre, double[] d) {
    return IntStream.range(0, d.length)
        .mapToDouble(j -> centre.x()[j] == centre.program().boundOf(j, -d[j]) ? -d[j] : d[j])
        .toArray();
  }

  /** The first end of a short run that is feasible, or can be made so, below a ceiling; or null. */
  private @Nullable Point restartAround(
      Point centre, List<double[]> directions, double[] lengths, double ceiling) {
    for (Point start : around(centre, directions, RANDOM_RESTARTS, lengths)) {
      workshop.budget().poll();
      workshop.budget().trace("restart near the point");
      Point end = new Sqp(start, gauge, workshop).run(RESTART_STEPS).candidate().point();
      end = gauge.infeasibility(end) <= workshop.tolerance() ? end : restored(end);
      if (end != null && end.value() < ceiling) {
        return end;
      }
    }
    return null;
  }

  /**
   * Takes Newton steps of least length until only rounding violates the rows; null if they fail.
   */
  private @Nullable Point restored(Point start) {
    Point point = start;
    for (int count = 0; count < MOST_RETURNS && point.isFinite(); count++) {
      if (isExactlyFeasible(point)) {
        return point;
      }
      Step back = new Linearisation(point).shortestStep(workshop);
      if (back == null) {
        return null;
      }
      point = point.moved(1, back.d());
    }
    return null;
  }

  private static boolean isExactlyFeasible(Point point) {
    return IntStream.range(0, point.rows().size())
        .allMatch(i -> point.violation(i) <= Tolerances.VALUE_NOISE * point.rows().get(i).size());
  }
}
