package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks a riskless position that gains, and of which the mandate allows any amount. */
final class Arbitrage {
  private Arbitrage() {}

  static boolean holds(Terms terms, double[] direction) {
    for (double cut : Rounding.CUTS) {
      double noise = cut * Vectors.maxAbs(direction);
      double[] ray =
          Arrays.stream(direction).map(move -> Math.abs(move) > noise ? move : 0).toArray();
      if (isRiskless(terms, ray) && gains(terms, ray)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRiskless(Terms terms, double[] ray) {
    Spread spread = Spread.of(terms.universe().risk(), ray, 0);
    return IntStream.range(0, ray.length)
        .allMatch(i -> Math.abs(spread.pull()[i]) <= Rounding.OF_SLOPE * spread.sizes()[i]);
  }

  private static boolean gains(Terms terms, double[] ray) {
    double earned = 0;
    double size = 0;
    double lost = terms.charges().ofShorts(ray);
    for (int i = 0; i < ray.length; i++) {
      double bound = ray[i] > 0 ? terms.upper()[i] : terms.lower()[i];
      if (ray[i] != 0 && (Double.isFinite(bound) || terms.charges().impact()[i] > 0)) {
        return false;
      }
      earned += terms.universe().means()[i] * ray[i];
      size += Math.abs(terms.universe().means()[i] * ray[i]);
      lost += terms.charges().costs()[i] * Math.abs(ray[i]);
    }
    for (Constraint row : terms.constraints()) {
      double[] rate = {row.isCap() ? 0 : Vectors.sumAbs(ray)};
      double[] rateSize = {0};
      if (row.isLinear()) {
        row.coefficients().dot(ray, rate, rateSize, 0);
      }
      if (Math.abs(rate[0]) > Rounding.OF_SLOPE * rateSize[0]
          && Double.isFinite(rate[0] > 0 ? row.max() : row.min())) {
        lost += row.penalty() * Math.abs(rate[0]);
      }
    }
    return earned - lost > Rounding.OF_SLOPE * size;
  }
}
