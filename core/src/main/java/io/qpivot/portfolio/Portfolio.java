package io.qpivot.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.portfolio.Outcome;
import io.qpivot.internal.verify.mandate.Conflict;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The immutable answer to a goal. Check {@link #status} first: without weights, the arrays are
 * empty and the figures NaN. Array getters return copies, in the order of {@link #assets}.
 */
@SuppressWarnings("serial")
public final class Portfolio implements Serializable {
  private static final long serialVersionUID = 1;

  private final Status status;
  private final String message;
  private final List<String> assets;
  private final List<String> warnings;

  /** What the invested wealth would earn as cash. */
  private final double riskFreeRate;

  private final double extraReturn;
  private final double saleTurnover;
  private final double saleCost;
  private final Allocation allocation;
  private final @Nullable Attribution attribution;
  private final List<Limit> conflict;
  private final @Nullable AttainableRange range;
  private final @Nullable StopReason stopReason;

  Portfolio(Market market, Terms terms, Ledger ledger, Outcome outcome) {
    Goal goal = ledger.goal();
    Ruling ruling = outcome.ruling();
    status = ruling.status();
    assets = market.assets();
    List<String> remarks = new ArrayList<>(market.warnings());
    if (status == Status.OPTIMAL && !outcome.message().isEmpty()) {
      remarks.add(outcome.message());
    }
    if (terms.tracks() && goal.kind() == Goal.Kind.MAX_SHARPE) {
      remarks.add("with a benchmark, the ratio that is maximised is the information ratio");
    }
    remarks.addAll(ledger.mandate().warnings(goal));
    warnings = List.copyOf(remarks);
    Conflict clash = ruling.conflict();
    Explanation why =
        clash == null
            ? new Explanation(List.of(), outcome.message())
            : Explanation.of(assets, terms, clash);
    conflict = why.limits();
    range =
        Optional.ofNullable(outcome.range())
            .filter(ends -> !ledger.onExcessMeans())
            .map(ends -> AttainableRange.of(ends, ledger.extraReturn(0)))
            .orElse(null);
    message =
        status == Status.OPTIMAL
            ? ""
            : ledger.reword(why.message()) + (range == null ? "" : ": " + range);

    Ruling.Proof proof = ruling.proof();
    allocation = proof == null ? Allocation.none() : Allocation.of(proof);
    attribution = proof == null ? null : Attribution.of(market, proof.figures());
    stopReason = ruling.stopReason();
    double net = proof == null ? 0 : proof.figures().value(terms.find(Constraint.Kind.NET));
    riskFreeRate = goal.riskFreeRate() * net;
    extraReturn = ledger.extraReturn(net);
    saleTurnover = ledger.mandate().terms.saleTurnover();
    saleCost = ledger.mandate().terms.saleCost();
  }

  /**
   * What is proven. INFEASIBLE: the limits conflict, or the goal is out of reach. UNBOUNDED: return
   * or the Sharpe ratio has no limit. INACCURATE also covers a best ratio that is never attained.
   */
  public Status status() {
    return status;
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return message;
  }

  /** Which limit ended a solve, if the status is LIMIT_REACHED; a stream of 0.1.0 holds none. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** The market's warnings, and remarks on the goal, such as a target that does not bind. */
  public List<String> warnings() {
    return warnings;
  }

  /** The assets' names. */
  public List<String> assets() {
    return assets;
  }

  /** True if optimal, and for the riskless portfolio that makes a Sharpe ratio unbounded. */
  public boolean hasWeights() {
    return allocation.weights().length > 0;
  }

  /** The weights. */
  public double[] weights() {
    return allocation.weights().clone();
  }

  /** The weights that are not zero, by name and in order. */
  public Map<String, Double> nonzeroWeights() {
    return nonzero(assets, allocation.weights());
  }

  static Map<String, Double> nonzero(List<String> assets, double[] weights) {
    Map<String, Double> held = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        held.put(assets.get(i), weights[i]);
      }
    }
    return held;
  }

  /** A lambda at which these weights minimise risk^2 / 2 - lambda return. */
  public double lambda() {
    return allocation.lambda();
  }

  /**
   * The expected return, net of {@link #tradingCost}, {@link #borrowingCost} and {@link #penalty}.
   */
  public double expectedReturn() {
    return allocation.netReturn() + extraReturn;
  }

  /** The variance w'Cw, with or without a benchmark. */
  public double variance() {
    return allocation.variance();
  }

  /** The square root of the variance. */
  public double volatility() {
    return Math.sqrt(variance());
  }

  /** The risk that the goal refers to: the tracking error from a benchmark, else the volatility. */
  public double risk() {
    return Math.sqrt(allocation.squaredRisk());
  }

  /**
   * The standard deviation of the return less that of the weights to compare against, which are by
   * default the benchmark's; empty without either.
   */
  public OptionalDouble trackingError() {
    return ifTracking(Math.sqrt(parts().squaredTrackingError()));
  }

  /** The return above that of the same weights, over {@link #trackingError}. */
  public OptionalDouble informationRatio() {
    return ifTracking(
        allocation.ratio(parts().benchmarkReturn() - extraReturn, parts().squaredTrackingError()));
  }

  private OptionalDouble ifTracking(double value) {
    return Double.isNaN(parts().benchmarkReturn())
        ? OptionalDouble.empty()
        : OptionalDouble.of(value);
  }

  /** There is none without weights, or in a stream of 0.1.0. */
  private Attribution parts() {
    double squared = allocation.squaredRisk();
    return attribution != null
        ? attribution
        : new Attribution(
            List.of(),
            Double.NaN,
            Map.of(),
            Map.of(),
            0 * squared,
            0 * squared,
            squared,
            allocation.benchmarkReturn());
  }

  /** Each group's and exposure's value less that of the same weights; empty without them. */
  public Map<String, Double> activeExposures() {
    return parts().activeExposures();
  }

  /**
   * Each factor's part in {@link #risk}; empty unless the market is of {@link Market#ofFactors}.
   */
  public List<FactorRisk> factorRisks() {
    return parts().factors();
  }

  /** What those parts leave of the risk; NaN without factors. */
  public double specificRiskContribution() {
    return parts().specific();
  }

  /** By name, how far each soft limit is broken, if it is. */
  public Map<String, Double> breaches() {
    return parts().breaches();
  }

  /** What the breaches take from the return. */
  public double penalty() {
    return parts().penalty();
  }

  /** What the short positions take from the return. */
  public double borrowingCost() {
    return parts().borrowingCost();
  }

  /** (Return - risk-free rate x net weight) / volatility; not finite without risk. */
  public double sharpe() {
    return allocation.ratio(riskFreeRate - extraReturn, variance());
  }

  /** Purchases plus sales, from the mandate's holdings or, without any, from cash. */
  public double turnover() {
    return allocation.turnover() + saleTurnover;
  }

  /** The cost of those trades, with their market impact. */
  public double tradingCost() {
    return allocation.cost() + saleCost;
  }

  /** Each asset's (active) weight times its marginal risk. They add up to {@link #risk}. */
  public double[] riskContributions() {
    return allocation.contributions().clone();
  }

  /** The binding limits whose price is not zero: those on several assets, then the bounds. */
  public List<ShadowPrice> shadowPrices() {
    List<ShadowPrice> prices = new ArrayList<>(allocation.rowPrices());
    for (int i = 0; i < allocation.boundPrices().length; i++) {
      double price = allocation.boundPrices()[i];
      if (price != 0) {
        Limit bound = Limit.ofAsset(assets.get(i), price, allocation.weights()[i]);
        prices.add(ShadowPrice.of(bound, price, lambda()));
      }
    }
    return prices;
  }

  /** A small set of limits that cannot all hold; empty unless the mandate is infeasible. */
  public List<Limit> conflict() {
    return conflict;
  }

  /** What can be had, if the goal is out of reach. */
  public Optional<AttainableRange> attainableRange() {
    return Optional.ofNullable(range);
  }

  @Override
  public String toString() {
    return status
        + (message.isEmpty()
            ? ", return " + expectedReturn() + ", risk " + risk()
            : ": " + message);
  }
}
