package io.qpivot.cli.portfolio;

import io.qpivot.cli.common.Table;
import io.qpivot.cli.html.Page;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Limit;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.portfolio.Usage;
import io.qpivot.tables.internal.common.Numbers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/**
 * The page of one portfolio: its mandate, what binds, what it holds and trades, and where its risk
 * lies.
 */
final class PortfolioPage {
  private static final int MOST_ROWS = 25;
  private static final int MOST_LIMITS = 120;

  private final Page page = new Page("Portfolio");

  private PortfolioPage() {}

  static Page of(
      PortfolioAnswer answer,
      Market market,
      Goal goal,
      Map<String, Map<String, String>> groupings) {
    PortfolioPage parts = new PortfolioPage();
    Portfolio best = answer.best().portfolio();
    Table summary =
        Figures.summary(best.status(), best.message(), answer.setup().source().description());
    summary.add("Goal", Figures.goal(goal));
    parts.page.table(answer.best().withFigures(summary), false);
    Mandate mandate = answer.setup().mandate();
    parts.addMandate(
        mandate.usage(
            market, best.hasWeights() ? best.weights() : new double[best.assets().size()]),
        best.hasWeights());
    if (best.hasWeights()) {
      parts.addBinding(answer.best().bindingLimits(MOST_ROWS));
      parts.addWeights("Holdings", "Asset", best.nonzeroWeights(), mandate.benchmark());
      groupings.forEach(
          (name, groups) ->
              parts.addWeights(
                  "Weights by " + name,
                  "Group",
                  Figures.byGroup(best.nonzeroWeights(), groups),
                  Figures.byGroup(mandate.benchmark(), groups)));
      parts.addChanges(mandate.holdings(), best.nonzeroWeights());
      parts.addRisk(best, mandate.benchmark().isEmpty() ? "risk" : "tracking error", groupings);
    }
    return parts.page.notes(answer.notes());
  }

  private void addMandate(List<Usage> limits, boolean hasWeights) {
    Table table = new Table("Limit on", ">At least", ">Portfolio", ">At most");
    for (Usage limit : limits.subList(0, Math.min(MOST_LIMITS, limits.size()))) {
      DoubleFunction<String> spelt =
          value ->
              Double.isInfinite(value)
                  ? ""
                  : limit.kind() == Limit.Kind.EXPOSURE
                      ? Numbers.digits(Math.abs(value) < 1e-13 ? 0 : value, 4)
                      : Numbers.percent(value);
      table.add(
          limit.name(),
          spelt.apply(limit.min()),
          hasWeights ? spelt.apply(limit.value()) : "",
          spelt.apply(limit.max()));
    }
    page.heading(
            limits.size() > MOST_LIMITS
                ? "Mandate: the first " + MOST_LIMITS + " of " + limits.size() + " limits"
                : "Mandate")
        .columns(table, 2);
  }

  private void addBinding(Table limits) {
    if (limits.hasRows()) {
      page.heading("Binding limits")
          .paragraphs(
              List.of(
                  "What raising each limit would change, the most telling first: the return at the same risk, or the variance at the same return."))
          .table(limits, true);
    }
  }

  private void addWeights(
      String heading, String noun, Map<String, Double> weights, Map<String, Double> benchmark) {
    Table table =
        benchmark.isEmpty() ? new Table(noun, ">Weight") : new Table(noun, ">Benchmark", ">Weight");
    addBars(heading, table, weights, benchmark.isEmpty() ? List.of() : List.of(benchmark));
  }

  private void addChanges(Map<String, Double> before, Map<String, Double> after) {
    Map<String, Double> changes = new LinkedHashMap<>(after);
    before.forEach((asset, weight) -> changes.merge(asset, -weight, Double::sum));
    changes.values().removeIf(change -> !Figures.isHeld(change));
    if (!before.isEmpty()) {
      addBars(
          "Changes from the holdings",
          new Table("Asset", ">Before", ">After", ">Change"),
          changes,
          List.of(before, after));
    }
  }

  private void addRisk(Portfolio best, String risk, Map<String, Map<String, String>> groupings) {
    double[] contributions = best.riskContributions();
    Map<String, Double> shares = new LinkedHashMap<>();
    for (int j = 0; j < contributions.length; j++) {
      if (contributions[j] != 0) {
        shares.put(best.assets().get(j), contributions[j] / best.risk());
      }
    }
    String split = "Split of the " + risk + " by ";
    if (!best.factorRisks().isEmpty() && best.risk() > 0) {
      Map<String, Double> factors = new LinkedHashMap<>();
      best.factorRisks()
          .forEach(part -> factors.put(part.factor(), part.contribution() / best.risk()));
      factors.put("(specific)", best.specificRiskContribution() / best.risk());
      addBars(split + "factor", new Table("Factor", ">Share"), factors, List.of());
    }
    groupings.forEach(
        (name, groups) ->
            addBars(
                split + name,
                new Table("Group", ">Share"),
                Figures.byGroup(shares, groups),
                List.of()));
    addBars(split + "asset", new Table("Asset", ">Share"), shares, List.of());
  }

  /**
   * The largest values, each after the figures of some other columns, and then the sums of the
   * rest.
   */
  private void addBars(
      String heading, Table table, Map<String, Double> values, List<Map<String, Double>> others) {
    List<Map<String, Double>> columns = Stream.concat(others.stream(), Stream.of(values)).toList();
    List<String> shown = Figures.largest(values, MOST_ROWS);
    Set<String> rest = new LinkedHashSet<>();
    columns.forEach(column -> rest.addAll(column.keySet()));
    shown.forEach(rest::remove);
    shown.forEach(name -> addRow(table, name, Set.of(name), columns));
    if (!rest.isEmpty()) {
      addRow(
          table,
          rest.size() == 1 ? rest.iterator().next() : rest.size() + " others",
          rest,
          columns);
    }
    page.heading(heading)
        .bars(
            table,
            Arrays.copyOf(
                shown.stream().mapToDouble(name -> values.getOrDefault(name, 0.0)).toArray(),
                shown.size() + 1));
  }

  private static void addRow(
      Table table, String label, Set<String> names, List<Map<String, Double>> columns) {
    Stream<String> sums =
        columns.stream()
            .map(
                column ->
                    Numbers.percent(
                        names.stream().mapToDouble(name -> column.getOrDefault(name, 0.0)).sum()));
    table.add(Stream.concat(Stream.of(label), sums).toArray(String[]::new));
  }
}
