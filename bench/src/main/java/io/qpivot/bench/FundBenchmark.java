package io.qpivot.bench;

import io.qpivot.Settings;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Optimizer;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.result.Status;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A fund's rebalance on one thread, through the portfolio API: from nothing for three goals, and on
 * the next day, when the expected returns and the holdings have moved.
 */
@SuppressWarnings("NullAway.Init")
public class FundBenchmark extends Timed {
  @Param({"500", "3000", "30000"})
  public int assets;

  @Param({"index", "active", "extended", "neutral", "dense", "few", "many", "tight", "bold"})
  public String kind;

  private final Market[] markets = new Market[Workloads.CHANGES];
  private final Mandate[] mandates = new Mandate[Workloads.CHANGES];
  private Fund fund;
  private Goal sameRisk;
  private Optimizer optimizer;
  private int day;

  @Setup
  public void build() {
    fund = new Fund(kind, assets);
    Market market = fund.market();
    Mandate mandate = fund.mandate();
    Arrays.setAll(markets, k -> fund.on(k, market));
    Arrays.setAll(mandates, k -> fund.drifted(mandate));
    optimizer = new Optimizer(Settings.defaults().withThreads(1));
    sameRisk = Goal.targetRisk(cold().risk());
  }

  @Benchmark
  public Portfolio cold() {
    return fromNothing(fund.goal);
  }

  @Benchmark
  public Portfolio targetRisk() {
    return fromNothing(sameRisk);
  }

  /** The index fund has no view on returns, and so no best ratio: this times the proof of that. */
  @Benchmark
  public Portfolio maxSharpe() {
    return fromNothing(Goal.maxSharpe(0));
  }

  @Benchmark
  public Portfolio nextDay() {
    day = (day + 1) % markets.length;
    return proven(optimizer.solve(markets[day], mandates[day], fund.goal));
  }

  private Portfolio fromNothing(Goal goal) {
    optimizer.reset();
    return proven(optimizer.solve(fund.market(), mandates[0], goal));
  }

  private static Portfolio proven(Portfolio portfolio) {
    if (portfolio.status() != Status.OPTIMAL && portfolio.attainableRange().isEmpty()) {
      throw new IllegalStateException(portfolio.toString());
    }
    return portfolio;
  }

  @TearDown
  public void close() {
    optimizer.close();
  }
}
