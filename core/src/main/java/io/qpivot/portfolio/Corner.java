package io.qpivot.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.internal.portfolio.Formulation;
import java.util.List;
import java.util.Map;

/**
 * A portfolio at which the frontier's set of binding limits changes. It is stored sparsely, and
 * each getter but {@link #lambda} takes one pass over the assets.
 */
public final class Corner {
  private final List<String> assets;
  private final Formulation model;
  private final PathPoint point;
  private final double saleCost;

  Corner(List<String> assets, Formulation model, PathPoint point, double saleCost) {
    this.saleCost = saleCost;
    this.assets = assets;
    this.model = model;
    this.point = point;
  }

  /** The lambda at which this corner minimises risk^2 / 2 - lambda return. */
  public double lambda() {
    return point.parameter();
  }

  /** The expected return, net of trading costs. */
  public double expectedReturn() {
    return model.netReturn(point.x()) - saleCost;
  }

  /** The variance w'Cw, with or without a benchmark. */
  public double variance() {
    return model.variance(point);
  }

  /** The tracking error if the mandate has a benchmark, else the square root of the variance. */
  public double risk() {
    return model.moments(point).risk();
  }

  /** The weights, in the order of the market's assets. */
  public double[] weights() {
    return model.weights(point.x());
  }

  /** The weights that are not zero, by name and in order. */
  public Map<String, Double> nonzeroWeights() {
    return Portfolio.nonzero(assets, weights());
  }
}
