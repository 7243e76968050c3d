package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.AttainableRange;
import io.qpivot.portfolio.FactorRisk;
import io.qpivot.portfolio.Limit;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.portfolio.ShadowPrice;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes one portfolio, alone or as part of a larger answer.
 *
 * @param trades whether turnover and costs are worth showing
 */
record PortfolioOutput(Portfolio portfolio, boolean trades) {
  /** Adds the headline figures to a summary. */
  Table withFigures(Table summary) {
    if (portfolio.hasWeights()) {
      summary.add("Return", Numbers.percent(portfolio.expectedReturn()));
      summary.add("Risk", Numbers.percent(portfolio.volatility()));
      summary.add("Sharpe ratio", Numbers.digits(portfolio.sharpe(), 4));
      portfolio
          .trackingError()
          .ifPresent(error -> summary.add("Tracking error", Numbers.percent(error)));
      portfolio.informationRatio().stream()
          .filter(Double::isFinite)
          .forEach(ratio -> summary.add("Information ratio", Numbers.digits(ratio, 4)));
      if (portfolio.borrowingCost() > 0) {
        summary.add("Borrowing", "costs " + Numbers.percent(portfolio.borrowingCost()));
      }
      if (!portfolio.breaches().isEmpty()) {
        summary.add(
            "Breaches", breaches(portfolio) + "; costing " + Numbers.percent(portfolio.penalty()));
      }
      if (trades) {
        summary.add(
            "Turnover",
            Numbers.percent(portfolio.turnover())
                + ", costing "
                + Numbers.percent(portfolio.tradingCost()));
      }
    }
    return summary;
  }

  /** The broken limits in a few words. */
  static String breaches(Portfolio portfolio) {
    return portfolio.breaches().entrySet().stream()
        .map(breach -> breach.getKey() + " by " + Numbers.digits(breach.getValue(), 4))
        .collect(Collectors.joining(", "));
  }

  /** The largest parts of the goal's risk; only headings without a factor model. */
  Table factors(int most) {
    Table table = new Table("Factor", ">Exposure", ">Share of risk");
    double risk = portfolio.risk();
    if (risk > 0 && !portfolio.factorRisks().isEmpty()) {
      table.add("(specific)", "", Numbers.percent(portfolio.specificRiskContribution() / risk));
      portfolio.factorRisks().stream()
          .sorted(Comparator.comparingDouble(part -> -Math.abs(part.contribution())))
          .limit(most)
          .forEach(
              part ->
                  table.add(
                      part.factor(),
                      Numbers.digits(part.exposure(), 4),
                      Numbers.percent(part.contribution() / risk)));
    }
    return table;
  }

  Table holdings(int most) {
    double[] weights = portfolio.weights();
    double[] contributions = portfolio.riskContributions();
    double risk = Arrays.stream(contributions).sum();
    Table table = new Table("Asset", ">Weight", ">Share of risk");
    IntStream.range(0, weights.length)
        .filter(j -> weights[j] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -Math.abs(weights[j])))
        .limit(most)
        .forEach(
            j ->
                table.add(
                    portfolio.assets().get(j),
                    Numbers.percent(weights[j]),
                    risk > 0 ? Numbers.percent(contributions[j] / risk) : ""));
    return table;
  }

  void writeReport(Writer out, Table summary, int most) throws IOException {
    withFigures(summary).writeTo(out);
    if (!portfolio.hasWeights()) {
      return;
    }
    Shortening.write(out, holdings(most), portfolio.nonzeroWeights().size() - most, "holding");
    Shortening.write(
        out,
        factors(most),
        portfolio.risk() > 0 ? portfolio.factorRisks().size() - most : 0,
        "factor");
    Map<String, Double> active = portfolio.activeExposures();
    Table exposures = new Table("Group or exposure", ">Active");
    Figures.largest(active, most)
        .forEach(name -> exposures.add(name, Numbers.digits(active.getOrDefault(name, 0.0), 4)));
    Shortening.write(out, exposures, active.size() - most, "exposure");
    Table limits = bindingLimits(most);
    Shortening.write(
        out, limits, portfolio.shadowPrices().size() + 1 - limits.rows().size(), "limit");
  }

  Table bindingLimits(int most) {
    // That an asset is not held says little, and there may be thousands of them.
    List<ShadowPrice> prices =
        portfolio.shadowPrices().stream()
            .filter(
                price ->
                    most == Integer.MAX_VALUE
                        || price.limit().kind() != Limit.Kind.ASSET
                        || price.limit().value() != 0)
            .sorted(Comparator.comparingDouble(price -> -Math.abs(price.price())))
            .limit(most)
            .toList();
    Table table = new Table("Binding limit", ">Return per unit", ">Variance per unit");
    for (ShadowPrice price : prices) {
      double gain = price.returnPerUnit();
      table.add(
          price.limit().toString(),
          Double.isNaN(gain) ? "" : Numbers.digits(gain, 4),
          Numbers.digits(price.variancePerUnit(), 4));
    }
    return table;
  }

  void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, portfolio.status(), portfolio.message());
    Figures.writeConflict(out, portfolio.conflict());
    if (portfolio.attainableRange().isPresent()) {
      AttainableRange range = portfolio.attainableRange().get();
      out.writeObjectFieldStart("attainable");
      Json.number(out, "min_return", range.minReturn());
      Json.number(out, "max_return", range.maxReturn());
      Json.number(out, "min_risk", range.minRisk());
      Json.number(out, "max_risk", range.maxRisk());
      out.writeEndObject();
    }
    if (portfolio.hasWeights()) {
      writeFigures(out);
      writeShadowPrices(out);
    }
  }

  private void writeFigures(JsonGenerator out) throws IOException {
    Json.number(out, "return", portfolio.expectedReturn());
    Json.number(out, "variance", portfolio.variance());
    Json.number(out, "sharpe", portfolio.sharpe());
    Json.number(out, "lambda", portfolio.lambda());
    Json.number(out, "tracking_error", portfolio.trackingError());
    Json.number(out, "information_ratio", portfolio.informationRatio());
    Json.number(out, "turnover", portfolio.turnover());
    Json.number(out, "trading_cost", portfolio.tradingCost());
    Json.number(out, "borrowing_cost", portfolio.borrowingCost());
    Json.number(out, "penalty", portfolio.penalty());
    Figures.writeNamed(out, "breaches", portfolio.breaches());
    Figures.writeWeights(out, portfolio.nonzeroWeights());
    Json.vector(out, "risk_contributions", portfolio.assets(), portfolio.riskContributions());
    if (portfolio.trackingError().isPresent()) {
      Figures.writeNamed(out, "active_exposures", portfolio.activeExposures());
    }
    if (!portfolio.factorRisks().isEmpty()) {
      out.writeObjectFieldStart("factors");
      for (FactorRisk part : portfolio.factorRisks()) {
        out.writeObjectFieldStart(part.factor());
        Json.number(out, "exposure", part.exposure());
        Json.number(out, "risk_contribution", part.contribution());
        out.writeEndObject();
      }
      out.writeEndObject();
      Json.number(out, "specific_risk_contribution", portfolio.specificRiskContribution());
    }
  }

  private void writeShadowPrices(JsonGenerator out) throws IOException {
    out.writeArrayFieldStart("shadow_prices");
    for (ShadowPrice price : portfolio.shadowPrices()) {
      out.writeStartObject();
      Figures.writeLimit(out, price.limit());
      Json.number(out, "price", price.price());
      Json.number(out, "return_per_unit", price.returnPerUnit());
      out.writeEndObject();
    }
    out.writeEndArray();
  }
}
