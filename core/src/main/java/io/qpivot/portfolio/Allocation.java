package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Tolerances;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.internal.verify.mandate.Spread;
import io.qpivot.internal.verify.mandate.Valuation;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The figures of a set of weights, as a stored {@link Portfolio} holds them. */
record Allocation(
    double lambda,
    double[] weights,
    double netReturn,
    double benchmarkReturn,
    double variance,
    double squaredRisk,
    double varianceNoise,
    double turnover,
    double cost,
    double[] contributions,
    double[] boundPrices,
    List<ShadowPrice> rowPrices)
    implements Serializable {
  static Allocation none() {
    double nan = Double.NaN;
    double[] empty = {};
    return new Allocation(nan, empty, nan, nan, nan, nan, nan, nan, nan, empty, empty, List.of());
  }

  static Allocation of(Ruling.Proof proof) {
    Valuation figures = proof.figures();
    Terms terms = figures.terms;
    Spread spread = figures.goal;
    double[] contributions = new double[terms.size()];
    double[] boundPrices = new double[terms.size()];
    double risk = spread.risk();
    for (int i = 0; i < contributions.length; i++) {
      double active = spread.offsets()[i];
      contributions[i] = risk > 0 && active != 0 ? active * spread.pull()[i] / risk : 0;
      boundPrices[i] = proof.slopes().boundPrice(i);
    }
    return new Allocation(
        proof.optimum().lambda(),
        figures.weights,
        figures.netReturn,
        terms.tracks() ? Vectors.dot(terms.universe().means(), terms.benchmark()) : Double.NaN,
        figures.total.squared(),
        spread.squared(),
        Tolerances.ZERO_VARIANCE * terms.universe().risk().largestVariance(),
        figures.turnover,
        figures.tradingCost,
        contributions,
        boundPrices,
        rowPrices(proof));
  }

  private static List<ShadowPrice> rowPrices(Ruling.Proof proof) {
    List<Constraint> rows = proof.figures().terms.constraints();
    List<ShadowPrice> prices = new ArrayList<>();
    for (int r = 0; r < rows.size(); r++) {
      double price = proof.slopes().dual(r) * (rows.get(r).isCap() ? proof.figures().value(r) : 1);
      if (price != 0) {
        prices.add(ShadowPrice.of(Limit.of(rows.get(r), price), price, proof.optimum().lambda()));
      }
    }
    return List.copyOf(prices);
  }

  /** A premium over a risk; without risk, infinite, or NaN if the premium is zero too. */
  double ratio(double hurdle, double squared) {
    double premium = netReturn - hurdle;
    if (squared > varianceNoise) {
      return premium / Math.sqrt(squared);
    }
    return Math.abs(premium) > Tolerances.SAME_FIGURE * Math.abs(hurdle)
        ? premium * Double.POSITIVE_INFINITY
        : Double.NaN;
  }
}
