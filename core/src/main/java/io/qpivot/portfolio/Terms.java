package io.qpivot.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mandate, checked and laid out over a market's assets. Nobody changes the arrays. */
record Terms(
    Market market,
    double[] lower,
    double[] upper,
    List<Constraint> constraints,
    double[] holdings,
    double[] costs,
    double[] benchmark,
    boolean tracks) {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The engine takes a limit of this magnitude as infinite. */
  private static final double HUGE = 1e20;

  static Terms of(Market market, Mandate mandate) {
    Mandate.Builder given = mandate.terms;
    double min = Objects.requireNonNullElse(given.minWeight, 0.0);
    double max = Objects.requireNonNullElse(given.maxWeight, 1.0);
    double[] lower = filled(market, side("each weight", min, -NONE));
    double[] upper = filled(market, side("each weight", max, NONE));
    given.bounds.forEach(
        (asset, range) -> {
          int i = market.require(asset, "the bounds");
          lower[i] = side(asset, range.min(), -NONE);
          upper[i] = side(asset, range.max(), NONE);
        });
    double[] costs = filled(market, rate(Objects.requireNonNullElse(given.cost, 0.0), ""));
    given.costs.forEach(
        (asset, cost) ->
            costs[market.require(asset, "the trading costs")] = rate(cost, " of " + asset));
    return new Terms(
        market,
        lower,
        upper,
        constraints(market, given),
        spread(market, given.holdings, "the holdings"),
        costs,
        spread(market, given.benchmark, "the benchmark"),
        given.benchmark != null);
  }

  private static List<Constraint> constraints(Market market, Mandate.Builder given) {
    List<Constraint> all = new ArrayList<>();
    int[] everyAsset = IntStream.range(0, market.assets().size()).toArray();
    Mandate.Range net = Objects.requireNonNullElse(given.net, new Mandate.Range(1, 1));
    all.add(constraint(Limit.Kind.NET, "net weight", everyAsset, filled(market, 1), net));
    given.rowLimits.forEach(
        (name, range) -> {
          Mandate.Row row = given.rows.get(name);
          if (row == null) {
            throw new IllegalArgumentException("no group or exposure is named '" + name + "'");
          }
          int[] assets = new int[row.coefficients().size()];
          double[] values = new double[assets.length];
          int slot = 0;
          for (Map.Entry<String, Double> entry : row.coefficients().entrySet()) {
            assets[slot] = market.require(entry.getKey(), name);
            values[slot++] = finite(entry, name);
          }
          all.add(constraint(row.kind(), name, assets, values, range));
        });
    addCap(all, Limit.Kind.GROSS, "gross weight", given.gross);
    addCap(all, Limit.Kind.TURNOVER, "turnover", given.turnover);
    return all;
  }

  private static void addCap(
      List<Constraint> all, Limit.Kind kind, String name, @Nullable Double max) {
    if (max != null && max != NONE) {
      Inputs.require(max >= 0, "the limit on " + name + " must be 0 or more, not " + max);
      all.add(constraint(kind, name, new int[0], new double[0], new Mandate.Range(-NONE, max)));
    }
  }

  private static Constraint constraint(
      Limit.Kind kind, String name, int[] assets, double[] values, Mandate.Range range) {
    return new Constraint(
        kind, name, assets, values, side(name, range.min(), -NONE), side(name, range.max(), NONE));
  }

  private static double side(String name, double value, double absent) {
    if (Math.abs(value) < HUGE) {
      return value;
    }
    Inputs.require(
        value * absent > 0,
        "the " + (absent > 0 ? "maximum" : "minimum") + " of " + name + " is " + value);
    return absent;
  }

  private static double rate(double cost, String owner) {
    if (!(cost >= 0 && Double.isFinite(cost))) {
      throw new IllegalArgumentException(
          "the trading cost" + owner + " must be 0 or more, not " + cost);
    }
    return cost;
  }

  private static double finite(Map.Entry<String, Double> entry, String where) {
    if (!(Math.abs(entry.getValue()) < HUGE)) {
      throw new IllegalArgumentException(
          "the value of " + entry.getKey() + " in " + where + " is " + entry.getValue());
    }
    return entry.getValue();
  }

  private static double[] spread(Market market, @Nullable Map<String, Double> values, String what) {
    double[] spread = filled(market, 0);
    if (values != null) {
      for (Map.Entry<String, Double> entry : values.entrySet()) {
        spread[market.require(entry.getKey(), what)] = finite(entry, what);
      }
    }
    return spread;
  }

  static double[] filled(Market market, double value) {
    double[] values = new double[market.assets().size()];
    Arrays.fill(values, value);
    return values;
  }

  Terms withLimits(double[] newLower, double[] newUpper, List<Constraint> rows) {
    return new Terms(market, newLower, newUpper, rows, holdings, costs, benchmark, tracks);
  }

  /** The position of the constraint of a kind, or -1. */
  int find(Limit.Kind kind) {
    return constraints.stream().map(Constraint::kind).toList().indexOf(kind);
  }

  double tradingCost(double[] weights) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += costs[i] * Math.abs(weights[i] - holdings[i]);
    }
    return sum;
  }
}
