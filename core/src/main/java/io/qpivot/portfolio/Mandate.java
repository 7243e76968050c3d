package io.qpivot.portfolio;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The limits on a portfolio, by asset name and in fractions of wealth. It is immutable, plain data.
 * Unless set otherwise, each weight lies from 0 to 1 and the weights add up to 1. An infinite limit
 * is none. Names and numbers are checked when the mandate meets a market.
 */
public final class Mandate implements Serializable {
  private static final long serialVersionUID = 1;

  /** Before the name of a limit, this says that it is on the difference from a benchmark. */
  public static final String ACTIVE = "active:";

  /** The names under which the limits that have none of their own are made soft. */
  static final Set<String> PLAIN_LIMITS = Set.of("turnover", "gross", "risk", "tracking-error");

  record Range(double min, double max) implements Serializable {
    Range within(@Nullable Double floor, @Nullable Double cap) {
      return new Range(
          floor == null ? min : Math.max(min, floor), cap == null ? max : Math.min(max, cap));
    }
  }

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

  /**
   * Returns this mandate with everything that another one sets; holdings are replaced whole. The
   * other's limits on every weight also hold for the assets that have bounds of their own here.
   */
  public Mandate overriddenBy(Mandate overrides) {
    Builder merged = toBuilder();
    merged.bounds.replaceAll(
        (asset, range) -> range.within(overrides.terms.minWeight, overrides.terms.maxWeight));
    merged.add(overrides.terms);
    return new Mandate(merged.without(Set.copyOf(merged.outside)));
  }

  /**
   * Returns this mandate for a universe that has changed. Holdings of other assets, also an
   * account's, are sold, which counts as turnover and is paid for. A benchmark's remaining weights
   * are scaled up to the same sum. A result's warnings name both.
   */
  public Mandate restrictedTo(Collection<String> assets) {
    Set<String> others = new HashSet<>();
    terms.byAsset().forEach(values -> others.addAll(values.keySet()));
    terms.rows.values().forEach(row -> others.addAll(row.coefficients.keySet()));
    Stream.concat(
            terms.activeLimits.keySet().stream(),
            terms.penalties.keySet().stream().map(Mandate::subject))
        .filter(name -> !terms.rows.containsKey(name) && !PLAIN_LIMITS.contains(name))
        .forEach(others::add);
    assets.forEach(others::remove);
    return without(others);
  }

  /**
   * As {@link #restrictedTo}, but takes the assets that are lost, which an account may still hold.
   */
  public Mandate without(Collection<String> assets) {
    return new Mandate(toBuilder().without(Set.copyOf(assets)));
  }

  /** A limit's name without {@link #ACTIVE}. */
  static String subject(String name) {
    return name.startsWith(ACTIVE) ? name.substring(ACTIVE.length()) : name;
  }

  /**
   * What a user should know: forced sales, lost weights, and numbers that may be in other units.
   */
  public List<String> warnings(Goal goal) {
    return Doubts.about(terms, goal);
  }

  /**
   * Every limit, beside the figure that some weights give it. They are in the order of the market's
   * assets.
   */
  public List<Usage> usage(Market market, double[] weights) {
    return Usage.of(market, this, weights);
  }

  /** The current weights, with those of assets that the universe has lost. */
  public Map<String, Double> holdings() {
    Map<String, Double> all =
        new LinkedHashMap<>(terms.holdings == null ? Map.of() : terms.holdings);
    all.putAll(terms.sold);
    return all;
  }

  /** The benchmark's weights; empty without one. */
  public Map<String, Double> benchmark() {
    return terms.benchmark == null ? Map.of() : Collections.unmodifiableMap(terms.benchmark);
  }

  /** Collects the terms of a mandate. A later call replaces an earlier one for the same thing. */
  @SuppressWarnings("serial")
  public static final class Builder implements Serializable {
    private static final long serialVersionUID = 1;

    final Map<String, Range> bounds = new LinkedHashMap<>();

    final Map<String, Row> rows = new LinkedHashMap<>();
    final Map<String, Range> rowLimits = new LinkedHashMap<>();
    final Map<String, Range> activeLimits = new LinkedHashMap<>();
    final Map<String, Double> penalties = new LinkedHashMap<>();

    /** Mandates share these, however long they are, and a builder copies one to change it. */
    Map<String, Double> floors = new LinkedHashMap<>();

    Map<String, Double> caps = new LinkedHashMap<>();
    Map<String, Double> costs = new LinkedHashMap<>();
    Map<String, Double> impacts = new LinkedHashMap<>();

    /** The assets that the universe has lost, and what the mandate said of them. */
    final Set<String> outside = new HashSet<>();

    final Map<String, Double> sold = new LinkedHashMap<>();
    final Map<String, Double> saleCosts = new HashMap<>();
    final Map<String, Double> saleImpacts = new HashMap<>();
    final Set<String> unmatched = new LinkedHashSet<>();
    final Set<String> unmet = new LinkedHashSet<>();

    @Nullable Double minWeight;
    @Nullable Double maxWeight;
    @Nullable Range net;
    @Nullable Double gross;
    @Nullable Double turnover;
    @Nullable Double cost;
    @Nullable Double borrowCost;
    @Nullable Double maxRisk;
    @Nullable Double maxTrackingError;
    @Nullable Double maxActive;
    @Nullable Map<String, Double> against;
    @Nullable Map<String, Double> holdings;
    @Nullable Map<String, Double> benchmark;

    private Builder() {}

    private Builder add(Builder other) {
      other.bounds.forEach((asset, range) -> bounds(asset, range.min, range.max));
      floors = NamedValues.union(floors, other.floors);
      caps = NamedValues.union(caps, other.caps);
      rows.putAll(other.rows);
      rowLimits.putAll(other.rowLimits);
      activeLimits.putAll(other.activeLimits);
      penalties.putAll(other.penalties);
      costs = NamedValues.union(costs, other.costs);
      impacts = NamedValues.union(impacts, other.impacts);
      minWeight = either(other.minWeight, minWeight);
      maxWeight = either(other.maxWeight, maxWeight);
      net = either(other.net, net);
      gross = either(other.gross, gross);
      turnover = either(other.turnover, turnover);
      cost = either(other.cost, cost);
      borrowCost = either(other.borrowCost, borrowCost);
      maxRisk = either(other.maxRisk, maxRisk);
      maxTrackingError = either(other.maxTrackingError, maxTrackingError);
      maxActive = either(other.maxActive, maxActive);
      against = either(other.against, against);
      if (other.holdings != null) {
        holdings = other.holdings;
        sold.clear();
      }
      if (other.benchmark != null) {
        benchmark = other.benchmark;
        unmatched.clear();
      }
      outside.addAll(other.outside);
      sold.putAll(other.sold);
      saleCosts.putAll(other.saleCosts);
      saleImpacts.putAll(other.saleImpacts);
      unmatched.addAll(other.unmatched);
      unmet.addAll(other.unmet);
      return this;
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T second) {
      return first != null ? first : second;
    }

    private List<Map<String, ?>> byAsset() {
      return Stream.<Map<String, ?>>of(
              bounds, floors, caps, costs, impacts, holdings, benchmark, against)
          .filter(Objects::nonNull)
          .toList();
    }

    /** Copies what it changes of the maps that other mandates share. */
    private Builder without(Set<String> gone) {
      if (gone.isEmpty()) {
        return this;
      }
      for (String asset : new TreeSet<>(gone)) {
        outside.add(asset);
        saleCosts.compute(asset, (name, rate) -> costs.getOrDefault(name, rate));
        saleImpacts.compute(asset, (name, rate) -> impacts.getOrDefault(name, rate));
        Range own = bounds.getOrDefault(asset, new Range(0, 0));
        if (floors.getOrDefault(asset, own.min) > 0 || caps.getOrDefault(asset, own.max) < 0) {
          unmet.add(asset);
        }
        if (holdings != null && holdings.getOrDefault(asset, 0.0) != 0) {
          sold.put(asset, holdings.get(asset));
        }
        if (Stream.of(benchmark, against)
            .anyMatch(index -> index != null && index.getOrDefault(asset, 0.0) != 0)) {
          unmatched.add(asset);
        }
      }
      bounds.keySet().removeAll(gone);
      activeLimits.keySet().removeIf(name -> gone.contains(name) && !rows.containsKey(name));
      penalties
          .keySet()
          .removeIf(name -> gone.contains(subject(name)) && !rows.containsKey(subject(name)));
      floors = less(floors, gone);
      caps = less(caps, gone);
      costs = less(costs, gone);
      impacts = less(impacts, gone);
      rows.replaceAll(
          (name, row) ->
              gone.stream().anyMatch(row.coefficients::containsKey)
                  ? new Row(row.kind, less(row.coefficients, gone))
                  : row);
      holdings = holdings == null ? null : less(holdings, gone);
      benchmark = benchmark == null ? null : rescaled(benchmark, gone);
      against = against == null ? null : rescaled(against, gone);
      return this;
    }

    private static Map<String, Double> less(Map<String, Double> values, Set<String> gone) {
      if (gone.stream().noneMatch(values::containsKey)) {
        return values;
      }
      Map<String, Double> copy = new LinkedHashMap<>(values);
      gone.forEach(copy::remove);
      return NamedValues.of(copy);
    }

    /** The long and the short side each keep their sum. */
    private static Map<String, Double> rescaled(Map<String, Double> weights, Set<String> gone) {
      if (gone.stream().noneMatch(weights::containsKey)) {
        return weights;
      }
      Map<String, Double> rest = new LinkedHashMap<>(less(weights, gone));
      double longs = side(weights, 1) / side(rest, 1);
      double shorts = side(weights, -1) / side(rest, -1);
      rest.replaceAll((asset, weight) -> weight == 0 ? 0 : weight * (weight > 0 ? longs : shorts));
      return NamedValues.of(rest);
    }

    private static double side(Map<String, Double> weights, int sign) {
      return weights.values().stream().mapToDouble(weight -> Math.max(0, sign * weight)).sum();
    }

    /** The turnover of the holdings that the universe has lost. */
    double saleTurnover() {
      return side(sold, 1) + side(sold, -1);
    }

    double saleCost() {
      return sold.entrySet().stream()
          .mapToDouble(sale -> costOfTrade(sale.getKey(), Math.abs(sale.getValue())))
          .sum();
    }

    /** What a purchase or a sale of this size costs, with its market impact. */
    double costOfTrade(String asset, double size) {
      double impact = impacts.getOrDefault(asset, saleImpacts.getOrDefault(asset, 0.0));
      return size * (costOf(asset) + impact * Math.sqrt(size));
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

    /** Limits one asset's weight from below, beside a least weight that was set for all. */
    public Builder minWeight(String asset, double min) {
      floors = NamedValues.editable(floors);
      floors.put(asset, min);
      return this;
    }

    /** Limits one asset's weight from above, beside a greatest weight that was set for all. */
    public Builder maxWeight(String asset, double max) {
      caps = NamedValues.editable(caps);
      caps.put(asset, max);
      return this;
    }

    /** Gives one asset bounds of its own, in place of those for all. */
    public Builder bounds(String asset, double min, double max) {
      if (floors.containsKey(asset) || caps.containsKey(asset)) {
        floors = NamedValues.editable(floors);
        caps = NamedValues.editable(caps);
        floors.remove(asset);
        caps.remove(asset);
      }
      bounds.put(asset, new Range(min, max));
      return this;
    }

    Range rangeOfEvery() {
      return new Range(minWeight == null ? 0 : minWeight, maxWeight == null ? 1 : maxWeight);
    }

    /** Every limit that was set holds; 0 and 1 only stand in for none. */
    Range rangeOf(String asset) {
      Range own = bounds.get(asset);
      Double floor = floors.get(asset);
      Double cap = caps.get(asset);
      Range wide =
          own != null
              ? own
              : new Range(
                  minWeight != null ? minWeight : floor != null ? floor : 0,
                  maxWeight != null ? maxWeight : cap != null ? cap : 1);
      return wide.within(floor, cap);
    }

    double costOf(String asset) {
      return costs.getOrDefault(asset, saleCosts.getOrDefault(asset, cost == null ? 0 : cost));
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
      unmatched.clear();
      return this;
    }

    /** Sets the current weights. Assets left out are not held. */
    public Builder holdings(Map<String, Double> weights) {
      holdings = NamedValues.of(weights);
      sold.clear();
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
      costs = NamedValues.editable(costs);
      costs.put(asset, rate);
      return this;
    }

    /** Gives an asset market impact: the return loses this rate times |trade|^1.5. */
    public Builder impact(String asset, double rate) {
      impacts = NamedValues.editable(impacts);
      impacts.put(asset, rate);
      return this;
    }

    /** Sets what the return loses for each unit held short. */
    public Builder borrowCost(double rate) {
      borrowCost = rate;
      return this;
    }

    /**
     * Caps the standard deviation of the return, also where the goal's risk is a tracking error.
     */
    public Builder maxRisk(double max) {
      maxRisk = max;
      return this;
    }

    /** Caps the tracking error from the weights of {@link #against}. */
    public Builder maxTrackingError(double max) {
      maxTrackingError = max;
      return this;
    }

    /**
     * Sets the weights that the tracking error and active limits are measured from; by default
     * those of {@link #benchmark}. The goal's own risk stays as it is.
     */
    public Builder against(Map<String, Double> weights) {
      against = NamedValues.of(weights);
      return this;
    }

    /** Keeps every weight within this distance of its weight in {@link #against}. */
    public Builder maxActive(double max) {
      maxActive = max;
      return this;
    }

    /** Limits a group, an exposure or an asset, less its value in {@link #against}. */
    public Builder activeLimit(String name, double min, double max) {
      activeLimits.put(name, new Range(min, max));
      return this;
    }

    /**
     * Lets a limit be broken, at a loss of return for each unit; an infinite one keeps it hard. An
     * asset with soft bounds still cannot be shorter than they or 0 allow.
     *
     * @param name a group, an exposure or an asset, which covers its active limit too; that limit
     *     alone, after {@link Mandate#ACTIVE}; or "turnover", "gross", "risk" or "tracking-error"
     */
    public Builder soft(String name, double penalty) {
      penalties.put(name, penalty);
      return this;
    }

    /** Returns the mandate. The builder stays usable. */
    public Mandate build() {
      return new Mandate(new Builder().add(this).without(Set.copyOf(outside)));
    }
  }
}
