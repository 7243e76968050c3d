package io.qpivot.bench;

import io.qpivot.Settings;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Optimizer;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/**
 * A portfolio from nothing, against a rebalance after each expected return changes by about 1 %.
 * Both go through the portfolio API on one thread, with verification and the result's figures.
 */
@SuppressWarnings("NullAway.Init")
public class RebalanceBenchmark extends Timed {
  @Param("2000")
  public int assets;

  @Param({"long-only", "long-short"})
  public String family;

  @Param({"dense", "factors"})
  public String risk;

  private final Market[] markets = new Market[Workloads.CHANGES];
  private Mandate mandate;
  private Goal goal;
  private Optimizer optimizer;
  private int step;

  @Setup
  public void build() {
    FactorMarket data = FactorMarket.of(assets, new Random(1));
    List<String> names = IntStream.range(0, assets).mapToObj(i -> "A" + i).toList();
    Market base =
        risk.equals("dense")
            ? Market.of(names, data.means(), data.denseCovariance())
            : Market.ofFactors(names, data.means(), data.loadings(), data.specific());
    Arrays.setAll(markets, k -> base.withMeans(Workloads.changed(data.means(), k)));
    boolean shorts = family.equals("long-short");
    mandate =
        shorts ? neutral(names) : Mandate.builder().maxWeight(Math.max(0.02, 4.0 / assets)).build();
    goal = Goal.riskAversion(shorts ? assets / 12.0 : 20);
    optimizer = new Optimizer(Settings.defaults().withThreads(1));
  }

  private Mandate neutral(List<String> names) {
    Mandate.Builder neutral =
        Mandate.builder().net(0, 0).minWeight(-4.0 / assets).maxWeight(4.0 / assets);
    double limit = 0.2 / Math.sqrt(assets);
    for (int sector = 0; sector < Workloads.SECTORS; sector++) {
      List<String> members =
          IntStream.iterate(sector, i -> i < assets, i -> i + Workloads.SECTORS)
              .mapToObj(names::get)
              .toList();
      neutral.group("sector " + sector, members, -limit, limit);
    }
    return neutral.build();
  }

  @Benchmark
  public Portfolio cold() {
    optimizer.reset();
    return warm();
  }

  @Benchmark
  public Portfolio warm() {
    step = (step + 1) % markets.length;
    Portfolio portfolio = optimizer.solve(markets[step], mandate, goal);
    if (portfolio.status() != Status.OPTIMAL) {
      throw new IllegalStateException(portfolio.toString());
    }
    return portfolio;
  }

  @TearDown
  public void close() {
    optimizer.close();
  }
}
