package io.qpivot.internal.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import java.util.stream.IntStream;

/**
 * Splits each weight at its kinks: at the holding where trades count, and at 0 where shorts cost,
 * or count toward a gross limit. Then w = offset + the sum of its segments, and |w| and |w -
 * holding| are linear in the segments, with no row for each asset. Filling segments out of order
 * only overstates the two, so it never helps. A segment that the bounds leave empty is kept, so
 * that new holdings keep the layout.
 */
final class Segments {
  private static final double FAR = Double.POSITIVE_INFINITY;

  /** An asset's segments run from its entry up to the next asset's. */
  final int[] first;

  final double[] offsets;
  final int[] assetOf;

  /** Each segment's bounds. */
  final double[] lower;

  final double[] upper;

  /** The slopes of |w| and of |w - holding|. */
  final double[] grossSlopes;

  final double[] tradeSlopes;

  private final Terms terms;
  private final boolean limitsGross;
  private final boolean limitsTurnover;

  /** The weights that each segment spans. */
  private final double[] from;

  private final double[] to;
  private int count;

  Segments(Terms terms) {
    this.terms = terms;
    limitsGross = terms.find(Constraint.Kind.GROSS) >= 0;
    limitsTurnover = terms.find(Constraint.Kind.TURNOVER) >= 0;
    int assets = terms.lower().length;
    first = new int[assets + 1];
    for (int i = 0; i < assets; i++) {
      first[i + 1] = first[i] + 1 + (trades(i) ? 1 : 0) + (shorts(i) ? 1 : 0);
    }
    int size = first[assets];
    offsets = new double[assets];
    assetOf = new int[size];
    lower = new double[size];
    upper = new double[size];
    grossSlopes = new double[size];
    tradeSlopes = new double[size];
    from = new double[size];
    to = new double[size];
    for (int i = 0; i < assets; i++) {
      split(i);
    }
  }

  private boolean trades(int asset) {
    return limitsTurnover || terms.charges().costs()[asset] > 0;
  }

  private boolean shorts(int asset) {
    return (limitsGross || terms.charges().borrowing() > 0) && terms.lower()[asset] < 0;
  }

  private void split(int asset) {
    double offset = trades(asset) ? terms.holdings()[asset] : 0;
    offsets[asset] = offset;
    if (trades(asset) && shorts(asset)) {
      add(asset, Math.min(offset, 0), Math.max(offset, 0));
      add(asset, Math.max(offset, 0), FAR);
      add(asset, -FAR, Math.min(offset, 0));
    } else if (trades(asset) || shorts(asset)) {
      add(asset, offset, FAR);
      add(asset, -FAR, offset);
    } else {
      add(asset, -FAR, FAR);
    }
  }

  private void add(int asset, double start, double end) {
    int j = count++;
    assetOf[j] = asset;
    from[j] = start;
    to[j] = end;
    grossSlopes[j] = shorts(asset) && start < 0 ? -1 : 1;
    tradeSlopes[j] = end <= offsets[asset] ? -1 : 1;
    lower[j] = fill(j, terms.lower()[asset]);
    upper[j] = fill(j, terms.upper()[asset]);
  }

  /** The value of a segment when its asset has this weight and the segments fill in order. */
  double fill(int segment, double weight) {
    return clamp(weight, from[segment], to[segment])
        - clamp(offsets[assetOf[segment]], from[segment], to[segment]);
  }

  private static double clamp(double value, double min, double max) {
    return value < min ? min : value > max ? max : value;
  }

  int size() {
    return count;
  }

  /** The gross weight where all segments are zero, continued linearly for long-only assets. */
  double grossAtOffsets() {
    return IntStream.range(0, offsets.length)
        .mapToDouble(i -> shorts(i) ? Math.abs(offsets[i]) : offsets[i])
        .sum();
  }

  /** The short positions that cost, where all segments are zero. */
  double shortAtOffsets() {
    return IntStream.range(0, offsets.length)
        .mapToDouble(i -> shorts(i) ? Math.max(0, -offsets[i]) : 0)
        .sum();
  }

  /** The weights of a solution, without the rounding that the sum leaves beside 0 and bounds. */
  double[] weights(double[] x) {
    if (x.length == offsets.length) {
      return x;
    }
    double[] weights = sums(x);
    for (int i = 0; i < weights.length; i++) {
      double weight = offsets[i] + weights[i];
      double rounding = 4 * Math.ulp(Math.max(Math.abs(offsets[i]), Math.abs(weight)));
      double min = terms.lower()[i];
      double max = terms.upper()[i];
      weight = Math.abs(weight) <= rounding ? 0 : weight;
      weights[i] = weight <= min + rounding ? min : weight >= max - rounding ? max : weight;
    }
    return weights;
  }

  /** The change of the weights for a change of the segments. */
  double[] sums(double[] x) {
    double[] sums = new double[offsets.length];
    for (int j = 0; j < count; j++) {
      sums[assetOf[j]] += x[j];
    }
    return sums;
  }
}
