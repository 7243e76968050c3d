package io.qpivot.portfolio;

import io.qpivot.result.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable result of a backtest. Rates are yearly, and all figures are net of costs. */
public final class TrackRecord {
  private final List<Rebalance> rebalances;
  private final double[] wealth;
  private final double[] returns;
  private final double periodsPerYear;
  private final double riskFreeRate;
  private final int heldGaps;
  private final @Nullable StopReason stopReason;
  private final @Nullable TrackRecord benchmark;
  private final List<String> warnings;

  TrackRecord(Backtest.Strategy strategy, double[] wealth) {
    this(strategy, List.of(), wealth, 0, null, null, List.of());
  }

  TrackRecord(
      Backtest.Strategy strategy,
      List<Rebalance> rebalances,
      double[] wealth,
      int heldGaps,
      @Nullable StopReason stopReason,
      @Nullable TrackRecord benchmark,
      List<String> warnings) {
    this.benchmark = benchmark;
    this.warnings = List.copyOf(warnings);
    this.stopReason = stopReason;
    this.rebalances = List.copyOf(rebalances);
    this.wealth = wealth;
    this.heldGaps = heldGaps;
    periodsPerYear = strategy.estimator().periodsPerYear();
    riskFreeRate = strategy.goal().riskFreeRate();
    returns = new double[wealth.length - 1];
    Arrays.setAll(returns, t -> wealth[t] > 0 ? wealth[t + 1] / wealth[t] - 1 : 0);
  }

  /** The decisions, oldest first. */
  public List<Rebalance> rebalances() {
    return rebalances;
  }

  /** Which limit ended the backtest at its last rebalance, if one did. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** 1 at the first rebalance, and then the wealth after each period. */
  public double[] wealth() {
    return wealth.clone();
  }

  /**
   * The record of the mandate's benchmark, or else of equal weights, over the same universe. It is
   * reset at each rebalance, pays no costs and lists no rebalances.
   */
  public TrackRecord benchmark() {
    return benchmark == null ? this : benchmark;
  }

  /** What a user should know: forced sales, and numbers that may be in other units. */
  public List<String> warnings() {
    return warnings;
  }

  /** How often a held asset had no value, and so kept its last. */
  public int heldGaps() {
    return heldGaps;
  }

  /** The compound growth rate. */
  public double growthRate() {
    return Math.pow(wealth[returns.length], periodsPerYear / returns.length) - 1;
  }

  /** The sample standard deviation of the returns; NaN with fewer than two. */
  public double volatility() {
    double mean = mean();
    double squares = Arrays.stream(returns).map(r -> (r - mean) * (r - mean)).sum();
    return returns.length < 2
        ? Double.NaN
        : Math.sqrt(periodsPerYear * squares / (returns.length - 1));
  }

  /** The mean return above the risk-free rate, divided by the volatility. */
  public double sharpe() {
    return (periodsPerYear * mean() - riskFreeRate) / volatility();
  }

  private double mean() {
    return Arrays.stream(returns).average().orElse(Double.NaN);
  }

  /** For each entry of {@link #wealth}, its fall from the highest so far, as a fraction of that. */
  public double[] drawdowns() {
    double[] falls = new double[wealth.length];
    double peak = 0;
    for (int t = 0; t < falls.length; t++) {
      peak = Math.max(peak, wealth[t]);
      falls[t] = 1 - wealth[t] / peak;
    }
    return falls;
  }

  /** The largest of the {@link #drawdowns}. */
  public double maxDrawdown() {
    return Arrays.stream(drawdowns()).max().orElse(0);
  }
}
