package io.qpivot.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Direction;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mandate as a QP over segments x: minimise (w - b)'C(w - b)/2 - lambda (mean'w - cost), where b
 * is the benchmark or zero.
 */
final class Formulation {
  final Terms terms;
  final Market market;
  final double[] means;
  final Segments segments;
  final SegmentRows rows;

  /** The net return of a unit of each segment. */
  final double[] gains;

  /** The largest magnitude of a gain, or 1 if all are zero. */
  final double returnScale;

  private final Problem base;
  private final double returnAtOffsets;
  private final Quadratic risk;
  private final Quadratic variance;

  /** What turns x'Px into (d + x)'P(d + x). */
  private record Quadratic(double[] slopes, double constant) {
    double at(double[] x, double quadraticTerm) {
      return Math.max(0, quadraticTerm + 2 * dot(slopes, x) + constant);
    }
  }

  /** Shares the Hessian and the rows of an earlier formulation where they are the same. */
  Formulation(Terms terms, @Nullable Formulation earlier) {
    this.terms = terms;
    market = terms.market();
    means = market.means();
    segments = new Segments(terms);
    rows = new SegmentRows(terms.constraints(), segments, earlier == null ? null : earlier.rows);
    gains = new double[segments.size()];
    for (int j = 0; j < gains.length; j++) {
      int i = segments.assetOf[j];
      gains[j] = means[i] - terms.costs()[i] * segments.tradeSlopes[j];
    }
    double largest = Vectors.maxAbs(gains.length, gains, 0);
    returnScale = largest > 0 ? largest : 1;
    returnAtOffsets = dot(means, segments.offsets);
    variance = around(segments.offsets);
    risk = terms.tracks() ? around(active(segments.offsets)) : variance;
    base =
        Problem.builder(gains.length)
            .hessian(hessian(earlier))
            .rows(rows.matrix, rows.lower, rows.upper)
            .bounds(segments.lower, segments.upper)
            .build();
  }

  static double dot(double[] x, double[] y) {
    return Vectors.dot(x.length, x, 0, y, 0);
  }

  private Hessian hessian(@Nullable Formulation earlier) {
    if (earlier != null
        && earlier.market.covariance() == market.covariance()
        && Arrays.equals(earlier.segments.assetOf, segments.assetOf)) {
      return earlier.base.hessian();
    }
    return gains.length == means.length
        ? market.covariance()
        : market.covariance().select(segments.assetOf);
  }

  private Quadratic around(double[] origin) {
    double[] pull = market.pull(origin);
    double[] slopes = new double[segments.size()];
    Arrays.setAll(slopes, j -> pull[segments.assetOf[j]]);
    return new Quadratic(slopes, dot(origin, pull));
  }

  /** The weights less the benchmark's. */
  double[] active(double[] weights) {
    double[] active = weights.clone();
    Vectors.addScaled(active.length, -1, terms.benchmark(), 0, active, 0);
    return active;
  }

  Problem at(double lambda) {
    double[] costs = risk.slopes.clone();
    Vectors.addScaled(costs.length, -lambda, gains, 0, costs, 0);
    return base.toBuilder().costs(costs).build();
  }

  Direction towardReturn() {
    return Direction.none().withCosts(Arrays.stream(gains).map(gain -> -gain).toArray());
  }

  /** A lambda at which risk and return weigh about the same. */
  double lambdaScale() {
    return (market.largestVariance() > 0 ? market.largestVariance() : 1) / returnScale;
  }

  double netReturn(double[] x) {
    return returnAtOffsets + dot(gains, x);
  }

  double squaredRisk(PathPoint point) {
    return risk.at(point.x(), point.quadraticTerm());
  }

  double variance(PathPoint point) {
    return variance.at(point.x(), point.quadraticTerm());
  }

  Moments moments(double lambda, PathPoint point) {
    double[] x = point.x();
    return new Moments(lambda, netReturn(x), risk.at(x, point.quadraticTerm()));
  }

  Moments moments(double lambda, double[] x) {
    double[] active = active(segments.weights(x));
    return new Moments(lambda, netReturn(x), Math.max(0, dot(active, market.pull(active))));
  }
}
