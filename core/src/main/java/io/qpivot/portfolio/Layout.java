package io.qpivot.portfolio;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Inputs;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a mandate against a market, and turns its names into indices. */
final class Layout {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The engine takes a limit of this magnitude as infinite. */
  private static final double HUGE = 1e20;

  private Layout() {}

  static Terms of(Market market, Mandate mandate) {
    Mandate.Builder given = mandate.terms;
    Mandate.Range every = given.rangeOfEvery();
    double[] lower = market.universe.filled(side("each weight", every.min(), -NONE));
    double[] upper = market.universe.filled(side("each weight", every.max(), NONE));
    for (Map<String, ?> limits : List.of(given.bounds, given.floors, given.caps)) {
      for (String asset : limits.keySet()) {
        int i = market.require(asset, "the bounds");
        Mandate.Range range = given.rangeOf(asset);
        lower[i] = side(asset, range.min(), -NONE);
        upper[i] = side(asset, range.max(), NONE);
      }
    }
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
        new Charges(costs, market.universe.filled(0), 0),
        spread(market, given.benchmark, "the benchmark"),
        given.benchmark != null,
        null);
  }

  private static List<Constraint> constraints(Market market, Mandate.Builder given) {
    List<Constraint> all = new ArrayList<>();

    Mandate.Range net = Objects.requireNonNullElse(given.net, new Mandate.Range(1, 1));
    all.add(
        constraint(Constraint.Kind.NET, "net weight", Column.of(market.universe.filled(1)), net));
    given.rowLimits.forEach(
        (name, range) -> {
          Mandate.Row row = given.rows.get(name);
          if (row == null) {
            throw new IllegalArgumentException("no group or exposure is named '" + name + "'");
          }
          Column coefficients = Column.of(spread(market, row.coefficients(), name));
          all.add(
              constraint(Constraint.Kind.valueOf(row.kind().name()), name, coefficients, range));
        });
    addCap(all, Constraint.Kind.GROSS, "gross weight", given.gross, 0);
    addCap(all, Constraint.Kind.TURNOVER, "turnover", given.turnover, given.saleTurnover());
    return all;
  }

  private static void addCap(
      List<Constraint> all, Constraint.Kind kind, String name, @Nullable Double max, double spent) {
    if (max != null && max != NONE) {
      Inputs.require(max >= 0, "the limit on " + name + " must be 0 or more, not " + max);
      all.add(constraint(kind, name, Column.EMPTY, new Mandate.Range(-NONE, max - spent)));
    }
  }

  private static Constraint constraint(
      Constraint.Kind kind, String name, Column coefficients, Mandate.Range range) {
    return new Constraint(
        kind, name, coefficients, side(name, range.min(), -NONE), side(name, range.max(), NONE));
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

  private static double[] spread(Market market, @Nullable Map<String, Double> values, String what) {
    double[] spread = new double[market.assets().size()];
    NamedValues named = NamedValues.of(values == null ? Map.of() : values);
    int asset = -1;
    for (int slot = 0; slot < named.size(); slot++) {
      String name = named.nameAt(slot);
      double value = named.valueAt(slot);
      if (!(Math.abs(value) < HUGE)) {
        throw new IllegalArgumentException("the value of " + name + " in " + what + " is " + value);
      }
      asset = market.require(name, asset + 1, what);
      spread[asset] = value;
    }
    return spread;
  }
}
