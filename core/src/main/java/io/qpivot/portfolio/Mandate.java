package io.qpivot.portfolio;

import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a portfolio, by asset name and in fractions of wealth. It is immutable, plain data.
 * Unless set otherwise, each weight lies from 0 to 1 and the weights add up to 1. An infinite limit
 * is none. Names and numbers are checked when the mandate meets a market.
 */
public final class Mandate implements Serializable {
  private static final long serialVersionUID = 1;

  record Range(double min, double max) implements Serializable {}

  record Row(Limit.Kind kind, Map<String, Double> coefficients) implements Serializable {}

  /** What has been set; null or absent is what has not. A built mandate's never changes. */
  final Builder terms;

  private Mandate(Builder terms) {
    this.terms = terms;
  }

  /** Returns the mandate that sets nothing: long only and fully invested. */
  public static Mandate defaults() {
    return builder().build();
  }

  /** Starts a mandate. */
  public static Builder builder() {
    return new Builder();
  }

  /** Starts a variation of this mandate. */
  public Builder toBuilder() {
    return new Builder().add(terms);
  }

  /** Returns this mandate with everything that another one sets; holdings are replaced whole. */
  public Mandate overriddenBy(Mandate overrides) {
    return new Mandate(toBuilder().add(overrides.terms));
  }

  /**
   * Returns this mandate without any mention of other assets, for a universe that changes. Their
   * holdings and benchmark weights are dropped, and the rest are not scaled up.
   */
  public Mandate restrictedTo(Collection<String> assets) {
    Set<String> kept = new HashSet<>(assets);
    Builder less = toBuilder();
    less.bounds.keySet().retainAll(kept);
    less.costs.keySet().retainAll(kept);
    less.rows.replaceAll((name, row) -> new Row(row.kind, only(kept, row.coefficients)));
    less.holdings = less.holdings == null ? null : only(kept, less.holdings);
    less.benchmark = less.benchmark == null ? null : only(kept, less.benchmark);
    return new Mandate(less);
  }

  private static Map<String, Double> only(Set<String> kept, Map<String, Double> values) {
    Map<String, Double> copy = new LinkedHashMap<>(values);
    copy.keySet().retainAll(kept);
    return copy;
  }

  /** Collects the terms of a mandate. A later call replaces an earlier one for the same thing. */
  @SuppressWarnings("serial")
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1;

    final Map<String, Range> bounds = new LinkedHashMap<>();
    final Map<String, Row> rows = new LinkedHashMap<>();
    final Map<String, Range> rowLimits = new LinkedHashMap<>();
    final Map<String, Double> costs = new LinkedHashMap<>();
    @Nullable Double minWeight;
    @Nullable Double maxWeight;
    @Nullable Range net;
    @Nullable Double gross;
    @Nullable Double turnover;
    @Nullable Double cost;
    @Nullable Map<String, Double> holdings;
    @Nullable Map<String, Double> benchmark;

    private Builder() {}

    private Builder add(Builder other) {
      bounds.putAll(other.bounds);
      rows.putAll(other.rows);
      rowLimits.putAll(other.rowLimits);
      costs.putAll(other.costs);
      minWeight = other.minWeight != null ? other.minWeight : minWeight;
      maxWeight = other.maxWeight != null ? other.maxWeight : maxWeight;
      net = other.net != null ? other.net : net;
      gross = other.gross != null ? other.gross : gross;
      turnover = other.turnover != null ? other.turnover : turnover;
      cost = other.cost != null ? other.cost : cost;
      holdings = other.holdings != null ? other.holdings : holdings;
      benchmark = other.benchmark != null ? other.benchmark : benchmark;
      return this;
    }

    /** Sets the least weight of the assets without bounds of their own. Below 0 allows shorting. */
    public Builder minWeight(double min) {
      minWeight = min;
      return this;
    }

    /** Sets the greatest weight of the assets without bounds of their own. */
    public Builder maxWeight(double max) {
      maxWeight = max;
      return this;
    }

    /** Gives one asset bounds of its own. */
    public Builder bounds(String asset, double min, double max) {
      bounds.put(asset, new Range(min, max));
      return this;
    }

    /**
     * Limits the sum of some assets' weights. Groups may overlap, so several groupings can apply at
     * once. Groups and exposures share one set of names.
     */
    public Builder group(String name, Collection<String> members, double min, double max) {
      Map<String, Double> ones = new LinkedHashMap<>();
      members.forEach(member -> ones.put(member, 1.0));
      rows.put(name, new Row(Limit.Kind.GROUP, NamedValues.of(ones)));
      return limit(name, min, max);
    }

    /** Limits the sum of the weights times coefficients, which are 0 for assets left out. */
    public Builder exposure(String name, Map<String, Double> coefficients, double min, double max) {
      rows.put(name, new Row(Limit.Kind.EXPOSURE, NamedValues.of(coefficients)));
      return limit(name, min, max);
    }

    /** Sets new limits on a group or exposure, which an overridden mandate may define. */
    public Builder limit(String name, double min, double max) {
      rowLimits.put(name, new Range(min, max));
      return this;
    }

    /** Limits the sum of all weights. */
    public Builder net(double min, double max) {
      net = new Range(min, max);
      return this;
    }

    /** Limits the sum of the weights' magnitudes: 1.6 for a 130/30 portfolio. */
    public Builder gross(double max) {
      gross = max;
      return this;
    }

    /** Measures risk as tracking error against these weights. Limits stay on the whole weights. */
    public Builder benchmark(Map<String, Double> weights) {
      benchmark = NamedValues.of(weights);
      return this;
    }

    /** Sets the current weights. Assets left out are not held. */
    public Builder holdings(Map<String, Double> weights) {
      holdings = NamedValues.of(weights);
      return this;
    }

    /** Limits two-way turnover, purchases plus sales: replacing a whole portfolio counts 2. */
    public Builder turnover(double max) {
      turnover = max;
      return this;
    }

    /** Sets the cost of each unit bought or sold, for the assets without a rate of their own. */
    public Builder tradingCost(double rate) {
      cost = rate;
      return this;
    }

    /** Gives one asset a trading cost of its own. */
    public Builder tradingCost(String asset, double rate) {
      costs.put(asset, rate);
      return this;
    }

    /** Returns the mandate. The builder stays usable. */
    public Mandate build() {
      return new Mandate(new Builder().add(this));
    }
  }
}
