package io.qpivot.portfolio;

import io.qpivot.result.Status;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One decision of a backtest.
 *
 * @param period the row of returns that it comes just before
 * @param status unless OPTIMAL, nothing was traded
 * @param message why not; empty if the status is optimal
 * @param universe the number of assets that it could choose from
 * @param turnover purchases plus sales, with those of assets that left the universe
 * @param cost what they cost, as a fraction of wealth
 * @param weights the nonzero weights afterwards
 */
public record Rebalance(
    int period,
    Status status,
    String message,
    int universe,
    double turnover,
    double cost,
    Map<String, Double> weights) {
  /** Copies the weights. */
  public Rebalance {
    weights = Collections.unmodifiableMap(new LinkedHashMap<>(weights));
  }
}
