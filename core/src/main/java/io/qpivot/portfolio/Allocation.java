package io.qpivot.portfolio;

import io.qpivot.internal.assemble.Storage;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The figures of a set of weights, without any reference to the market or the solver. */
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

  static Allocation of(Formulation model, Optimum optimum) {
    Terms terms = model.terms;
    double[] weights = model.segments.weights(optimum.x());
    double[] active = model.active(weights);
    double[] pull = model.market.pull(active);
    double squaredRisk = Math.max(0, Formulation.dot(active, pull));
    double variance =
        terms.tracks() ? Formulation.dot(weights, model.market.pull(weights)) : squaredRisk;
    double[] contributions = new double[weights.length];
    double risk = Math.sqrt(squaredRisk);
    double turnover = 0;
    for (int i = 0; i < weights.length; i++) {
      contributions[i] = risk > 0 && active[i] != 0 ? active[i] * pull[i] / risk : 0;
      turnover += Math.abs(weights[i] - terms.holdings()[i]);
    }
    double cost = terms.tradingCost(weights);
    double noise = model.market.varianceNoise() + 1e-13 * optimum.lambda() * model.returnScale;
    double[] prices = model.segments.boundPrices(optimum.boundDuals(), optimum.rowDuals());
    Arrays.setAll(prices, i -> Math.abs(prices[i]) > noise ? prices[i] : 0);
    return new Allocation(
        optimum.lambda(),
        weights,
        Formulation.dot(model.means, weights) - cost,
        terms.tracks() ? Formulation.dot(model.means, terms.benchmark()) : Double.NaN,
        Math.max(0, variance),
        squaredRisk,
        model.market.varianceNoise(),
        turnover,
        cost,
        contributions,
        prices,
        rowPrices(model, optimum, noise));
  }

  private static List<ShadowPrice> rowPrices(Formulation model, Optimum optimum, double noise) {
    List<ShadowPrice> prices = new ArrayList<>();
    for (int row = 0; row < optimum.rowDuals().length; row++) {
      double dual = optimum.rowDuals()[row];
      if (Math.abs(dual) * Storage.of(model.rows.matrix).largestInRow(row) > noise) {
        Limit limit = model.terms.constraints().get(row).side(dual);
        prices.add(ShadowPrice.of(limit, dual, optimum.lambda()));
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
    return Math.abs(premium) > 1e-11 * Math.abs(hurdle)
        ? premium * Double.POSITIVE_INFINITY
        : Double.NaN;
  }
}
