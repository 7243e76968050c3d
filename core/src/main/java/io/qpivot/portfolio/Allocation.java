package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.internal.portfolio.Formulation;
import io.qpivot.internal.portfolio.Optimum;
import io.qpivot.internal.portfolio.Tolerances;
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

  static Allocation of(Formulation model, Optimum optimum) {
    Terms terms = model.terms;
    double[] weights = model.weights(optimum.x());
    Universe universe = terms.universe();
    double[] active = terms.active(weights);
    double[] pull = universe.pull(active);
    double squaredRisk = Math.max(0, Vectors.dot(active, pull));
    double variance = terms.tracks() ? Vectors.dot(weights, universe.pull(weights)) : squaredRisk;
    double[] contributions = new double[weights.length];
    double risk = Math.sqrt(squaredRisk);
    double turnover = 0;
    double cost = 0;
    for (int i = 0; i < weights.length; i++) {
      contributions[i] = risk > 0 && active[i] != 0 ? active[i] * pull[i] / risk : 0;
      double traded = Math.abs(weights[i] - terms.holdings()[i]);
      turnover += traded;
      cost += terms.costs()[i] * traded;
    }

    return new Allocation(
        optimum.lambda(),
        weights,
        Vectors.dot(universe.means(), weights) - cost,
        terms.tracks() ? Vectors.dot(universe.means(), terms.benchmark()) : Double.NaN,
        Math.max(0, variance),
        squaredRisk,
        model.varianceNoise,
        turnover,
        cost,
        contributions,
        model.boundPrices(optimum),
        rowPrices(model, optimum));
  }

  private static List<ShadowPrice> rowPrices(Formulation model, Optimum optimum) {
    List<ShadowPrice> prices = new ArrayList<>();
    for (int row = 0; row < optimum.rowDuals().length; row++) {
      double dual = optimum.rowDuals()[row];
      if (model.hasPrice(row, optimum)) {
        Limit limit = Limit.of(model.terms.constraints().get(row), dual);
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
    return Math.abs(premium) > Tolerances.SAME_FIGURE * Math.abs(hurdle)
        ? premium * Double.POSITIVE_INFINITY
        : Double.NaN;
  }
}
