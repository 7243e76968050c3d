package io.qpivot.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Inputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Checks a mandate against a market, and turns its names into indices. */
final class Layout {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The engine takes a limit of this magnitude as infinite. */
  private static final double HUGE = 1e20;

  private Layout() {}

  static Terms of(Market market, Mandate mandate) {
    Mandate.Builder given = mandate.terms;
    double min = Objects.requireNonNullElse(given.minWeight, 0.0);
    double max = Objects.requireNonNullElse(given.maxWeight, 1.0);
    double[] lower = market.universe.filled(side("each weight", min, -NONE));
    double[] upper = market.universe.filled(side("each weight", max, NONE));
    given.bounds.forEach(
        (asset, range) -> {
          int i = market.require(asset, "the bounds");
          lower[i] = side(asset, range.min(), -NONE);
          upper[i] = side(asset, range.max(), NONE);
        });
    double[] costs = market.universe.filled(rate(Objects.requireNonNullElse(given.cost, 0.0), ""));
    given.costs.forEach(
        (asset, cost) ->
            costs[market.require(asset, "the trading costs")] = rate(cost, " of " + asset));
    return new Terms(
        market.universe,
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
    all.add(
        constraint(Constraint.Kind.NET, "net weight", everyAsset, market.universe.filled(1), net));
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
          all.add(
              constraint(Constraint.Kind.valueOf(row.kind().name()), name, assets, values, range));
        });
    addCap(all, Constraint.Kind.GROSS, "gross weight", given.gross);
    addCap(all, Constraint.Kind.TURNOVER, "turnover", given.turnover);
    return all;
  }

  private static void addCap(
      List<Constraint> all, Constraint.Kind kind, String name, @Nullable Double max) {
    if (max != null && max != NONE) {
      Inputs.require(max >= 0, "the limit on " + name + " must be 0 or more, not " + max);
      all.add(constraint(kind, name, new int[0], new double[0], new Mandate.Range(-NONE, max)));
    }
  }

  private static Constraint constraint(
      Constraint.Kind kind, String name, int[] assets, double[] values, Mandate.Range range) {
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
    double[] spread = market.universe.filled(0);
    if (values != null) {
      for (Map.Entry<String, Double> entry : values.entrySet()) {
        spread[market.require(entry.getKey(), what)] = finite(entry, what);
      }
    }
    return spread;
  }
}
