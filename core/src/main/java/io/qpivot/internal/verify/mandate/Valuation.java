package io.qpivot.internal.verify.mandate;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Terms;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every figure of some weights under a mandate, with the size of the terms that it is made of. */
public final class Valuation {
  public final Terms terms;
  public final double[] weights;

  /** The risk about zero, about the goal's benchmark, and about the weights to compare against. */
  public final Spread total;

  public final Spread goal;
  public final @Nullable Spread tracking;
  public final double turnover;
  public final double tradingCost;
  public final double borrowingCost;
  public final double penalty;
  public final double netReturn;
  final double gross;
  final double returnSize;

  /** The most gross weight that may excuse an error; infinite if the mandate has no scale. */
  final double reach;

  private final double[] values;

  /** By how much each constraint's value may miss a limit and still be at it. */
  private final double[] slacks;

  Valuation(Terms terms, double[] weights, double tolerance) {
    this.terms = terms;
    this.weights = weights;
    RiskModel model = terms.universe().risk();
    double[] against = terms.against();
    total = Spread.of(model, weights, tolerance);
    goal = terms.tracks() ? total.about(model, terms.benchmark(), tolerance) : total;
    tracking =
        against == null
            ? null
            : against == terms.benchmark() ? goal : total.about(model, against, tolerance);
    double held = 0;
    double traded = 0;
    double tradedSize = 0;
    for (int i = 0; i < weights.length; i++) {
      double holding = terms.holdings()[i];
      held += Math.abs(weights[i]);
      traded += Math.abs(weights[i] - holding);
      tradedSize += Math.abs(holding);
    }
    gross = held;
    double demand = terms.demand();
    reach = demand > 0 ? Rounding.LARGEST_GROWTH * Math.max(demand, 1) : Double.POSITIVE_INFINITY;
    turnover = traded;
    values = new double[terms.constraints().size()];
    slacks = new double[values.length];
    double lost = 0;
    for (int r = 0; r < values.length; r++) {
      Constraint row = terms.constraints().get(r);
      measure(r, tradedSize + gross, tolerance);
      lost += row.isSoft() ? row.penalty() * breach(r) : 0;
    }
    double[] earned = new double[1];
    double[] earnedSize = new double[1];
    Vectors.dotAndSize(terms.universe().means(), weights, earned, earnedSize, 0);
    tradingCost = terms.charges().ofTrades(terms.holdings(), weights);
    borrowingCost = terms.charges().ofShorts(weights);
    penalty = lost;
    netReturn = earned[0] - tradingCost - borrowingCost - penalty;
    returnSize = earnedSize[0] + tradingCost + borrowingCost + penalty;
  }

  private void measure(int r, double tradedSize, double tolerance) {
    Constraint row = terms.constraints().get(r);
    if (row.isLinear()) {
      row.coefficients().dot(weights, values, slacks, r);
      slacks[r] =
          tolerance
                  * (slacks[r] > 0 ? Math.min(slacks[r], reach * row.coefficients().largest()) : 0)
              + Rounding.OF_SUM * Math.abs(values[r]);
    } else if (row.isCap()) {
      values[r] = spreadOf(row).risk();
      slacks[r] = spreadOf(row).slack(tolerance);
    } else {
      boolean isGross = row.kind() == Constraint.Kind.GROSS;
      values[r] = isGross ? gross : turnover;
      slacks[r] = tolerance * values[r] + (isGross ? 0 : Rounding.OF_SUM * tradedSize);
    }
  }

  Spread spreadOf(Constraint cap) {
    return cap.kind() == Constraint.Kind.RISK ? total : Objects.requireNonNull(tracking);
  }

  /** The figure that a constraint limits. */
  public double value(int row) {
    return values[row];
  }

  /** How far a constraint is broken; 0 if it holds within the tolerance. */
  public double breach(int row) {
    double breach = terms.constraints().get(row).breach(values[row]);
    return breach <= slacks[row] ? 0 : breach;
  }

  /** Whether the bounds hold exactly, and the hard constraints within the tolerance. */
  boolean isFeasible(boolean withCaps) {
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] >= terms.lower()[i] && weights[i] <= terms.upper()[i])) {
        return false;
      }
    }
    for (int r = 0; r < values.length; r++) {
      Constraint row = terms.constraints().get(r);
      if (!row.isSoft() && (withCaps || !row.isCap()) && breach(r) != 0) {
        return false;
      }
    }
    return Double.isFinite(returnSize + total.noise());
  }

  /** The multiplier nearest to a claimed one that a constraint's value admits. */
  double admitted(int r, double dual, double lambda) {
    Constraint row = terms.constraints().get(r);
    double most = row.isSoft() ? lambda * row.penalty() : Double.POSITIVE_INFINITY;
    most = row.isCap() && most > 0 ? most / values[r] : most;
    if (row.isSoft() && breach(r) > 0) {
      return values[r] > row.max() ? -most : most;
    }
    double least = values[r] >= row.max() - slacks[r] ? -most : 0;
    return Math.max(least, Math.min(values[r] <= row.min() + slacks[r] ? most : 0, dual));
  }
}
