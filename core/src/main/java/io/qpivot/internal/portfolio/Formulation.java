package io.qpivot.internal.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.model.Direction;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A mandate as a QP over segments x: minimise (w - b)'C(w - b)/2 - lambda (mean'w - cost), where b
 * is the benchmark or zero.
 */
public final class Formulation {
  public final Terms terms;

  /** A variance up to this cannot be told from zero. */
  public final double varianceNoise;

  final Universe universe;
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
      return Math.max(0, quadraticTerm + 2 * Vectors.dot(slopes, x) + constant);
    }
  }

  /** Shares the Hessian and the rows of an earlier formulation where they are the same. */
  Formulation(Terms terms, @Nullable Formulation earlier) {
    this.terms = terms;
    universe = terms.universe();
    varianceNoise = Tolerances.ZERO_VARIANCE * universe.largestVariance();
    means = universe.means();
    segments = new Segments(terms);
    rows = new SegmentRows(terms.constraints(), segments, earlier == null ? null : earlier.rows);
    gains = new double[segments.size()];
    for (int j = 0; j < gains.length; j++) {
      int i = segments.assetOf[j];
      gains[j] = means[i] - terms.costs()[i] * segments.tradeSlopes[j];
    }
    double largest = Vectors.maxAbs(gains);
    returnScale = largest > 0 ? largest : 1;
    returnAtOffsets = Vectors.dot(means, segments.offsets);
    variance = around(segments.offsets);
    risk = terms.tracks() ? around(terms.active(segments.offsets)) : variance;
    base =
        Problem.builder(gains.length)
            .hessian(hessian(earlier))
            .rows(rows.matrix, rows.lower, rows.upper)
            .bounds(segments.lower, segments.upper)
            .build();
  }

  private Hessian hessian(@Nullable Formulation earlier) {
    if (earlier != null
        && earlier.universe.covariance() == universe.covariance()
        && Arrays.equals(earlier.segments.assetOf, segments.assetOf)) {
      return earlier.base.hessian();
    }
    return gains.length == means.length
        ? universe.covariance()
        : universe.covariance().select(segments.assetOf);
  }

  private Quadratic around(double[] origin) {
    double[] pull = universe.pull(origin);
    double[] slopes = new double[segments.size()];
    Arrays.setAll(slopes, j -> pull[segments.assetOf[j]]);
    return new Quadratic(slopes, Vectors.dot(origin, pull));
  }

  public double[] weights(double[] x) {
    return segments.weights(x);
  }

  /** The multiplier of each asset's bounds, or 0 where it is noise. */
  public double[] boundPrices(Optimum optimum) {
    double[] prices = segments.boundPrices(optimum.boundDuals(), optimum.rowDuals());
    return Arrays.stream(prices).map(p -> isPrice(p, optimum) ? p : 0).toArray();
  }

  /** Whether a constraint's multiplier is more than noise. */
  public boolean hasPrice(int row, Optimum optimum) {
    return isPrice(optimum.rowDuals()[row] * Storage.of(rows.matrix).largestInRow(row), optimum);
  }

  private boolean isPrice(double value, Optimum optimum) {
    return Math.abs(value) > varianceNoise + Tolerances.ZERO_PRICE * optimum.lambda() * returnScale;
  }

  Problem at(double lambda) {
    double[] costs = risk.slopes.clone();
    Arrays.setAll(costs, j -> Vectors.sumOrZero(costs[j], -lambda * gains[j]));
    return base.toBuilder().costs(costs).build();
  }

  Direction towardReturn() {
    return Direction.none().withCosts(Arrays.stream(gains).map(gain -> -gain).toArray());
  }

  /** A lambda at which risk and return weigh about the same. */
  double lambdaScale() {
    return (universe.largestVariance() > 0 ? universe.largestVariance() : 1) / returnScale;
  }

  public double netReturn(double[] x) {
    return returnAtOffsets + Vectors.dot(gains, x);
  }

  public double variance(PathPoint point) {
    return variance.at(point.x(), point.quadraticTerm());
  }

  public Moments moments(double lambda, PathPoint point) {
    double[] x = point.x();
    return new Moments(lambda, netReturn(x), risk.at(x, point.quadraticTerm()));
  }

  Moments moments(double lambda, double[] x) {
    double[] active = terms.active(segments.weights(x));
    return new Moments(
        lambda, netReturn(x), Math.max(0, Vectors.dot(active, universe.pull(active))));
  }
}
