package io.qpivot.internal.portfolio;

import io.qpivot.PathPoint;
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
 * is the benchmark or zero. After the segments comes the breach of each side of each soft limit.
 * Caps on risks and market impact are left out.
 */
public final class Formulation {
  public final Terms terms;

  /** A variance up to this cannot be told from zero. */
  final double varianceNoise;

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
    varianceNoise = Tolerances.ZERO_VARIANCE * universe.risk().largestVariance();
    means = universe.means();
    segments = new Segments(terms);
    rows = new SegmentRows(terms.constraints(), segments, earlier == null ? null : earlier.rows);
    gains = new double[rows.matrix.columns()];
    double borrowing = terms.charges().borrowing();
    for (int j = 0; j < segments.size(); j++) {
      int i = segments.assetOf[j];
      gains[j] =
          means[i]
              - terms.charges().costs()[i] * segments.tradeSlopes[j]
              + (segments.grossSlopes[j] < 0 ? borrowing : 0);
    }
    for (int k = 0; k < rows.softRows.length; k++) {
      gains[segments.size() + k] = -terms.constraints().get(rows.softRows[k]).penalty();
    }
    double[] upper = Arrays.copyOf(segments.upper, gains.length);
    Arrays.fill(upper, segments.size(), gains.length, Double.POSITIVE_INFINITY);
    double largest = Vectors.maxAbs(gains);
    returnScale = largest > 0 ? largest : 1;
    returnAtOffsets = Vectors.dot(means, segments.offsets) - borrowing * segments.shortAtOffsets();
    variance = around(segments.offsets);
    risk = terms.tracks() ? around(terms.active(segments.offsets)) : variance;
    base =
        Problem.builder(gains.length)
            .hessian(hessian(earlier))
            .rows(rows.matrix, rows.lower, rows.upper)
            .bounds(Arrays.copyOf(segments.lower, gains.length), upper)
            .build();
  }

  private Hessian hessian(@Nullable Formulation earlier) {
    if (earlier != null
        && earlier.universe.risk() == universe.risk()
        && earlier.gains.length == gains.length
        && Arrays.equals(earlier.segments.assetOf, segments.assetOf)) {
      return earlier.base.hessian();
    }
    if (gains.length > segments.size()) {
      int[] assetOf = Arrays.copyOf(segments.assetOf, gains.length);
      Arrays.fill(assetOf, segments.size(), gains.length, means.length);
      return universe.risk().withRisklessAsset().select(assetOf);
    }
    Hessian covariance = universe.risk().matrix();
    return gains.length == means.length ? covariance : covariance.select(segments.assetOf);
  }

  private Quadratic around(double[] origin) {
    double[] pull = universe.risk().pull(origin);
    double[] slopes = new double[gains.length];
    Arrays.setAll(slopes, j -> j < segments.size() ? pull[segments.assetOf[j]] : 0);
    return new Quadratic(slopes, Vectors.dot(origin, pull));
  }

  public double[] weights(double[] x) {
    return segments.weights(x);
  }

  /** The problem whose risk is measured from a centre. */
  Problem at(double lambda, double[] centre) {
    double[] costs =
        (centre == terms.benchmark() ? risk : around(Terms.difference(segments.offsets, centre)))
            .slopes.clone();
    Arrays.setAll(costs, j -> Vectors.sumOrZero(costs[j], -lambda * gains[j]));
    return base.toBuilder().costs(costs).build();
  }

  Direction towardReturn() {
    return Direction.none().withCosts(Arrays.stream(gains).map(gain -> -gain).toArray());
  }

  public double netReturn(double[] x) {
    return returnAtOffsets + Vectors.dot(gains, x);
  }

  public double variance(PathPoint point) {
    return variance.at(point.x(), point.quadraticTerm());
  }

  public Moments moments(PathPoint point) {
    double[] x = point.x();
    return new Moments(point.parameter(), netReturn(x), risk.at(x, point.quadraticTerm()));
  }
}
