package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.result.Residuals;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells a method when it is near an optimum, which gives no status. Each residual is relative to
 * the size of its own terms, plus a floor for terms that all vanish. The floor is the function's
 * slope near a reference point, and at most 1, so that shrinking a function does not make its
 * conditions easier to meet.
 */
public record Gauge(double objectiveFloor, double[] rowFloors) {

  /** Takes the floors from around a point in the domain. */
  public static Gauge around(Point reference) {
    double[] move = new double[reference.x().length];
    Random random = new Random(1);
    Arrays.setAll(move, j -> reference.unit(j) * (0.5 + random.nextDouble()));
    List<Point> samples =
        Stream.of(reference, reference.moved(0.1, move), reference.moved(-0.1, move))
            .filter(Point::isFinite)
            .toList();
    double[] rowFloors = new double[reference.rows().size()];
    Arrays.setAll(rowFloors, i -> floor(samples, point -> point.rows().get(i)));
    return new Gauge(floor(samples, Point::objective), rowFloors);
  }

  private static double floor(List<Point> samples, Function<Point, Jet> function) {
    double slope = samples.stream().map(function).mapToDouble(Jet::steepest).max().orElse(0);
    return slope > 0 ? Math.min(1, slope) : 1;
  }

  /** What a row's violation is measured against. */
  public double rowSize(Point point, int row) {
    return point.rows().get(row).size() + rowFloors[row];
  }

  /** The largest relative violation of a row or bound. */
  public double infeasibility(Point point) {
    double worst = 0;
    for (int i = 0; i < rowFloors.length; i++) {
      worst = Math.max(worst, point.violation(i) / rowSize(point, i));
    }
    double[] inside = point.program().clip(point.x());
    for (int j = 0; j < inside.length; j++) {
      worst = Math.max(worst, Math.abs(inside[j] - point.x()[j]) / point.unit(j));
    }
    return worst;
  }

  /** The change in the objective that rounding and the tolerance can explain. */
  public double noise(Candidate candidate, double tolerance) {
    Point point = candidate.point();
    double size = objectiveFloor;
    for (int i = 0; i < rowFloors.length; i++) {
      size += Math.abs(candidate.y()[i]) * rowSize(point, i);
    }
    return 4 * tolerance * capped(size, point)
        + Tolerances.OBJECTIVE_NOISE * point.objective().size();
  }

  /** Multipliers that grow without limit must not excuse an error in the objective. */
  private double capped(double size, Point point) {
    return Math.min(size, 1e3 * (point.objective().size() + objectiveFloor));
  }

  /** Completes row multipliers with those of the bounds. One on an infinite limit is dropped. */
  public Candidate measure(Point point, double[] rowMultipliers) {
    Program program = point.program();
    double[] x = point.x();
    double[] y = rowMultipliers.clone();
    double gap = 0;
    double gapSize = objectiveFloor;
    for (int i = 0; i < y.length; i++) {
      y[i] = Double.isFinite(program.rows().get(i).limitOf(y[i])) ? y[i] : 0;
      gap += Math.abs(point.pricedSlack(i, y[i]));
      gapSize += y[i] == 0 ? 0 : Math.abs(y[i]) * point.rows().get(i).size();
    }
    double[] reduced = point.reducedGradient(y);
    double[] sizes = point.gradientSizes(y);
    // A slope without curvature never levels off, so no floor excuses it.
    double[] floors =
        Arrays.stream(point.gradient()).map(g -> g == 0 ? objectiveFloor : 0).toArray();
    point.addHessian(
        y,
        (i, j, value) -> {
          sizes[i] += Double.isFinite(value) ? Math.abs(value * x[j]) : 0;
          floors[i] = value == 0 ? floors[i] : objectiveFloor;
        });
    double[] z = new double[x.length];
    double dual = 0;
    for (int j = 0; j < x.length; j++) {
      double distance = Math.abs(x[j] - program.boundOf(j, reduced[j]));
      boolean matters = distance == 0 || Math.abs(reduced[j]) > Tolerances.SLOPE_NOISE * sizes[j];
      if (matters && distance <= Tolerances.NEAR_BOUND * point.unit(j)) {
        z[j] = reduced[j];
        gap += Math.abs(z[j]) * distance;
      } else {
        dual = Math.max(dual, Math.abs(reduced[j]) / (sizes[j] + floors[j]));
        gap += Math.abs(reduced[j] * x[j]);
      }
      gapSize += Math.abs(sizes[j] * x[j]) * (z[j] == 0 ? 1 : Tolerances.HELD_GAP_WEIGHT);
    }
    return new Candidate(
        point, y, z, new Residuals(infeasibility(point), dual, gap / capped(gapSize, point)));
  }
}
