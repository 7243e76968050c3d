package io.qpivot.portfolio;

import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.Spellings;
import io.qpivot.portfolio.Mandate.Range;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The meaning of the columns of a table with one account a row, wherever the table comes from.
 *
 * <p>{@value #ID} and {@value #GOAL} hold text; a goal is min-variance or max-sharpe. The rest hold
 * numbers: target_return, target_risk or risk_aversion as the goal; risk_free_rate, min_weight,
 * max_weight, net, gross, turnover, cost, borrow_cost, max_risk, max_tracking_error and max_active;
 * hold:ASSET, benchmark:ASSET, against:ASSET and impact:ASSET; min:NAME and max:NAME for an asset,
 * a group or an exposure, perhaps as active:NAME; and soft:NAME. An empty cell leaves the shared
 * value. A plain column may end in _bps, for basis points. Names match across letter case where
 * that leaves no doubt.
 */
public final class AccountColumns {
  /** The column that names the account. */
  public static final String ID = "account";

  /** The column that names a goal without a number. */
  public static final String GOAL = "goal";

  private static final List<String> NUMBERED_GOALS =
      List.of("target_return", "target_risk", "risk_aversion");
  private static final List<String> SETTINGS =
      List.of(
          "risk_free_rate",
          "min_weight",
          "max_weight",
          "net",
          "gross",
          "turnover",
          "cost",
          "borrow_cost",
          "max_risk",
          "max_tracking_error",
          "max_active");
  private static final List<String> PLAIN =
      Stream.concat(NUMBERED_GOALS.stream(), SETTINGS.stream()).toList();
  private static final Set<String> PREFIXES =
      Set.of("hold", "benchmark", "against", "impact", "min", "max", "soft");
  private static final Range OPEN = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  private static final String BASIS_POINTS = "_*\\(?bps?\\)?$";

  /**
   * A column's numbers are divided by its unit; one with a fault is refused in the rows that use
   * it.
   */
  private record Column(String key, String name, double unit, String fault) {}

  private final List<Column> columns = new ArrayList<>();
  private final boolean[] isHolding;
  private final Mandate shared;
  private final Goal sharedGoal;

  /**
   * Takes the names of the columns that hold numbers.
   *
   * @throws IllegalArgumentException if one has no meaning
   */
  public AccountColumns(List<String> names, Market market, Mandate shared, Goal sharedGoal) {
    this.shared = shared;
    isHolding = new boolean[names.size()];
    this.sharedGoal = sharedGoal;
    Spellings rows = new Spellings(shared.terms.rows.keySet());
    Spellings assets =
        new Spellings(
            Stream.concat(market.assets().stream(), shared.terms.outside.stream()).toList());
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      int colon = name.indexOf(':');
      String key =
          colon < 0 ? keyOf(name).replaceFirst(BASIS_POINTS, "") : keyOf(name.substring(0, colon));
      if (!(colon < 0 ? PLAIN : PREFIXES).contains(key)) {
        throw new IllegalArgumentException(
            "the column '"
                + name
                + "' has no meaning; columns are account, goal, "
                + String.join(", ", PLAIN)
                + ", hold:ASSET, benchmark:ASSET, against:ASSET, impact:ASSET, min:NAME, max:NAME and soft:NAME");
      }
      String whole = colon < 0 ? "" : name.substring(colon + 1).strip();
      boolean namesLimit = key.startsWith("m") || key.equals("soft");
      String given = namesLimit && !rows.has(whole) ? Mandate.subject(whole) : whole;
      boolean limitsRow =
          namesLimit
              && rows.knows(given)
              && (rows.resolve(given).equals(given) || !assets.knows(given));
      String subject =
          (given.equals(whole) ? "" : Mandate.ACTIVE) + (limitsRow ? rows : assets).resolve(given);
      Inputs.require(seen.add(key + ":" + subject), "two columns are named '" + name + "'");
      boolean known =
          colon < 0
              || limitsRow
              || assets.knows(given)
              || (key.equals("soft") && Mandate.PLAIN_LIMITS.contains(given));
      isHolding[columns.size()] = key.equals("hold");
      columns.add(
          new Column(
              key,
              subject,
              colon < 0 && !key.equals(keyOf(name)) ? 1e4 : 1,
              known ? "" : "the column '" + name + "' names no asset, group or exposure"));
    }
  }

  /** A column's name as it is compared: in lower case, with underscores between its words. */
  public static String keyOf(String name) {
    return name.strip().toLowerCase(Locale.ROOT).replace('-', '_').replace(' ', '_');
  }

  /**
   * Returns the account of one row.
   *
   * @param goal empty if the row has none
   * @param values in the order of the names, with NaN for an empty cell
   * @throws IllegalArgumentException if the row makes no sense
   */
  public Account read(String id, String goal, double[] values) {
    Map<String, Double> plain = new HashMap<>();
    Map<String, Map<String, Double>> byPrefix = new HashMap<>();
    boolean holds = false;
    for (int k = 0; k < values.length; k++) {
      // One holding of 0 says that the account has its own; the others add nothing.
      if (Double.isNaN(values[k]) || (values[k] == 0 && holds && isHolding[k])) {
        continue;
      }
      Column column = columns.get(k);
      holds |= isHolding[k] && column.fault.isEmpty();
      if (!column.fault.isEmpty()) {
        Inputs.require(
            values[k] == 0 && !column.key.startsWith("m") && !column.key.equals("soft"),
            column.fault);
      } else if (column.name.isEmpty()) {
        plain.put(column.key, values[k] / column.unit);
      } else {
        byPrefix
            .computeIfAbsent(column.key, key -> new LinkedHashMap<>())
            .put(column.name, values[k]);
      }
    }
    return new Account(id, overrides(plain, byPrefix), goal(keyOf(goal), plain));
  }

  private Mandate overrides(Map<String, Double> plain, Map<String, Map<String, Double>> byPrefix) {
    Mandate.Builder own = Mandate.builder();

    own.minWeight = plain.get("min_weight");
    own.maxWeight = plain.get("max_weight");
    own.gross = plain.get("gross");
    own.turnover = plain.get("turnover");
    own.cost = plain.get("cost");
    Double net = plain.get("net");
    own.net = net == null ? null : new Range(net, net);
    own.borrowCost = plain.get("borrow_cost");
    own.maxRisk = plain.get("max_risk");
    own.maxTrackingError = plain.get("max_tracking_error");
    own.maxActive = plain.get("max_active");
    Optional.ofNullable(byPrefix.get("hold")).ifPresent(own::holdings);
    Optional.ofNullable(byPrefix.get("benchmark")).ifPresent(own::benchmark);
    Optional.ofNullable(byPrefix.get("against")).ifPresent(own::against);
    byPrefix.getOrDefault("impact", Map.of()).forEach(own::impact);
    byPrefix.getOrDefault("soft", Map.of()).forEach(own::soft);
    Inputs.require(
        Stream.of(own.holdings, own.benchmark, own.against).noneMatch(Doubts::areAmounts),
        "the weights under hold:, benchmark: or against: look like percent or money; write them as fractions of wealth, or with % signs");
    Mandate.Builder merged = shared.overriddenBy(own.build()).terms;
    Map<String, Double> least = byPrefix.getOrDefault("min", Map.of());
    Map<String, Double> most = byPrefix.getOrDefault("max", Map.of());
    for (Map<String, Double> side : List.of(least, most)) {
      for (String name : side.keySet()) {
        boolean row = merged.rows.containsKey(name);
        boolean active = !row && name.startsWith(Mandate.ACTIVE);
        Range before =
            active
                ? merged.activeLimits.getOrDefault(Mandate.subject(name), OPEN)
                : row ? merged.rowLimits.getOrDefault(name, OPEN) : merged.rangeOf(name);
        Range range =
            new Range(
                least.getOrDefault(name, before.min()), most.getOrDefault(name, before.max()));
        if (active) {
          own.activeLimit(Mandate.subject(name), range.min(), range.max());
        } else if (row) {
          own.limit(name, range.min(), range.max());
        } else if (merged.bounds.containsKey(name)) {
          own.bounds.put(name, range.within(own.minWeight, own.maxWeight));
        } else {
          (side == least ? own.floors : own.caps).put(name, side.get(name));
        }
      }
    }
    return own.build();
  }

  /** A goal with a number may also be named, as long as its number is there. */
  private Goal goal(String named, Map<String, Double> plain) {
    double rate = plain.getOrDefault("risk_free_rate", sharedGoal.riskFreeRate());
    List<String> numbered = NUMBERED_GOALS.stream().filter(plain::containsKey).toList();
    List<Goal> goals = new ArrayList<>();
    for (String key : numbered) {
      Goal.Kind kind = Goal.Kind.valueOf(key.toUpperCase(Locale.ROOT));
      goals.add(new Goal(kind, plain.getOrDefault(key, 0.0), rate));
    }
    if (named.equals("min_variance") || named.equals("max_sharpe")) {
      goals.add(named.equals("max_sharpe") ? Goal.maxSharpe(rate) : Goal.minVariance());
    } else if (!named.isEmpty() && !numbered.contains(named)) {
      throw new IllegalArgumentException(
          "the goal '"
              + named
              + "' is neither min-variance nor max-sharpe; other goals have a column for their number");
    }
    Inputs.require(goals.size() <= 1, "the account has more than one goal");
    return (goals.isEmpty() ? sharedGoal : goals.get(0)).withRiskFreeRate(rate);
  }
}
