package io.qpivot.internal.convex.separable;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Terms;

/**
 * The sizes of a mandate that steer the proximal terms. None of them decides an answer.
 *
 * @param specific a typical specific variance, or a share of the variance where there is none
 * @param dispersion about the slope with which the returns pull the assets apart, per unit of
 *     lambda
 * @param width the typical room of a weight
 */
record Scales(
    double wealth,
    double variance,
    double specific,
    double leastSpecific,
    double largestMean,
    double dispersion,
    double width) {
  static final Scales NONE = new Scales(1, 0, 0, 0, 0, 0, 1);

  /** Assets with less than this share of the typical specific variance start with a floor. */
  private static final double FLAT = 1e-3;

  static Scales of(Terms terms, Factors factors) {
    double[] means = terms.universe().means();
    double wealth = terms.wealth();
    double specific = 0;
    double least = Double.POSITIVE_INFINITY;
    double average = 0;
    double width = 0;
    for (int i = 0; i < means.length; i++) {
      specific += factors.specific()[i];
      least = factors.specific()[i] < least ? factors.specific()[i] : least;
      average += means[i];
      double room = terms.upper()[i] - terms.lower()[i];
      width += room < wealth ? room : wealth;
    }
    average /= means.length;
    double dispersion = 0;
    for (double mean : means) {
      dispersion += Math.abs(mean - average);
    }
    double variance = terms.universe().risk().largestVariance();
    return new Scales(
        wealth,
        variance,
        Math.max(specific / means.length, 0.01 * variance),
        least,
        Vectors.maxAbs(means) + Vectors.maxAbs(terms.charges().costs()),
        dispersion / means.length,
        width > 0 ? width / means.length : wealth);
  }

  /** The curvature at which an asset is neither rigid nor thrown from bound to bound. */
  double typicalCurvature(double lambda) {
    double curvature = Math.max(specific, lambda * dispersion / width);
    return curvature > 0 ? curvature : lambda * largestMean > 0 ? lambda * largestMean / wealth : 1;
  }

  double coldFloor(double lambda) {
    double typical = typicalCurvature(lambda);
    return typical > 8 * specific || leastSpecific < FLAT * specific ? typical : 0;
  }

  double warmFloor(double lambda) {
    return specific > 0 && leastSpecific >= FLAT * specific ? 0 : FLAT * typicalCurvature(lambda);
  }

  double leastFloor(double lambda) {
    return Tolerances.LEAST_CURVATURE * (specific > 0 ? specific : typicalCurvature(lambda));
  }

  /** About the steepest slope of the objective. */
  double slope(double lambda, double gross) {
    double slope = variance * Math.max(gross, 1e-3 * wealth) + lambda * largestMean;
    return slope > 0 ? slope : wealth;
  }
}
