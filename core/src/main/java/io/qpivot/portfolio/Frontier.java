package io.qpivot.portfolio;

import io.qpivot.Settings;
import io.qpivot.SolutionPath;
import io.qpivot.internal.portfolio.Formulation;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.portfolio.Outcome;
import io.qpivot.internal.portfolio.Stretch;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The immutable efficient frontier: the minimisers of risk^2 / 2 - lambda return for every lambda
 * from 0 up. The weights are linear in lambda between neighbouring corners.
 */
public final class Frontier {
  private final Market market;
  private final Mandate mandate;
  private final Settings settings;
  private final Formulation model;
  private final Stretch whole;
  private final @Nullable Outcome conflict;
  private final List<Corner> corners;

  Frontier(
      Market market,
      Mandate mandate,
      Settings settings,
      Stretch whole,
      @Nullable Outcome conflict) {
    this.market = market;
    this.mandate = mandate;
    this.settings = settings;
    this.whole = whole;
    this.conflict = conflict;
    model = whole.model();
    corners =
        whole.path().breakpoints().stream()
            .map(p -> new Corner(market.assets(), whole.model(), p, mandate.terms.saleCost()))
            .toList();
  }

  /**
   * OPTIMAL if the whole frontier is verified. UNBOUNDED if a riskless position gains without
   * limit. With INACCURATE or LIMIT_REACHED, the corners are verified but stop short.
   */
  public Status status() {
    return Access.borrow(SolutionPath.class, PathEnding.class).apply(whole.path()).statusBeyond();
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return conflict != null
        ? at(0).message()
        : status() == Status.UNBOUNDED ? Outcome.ARBITRAGE : whole.path().message();
  }

  /** Which limit cut the frontier short, if the status is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return whole.path().stopReason();
  }

  /** The market, with its assets' names and its warnings. */
  public Market market() {
    return market;
  }

  /** Whether risk is the tracking error against a benchmark. */
  public boolean tracksBenchmark() {
    return model.terms.tracks();
  }

  /** The corners, from the efficient portfolio of least risk to the greatest return. */
  public List<Corner> corners() {
    return corners;
  }

  /** If return has no limit, each weight's change per unit of lambda beyond the last corner. */
  public Optional<double[]> ray() {
    return whole.finalSlope() > 0 ? Optional.of(whole.weightRates()) : Optional.empty();
  }

  /** A small set of limits that cannot all hold; empty unless the mandate is infeasible. */
  public List<Limit> conflict() {
    return conflict == null ? List.of() : at(0).conflict();
  }

  /** The two ends, if the status is optimal. */
  public Optional<AttainableRange> attainableRange() {
    return whole
        .ends()
        .filter(ends -> whole.reachesEnd())
        .map(ends -> AttainableRange.of(ends, -mandate.terms.saleCost()));
  }

  /** Returns the portfolio at a lambda of 0 or more. */
  public Portfolio at(double lambda) {
    Inputs.require(
        lambda >= 0 && Double.isFinite(lambda), "lambda must be 0 or more, not " + lambda);
    return portfolio(
        Double.isInfinite(1 / lambda) ? Goal.minVariance() : Goal.riskAversion(1 / lambda));
  }

  /** Returns the portfolio of {@link Goal#maxSharpe}. */
  public Portfolio tangency(double riskFreeRate) {
    return portfolio(Goal.maxSharpe(riskFreeRate));
  }

  /**
   * Returns the portfolio that meets a goal. Only the best Sharpe ratio of a mandate whose cash
   * varies and earns a rate is off this frontier, and takes another solve.
   */
  public Portfolio portfolio(Goal goal) {
    Ledger ledger = Ledger.of(mandate, goal);
    if (ledger.onExcessMeans()) {
      try (Optimizer optimizer = new Optimizer(settings)) {
        return optimizer.solve(market, mandate, goal);
      }
    }
    Outcome outcome =
        conflict != null ? conflict : whole.locate(ledger.target(), settings.tolerance());
    return new Portfolio(market, model.terms, ledger, outcome);
  }

  /** The time of the trace, from the convexity test to the last verification. */
  public double seconds() {
    return whole.path().seconds();
  }
}
