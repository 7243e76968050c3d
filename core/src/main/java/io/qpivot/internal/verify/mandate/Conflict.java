package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Limits that cannot all hold: the minimum of each constraint or weight with a positive entry, and
 * the maximum of each with a negative one. The arrays are empty if two limits simply cross.
 *
 * @param nearest if one constraint takes part, or one cap, how near to its limit the rest let it
 *     come
 */
public record Conflict(double[] rows, double[] bounds, double nearest) {
  static final Conflict CROSSED = new Conflict(new double[0], new double[0], Double.NaN);

  /**
   * Returns the conflict that some multipliers prove, or null. They weigh the hard constraints into
   * one, which is a sum over the assets. It cannot hold if even its least value is too large.
   */
  public static @Nullable Conflict provedBy(Terms terms, double[] multipliers) {
    double largest = 0;
    for (int r = 0; r < multipliers.length; r++) {
      Constraint row = terms.constraints().get(r);
      double unit = row.isLinear() ? row.coefficients().largest() : 1;
      largest =
          Math.max(largest, counts(row, multipliers[r]) ? Math.abs(multipliers[r]) * unit : 0);
    }
    for (double cut : Rounding.CUTS) {
      Conflict conflict =
          check(terms, Cleaning.duals(terms, multipliers, cut * largest), multipliers);
      if (conflict != null) {
        return conflict;
      }
    }
    return null;
  }

  private static boolean counts(Constraint row, double dual) {
    return !row.isSoft() && !row.isCap() && Double.isFinite(dual > 0 ? row.min() : row.max());
  }

  private static @Nullable Conflict check(Terms terms, double[] duals, double[] uncut) {
    double[] slopes = new double[terms.size()];
    double[] sizes = new double[terms.size()];
    double perTrade = 0;
    double perHolding = 0;
    double demanded = 0;
    double termsSize = 0;
    for (int r = 0; r < duals.length; r++) {
      Constraint row = terms.constraints().get(r);
      boolean isEmpty = row.isLinear() && row.coefficients().largest() == 0;
      duals[r] = isEmpty && row.breach(0) > 0 ? uncut[r] : duals[r];
      duals[r] = counts(row, duals[r]) ? duals[r] : 0;
      if (duals[r] != 0) {
        double term = duals[r] * (duals[r] > 0 ? row.min() : row.max());
        demanded += term;
        termsSize += Math.abs(term);
        perTrade -= row.kind() == Constraint.Kind.TURNOVER ? duals[r] : 0;
        perHolding -= row.kind() == Constraint.Kind.GROSS ? duals[r] : 0;
        row.coefficients().addTo(-duals[r], slopes, sizes);
      }
    }
    double[] bounds = new double[terms.size()];
    double least = 0;
    for (int i = 0; i < bounds.length; i++) {
      double holding = terms.holdings()[i];
      double noise = Rounding.OF_SUM * (sizes[i] + perTrade + perHolding);
      double steepest = perTrade + perHolding + noise;
      double kink =
          slopes[i] * holding + perHolding * Math.abs(holding) < perTrade * Math.abs(holding)
              ? holding
              : 0;
      double free = Math.abs(slopes[i]) > steepest ? -slopes[i] * Double.POSITIVE_INFINITY : kink;
      double weight = Math.max(terms.lower()[i], Math.min(terms.upper()[i], free));
      double kinks = perTrade * Math.abs(weight - holding) + perHolding * Math.abs(weight);
      least += slopes[i] * weight + kinks;
      termsSize += sizes[i] * Math.abs(weight) + kinks;
      double side = Math.signum(weight - free);
      double beyond =
          slopes[i]
              + perTrade * (weight == holding ? -side : Math.signum(weight - holding))
              + perHolding * (weight == 0 ? -side : Math.signum(weight));
      bounds[i] = side * beyond > noise ? beyond : 0;
    }
    if (!(least + demanded > Rounding.OF_SUM * termsSize)) {
      return null;
    }
    double[] used = Arrays.stream(duals).filter(dual -> dual != 0).toArray();
    return new Conflict(duals, bounds, used.length == 1 ? -least / used[0] + 0.0 : Double.NaN);
  }
}
