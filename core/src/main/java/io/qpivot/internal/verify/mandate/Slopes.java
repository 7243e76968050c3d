package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Terms;

/**
 * The slopes of the Lagrangian to the left and to the right of each weight, under the multipliers
 * that the constraints' values admit. Its objective is {@code ofGoal} risk^2 / 2 - lambda return.
 * Since that is convex, feasible weights are optimal if none can move against its slope.
 */
public final class Slopes {
  private final Valuation point;

  private final double lambda;
  private final double[] duals;
  private final double[] left;
  private final double[] right;

  /** The size of each slope's own terms. */
  private final double[] sizes;

  /** The weight of all the squared risks together. */
  private double riskWeight;

  private double largestPull;

  Slopes(Valuation point, double ofGoal, double lambda, double[] claimed) {
    this.point = point;

    this.lambda = lambda;
    int assets = point.weights.length;
    duals = new double[claimed.length];
    left = new double[assets];
    right = new double[assets];
    sizes = new double[assets];
    addRisk(ofGoal, point.goal);
    double perTrade = 0;
    double perHolding = 0;
    for (int r = 0; r < duals.length; r++) {
      Constraint row = point.terms.constraints().get(r);
      duals[r] = point.admitted(r, claimed[r], lambda);
      switch (row.kind()) {
        case TURNOVER -> perTrade -= duals[r];
        case GROSS -> perHolding -= duals[r];
        case RISK, TRACKING_ERROR -> addRisk(-duals[r], point.spreadOf(row));
        default -> row.coefficients().addTo(-duals[r], right, sizes);
      }
    }
    addOwnTerms(perTrade, perHolding);
  }

  private void addRisk(double weight, Spread spread) {
    if (weight == 0) {
      return;
    }
    riskWeight += weight;
    largestPull += weight * Vectors.maxAbs(spread.sizes());
    Vectors.addScaled(right.length, weight, spread.pull(), 0, right, 0);
    Vectors.addScaled(sizes.length, weight, spread.sizes(), 0, sizes, 0);
  }

  private void addOwnTerms(double perTrade, double perHolding) {
    Terms terms = point.terms;
    double[] means = terms.universe().means();
    double[] costs = terms.charges().costs();
    double[] impact = terms.charges().impact();
    double perShort = perHolding + lambda * terms.charges().borrowing();
    for (int i = 0; i < right.length; i++) {
      double weight = point.weights[i];
      double trade = weight - terms.holdings()[i];
      double smooth = right[i] - lambda * means[i];
      double kink = perTrade + lambda * costs[i];
      left[i] = smooth + (trade > 0 ? kink : -kink) + (weight > 0 ? perHolding : -perShort);
      right[i] = smooth + (trade < 0 ? -kink : kink) + (weight < 0 ? -perShort : perHolding);
      // A charge that is not paid must not excuse the slope's error.
      sizes[i] +=
          lambda * Math.abs(means[i])
              + (trade == 0 ? 0 : kink)
              + (weight < 0 ? perShort : perHolding);
      if (impact[i] != 0) {
        // The root is so steep at 0 that the last bit of the weight counts.
        double lastBit = 4 * Math.ulp(Math.abs(weight) + Math.abs(trade));
        double rate = 1.5 * lambda * impact[i];
        left[i] += rate * signedRoot(trade - lastBit);
        right[i] += rate * signedRoot(trade + lastBit);
        sizes[i] += rate * Math.sqrt(Math.abs(trade));
      }
    }
  }

  private static double signedRoot(double value) {
    return Math.copySign(Math.sqrt(Math.abs(value)), value);
  }

  /**
   * Whether each slope that a weight could descend is within the tolerance of its own terms, and
   * all of them together could not gain more than the tolerance of the objective's terms.
   *
   * @param leastSize counts among the terms of every slope
   */
  boolean areLevel(double tolerance, double leastSize) {
    Terms terms = point.terms;
    Factors factors = terms.universe().risk().factors();
    double gain = 0;
    double objectiveSize = 0;
    for (int i = 0; i < left.length; i++) {
      double weight = point.weights[i];
      double down = weight > terms.lower()[i] ? left[i] : 0;
      double up = weight < terms.upper()[i] ? -right[i] : 0;
      double size = sizes[i] + leastSize;
      objectiveSize += size * Math.abs(weight);
      if (!(down <= tolerance * size && up <= tolerance * size)) {
        return false;
      }
      double slope = (down > up ? down : up) - Rounding.OF_SLOPE * size;
      if (slope > 0) {
        double room = down > up ? weight - terms.lower()[i] : terms.upper()[i] - weight;
        double curvature = factors == null ? 0 : riskWeight * factors.specific()[i];
        gain += slope * Math.min(room, slope / curvature);
      }
    }
    return gain <= tolerance * objectiveSize && Double.isFinite(objectiveSize) && !hasDrifted();
  }

  /** Far along a riskless position, the terms of the risk would excuse any slope. */
  private boolean hasDrifted() {
    Terms terms = point.terms;
    double demand = Double.isFinite(point.reach) ? point.reach / Rounding.LARGEST_GROWTH : 0;
    double explained =
        lambda * terms.rateScale()
            + riskWeight * terms.universe().risk().largestVariance() * demand;
    return explained > 0 && largestPull > Rounding.DROWNED * explained;
  }

  /** The multiplier of a constraint, or 0 where it is lost in the rounding of every slope. */
  public double dual(int r) {
    Constraint row = point.terms.constraints().get(r);
    if (duals[r] == 0 || row.isCap()) {
      return duals[r];
    }
    Column column = row.coefficients();
    for (int slot = 0; slot < (row.isLinear() ? column.count() : sizes.length); slot++) {
      double term = duals[r] * (row.isLinear() ? column.values()[slot] : 1);
      if (Math.abs(term)
          > Rounding.OF_SLOPE * sizes[row.isLinear() ? column.indexAt(slot) : slot]) {
        return duals[r];
      }
    }
    return 0;
  }

  /** The multiplier of an asset's bounds: the slope beyond the one that holds it, or 0. */
  public double boundPrice(int i) {
    double noise = Rounding.OF_SLOPE * sizes[i];
    if (left[i] > noise && point.weights[i] == point.terms.lower()[i]) {
      return left[i];
    }
    return right[i] < -noise && point.weights[i] == point.terms.upper()[i] ? right[i] : 0;
  }

  /** Whether a move of a weight, either way, is barred or costs this share of its slope's terms. */
  public boolean pins(int i, double share) {
    double weight = point.weights[i];
    return (weight == point.terms.lower()[i] || left[i] < -share * sizes[i])
        && (weight == point.terms.upper()[i] || right[i] > share * sizes[i]);
  }
}
