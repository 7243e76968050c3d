package io.qpivot.portfolio;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Inputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a mandate against a market, and turns its names into indices. */
final class Layout {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The engine takes a limit of this magnitude as infinite. */
  private static final double HUGE = 1e20;

  private final Market market;
  private final Mandate.Builder given;
  private final Placements placements;
  private final double[] lower;
  private final double[] upper;
  private final double[] benchmark;
  private final double @Nullable [] against;
  private final List<Constraint> rows = new ArrayList<>();

  private Layout(Market market, Mandate mandate, Placements placements) {
    this.market = market;
    this.placements = placements;
    given = mandate.terms;
    Mandate.Range every = given.rangeOfEvery();
    lower = market.universe.filled(side("each weight", every.min(), -NONE));
    upper = market.universe.filled(side("each weight", every.max(), NONE));
    benchmark = spread(given.benchmark, "the benchmark");
    against =
        given.against != null
            ? spread(given.against, "the weights to compare against")
            : given.benchmark != null ? benchmark : null;
  }

  static Terms of(Market market, Mandate mandate) {
    return of(market, mandate, new Placements());
  }

  static Terms of(Market market, Mandate mandate, Placements placements) {
    placements.start(market);
    return new Layout(market, mandate, placements).terms();
  }

  private Terms terms() {
    setBounds();
    add(
        Constraint.Kind.NET,
        "net weight",
        Column.of(market.universe.filled(1)),
        Objects.requireNonNullElse(given.net, new Mandate.Range(1, 1)),
        NONE,
        0);
    given.rowLimits.forEach((name, range) -> addRow(name, range, false));
    given.activeLimits.forEach((name, range) -> addRow(name, range, true));
    given.penalties.keySet().forEach(this::soften);
    addCap(Constraint.Kind.GROSS, "gross weight", "gross", given.gross, 0);
    addCap(Constraint.Kind.TURNOVER, "turnover", "turnover", given.turnover, given.saleTurnover());
    addCap(Constraint.Kind.RISK, "risk", "risk", given.maxRisk, 0);
    addCap(
        Constraint.Kind.TRACKING_ERROR,
        "tracking error",
        "tracking-error",
        given.maxTrackingError,
        0);
    Charges charges =
        new Charges(
            rates(given.costs, given.cost, "trading cost"),
            rates(given.impacts, null, "market impact"),
            rate(given.borrowCost, "cost of borrowing"));
    return new Terms(
        market.universe,
        lower,
        upper,
        rows,
        spread(given.holdings, "the holdings"),
        charges,
        benchmark,
        given.benchmark != null,
        against);
  }

  /** As {@link Mandate.Builder#rangeOf} says, and then within reach of the benchmark. */
  private void setBounds() {
    placements.forEach(
        given.floors,
        "the bounds",
        (i, min) ->
            lower[i] = side(i, given.minWeight == null ? min : Math.max(min, lower[i]), -NONE));
    placements.forEach(
        given.caps,
        "the bounds",
        (i, max) ->
            upper[i] = side(i, given.maxWeight == null ? max : Math.min(max, upper[i]), NONE));
    boolean alone = given.floors.isEmpty() && given.caps.isEmpty();
    int i = -1;
    for (Map.Entry<String, Mandate.Range> own : given.bounds.entrySet()) {
      i = market.require(own.getKey(), i + 1, "the bounds");
      Mandate.Range range = alone ? own.getValue() : given.rangeOf(own.getKey());
      lower[i] = side(i, range.min(), -NONE);
      upper[i] = side(i, range.max(), NONE);
    }
    if (isLimit(given.maxActive, "active weights")) {
      double[] centre = requireAgainst("active weights");
      double room = Objects.requireNonNull(given.maxActive);
      Arrays.setAll(lower, j -> Math.max(lower[j], centre[j] - room));
      Arrays.setAll(upper, j -> Math.min(upper[j], centre[j] + room));
    }
  }

  private void addRow(String name, Mandate.Range range, boolean isActive) {
    Mandate.Row row = given.rows.get(name);
    if (row == null && !(isActive && market.indexOf(name) >= 0)) {
      throw new IllegalArgumentException(
          "no " + (isActive ? "asset, " : "") + "group or exposure is named '" + name + "'");
    }
    Column coefficients =
        row == null ? unit(market.indexOf(name)) : placements.column(row.coefficients(), name);
    Constraint.Kind kind =
        row == null
            ? Constraint.Kind.ASSET
            : row.kind() == Limit.Kind.GROUP ? Constraint.Kind.GROUP : Constraint.Kind.EXPOSURE;
    String own = isActive ? Mandate.ACTIVE + name : name;
    add(
        kind,
        own,
        coefficients,
        range,
        given.penalties.getOrDefault(own, given.penalties.getOrDefault(name, NONE)),
        isActive ? coefficients.dot(requireAgainst(own)) : 0);
  }

  private Column unit(int asset) {
    return Column.of(lower.length, new int[] {asset}, new double[] {1});
  }

  /** Checks the name of a soft limit. If it is an asset's, its bounds become a row. */
  private void soften(String name) {
    double penalty = given.penalties.getOrDefault(name, NONE);
    Inputs.require(penalty >= 0, "the penalty on " + name + " must be 0 or more, not " + penalty);
    if (Mandate.PLAIN_LIMITS.contains(name)
        || given.rows.containsKey(name)
        || given.rows.containsKey(Mandate.subject(name))) {
      return;
    }
    int i = market.indexOf(Mandate.subject(name));
    Inputs.require(
        i >= 0,
        "the soft limit '"
            + name
            + "' is no asset, group or exposure, nor turnover, gross, risk or tracking-error");
    if (penalty < NONE && !name.startsWith(Mandate.ACTIVE)) {
      add(Constraint.Kind.ASSET, name, unit(i), new Mandate.Range(lower[i], upper[i]), penalty, 0);
      lower[i] = Math.min(lower[i], 0);
      upper[i] = NONE;
    }
  }

  private void addCap(
      Constraint.Kind kind, String name, String key, @Nullable Double max, double spent) {
    if (isLimit(max, name)) {
      if (kind == Constraint.Kind.TRACKING_ERROR) {
        requireAgainst("the tracking error");
      }
      add(
          kind,
          name,
          Column.EMPTY,
          new Mandate.Range(-NONE, Objects.requireNonNull(max) - spent),
          given.penalties.getOrDefault(key, NONE),
          0);
    }
  }

  private static boolean isLimit(@Nullable Double max, String name) {
    if (max != null && !(max >= 0)) {
      throw new IllegalArgumentException("the limit on " + name + " must be 0 or more, not " + max);
    }
    return max != null && max != NONE;
  }

  private double[] requireAgainst(String limited) {
    if (against == null) {
      throw new IllegalArgumentException(
          "a limit on " + limited + " needs a benchmark, or weights to compare against");
    }
    return against;
  }

  private void add(
      Constraint.Kind kind,
      String name,
      Column coefficients,
      Mandate.Range range,
      double penalty,
      double origin) {
    rows.add(
        new Constraint(
            kind,
            name,
            coefficients,
            side(name, range.min(), -NONE) + origin,
            side(name, range.max(), NONE) + origin,
            penalty,
            origin));
  }

  private double side(int asset, double value, double absent) {
    return Math.abs(value) < HUGE ? value : side(market.assets().get(asset), value, absent);
  }

  private static double side(String name, double value, double absent) {
    if (Math.abs(value) < HUGE) {
      return value;
    }
    if (!(value * absent > 0)) {
      throw new IllegalArgumentException(
          "the " + (absent > 0 ? "maximum" : "minimum") + " of " + name + " is " + value);
    }
    return absent;
  }

  private double[] rates(Map<String, Double> own, @Nullable Double ofTheRest, String what) {
    double[] rates = market.universe.filled(rate(ofTheRest, what));
    placements.forEach(
        own,
        "the " + what + "s",
        (i, rate) ->
            rates[i] =
                rate >= 0 && rate < NONE
                    ? rate
                    : rate(rate, what + " of " + market.assets().get(i)));
    return rates;
  }

  private static double rate(@Nullable Double rate, String what) {
    if (rate != null && !(rate >= 0 && rate < NONE)) {
      throw new IllegalArgumentException("the " + what + " must be 0 or more, not " + rate);
    }
    return rate == null ? 0 : rate;
  }

  private double[] spread(@Nullable Map<String, Double> values, String what) {
    double[] spread = new double[lower.length];
    if (values != null) {
      placements.column(values, what).addTo(1, spread);
    }
    return spread;
  }
}
