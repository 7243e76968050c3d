package io.qpivot.portfolio;

import io.qpivot.Settings;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replays a strategy over a history of returns. Before a period it sees only earlier ones: it
 * estimates a market from the latest window, over the assets with no gap in it, and trades to the
 * optimum from the weights that have drifted since. Each solve starts warm from the last.
 */
public final class Backtest {
  /**
   * What a backtest does at each rebalance.
   *
   * @param window the number of past periods that an estimate uses
   * @param interval the number of periods from one rebalance to the next
   * @param mandate its holdings are the first ones, and its trading costs are really paid. Without
   *     holdings, the turnover limit starts after the first purchase
   * @param goal its risk-free rate is also what cash earns
   */
  public record Strategy(
      int window, int interval, Estimator estimator, Mandate mandate, Goal goal) {
    /** Refuses a window or an interval that is too short. */
    public Strategy {
      Inputs.require(
          window >= 2 && interval >= 1,
          "the window must be at least 2 periods and the interval at least 1, not "
              + window
              + " and "
              + interval);
    }
  }

  private final List<String> assets;
  private final double[][] returns;
  private final Strategy strategy;
  private final Mandate.Builder terms;
  private final double[] weights;
  private boolean invested;
  private @Nullable StopReason stopReason;

  private Backtest(List<String> assets, double[][] returns, Strategy strategy) {
    this.assets = assets;
    this.returns = returns;
    this.strategy = strategy;
    terms = strategy.mandate.terms;
    Map<String, Double> holdings = terms.holdings == null ? Map.of() : terms.holdings;
    weights = assets.stream().mapToDouble(asset -> holdings.getOrDefault(asset, 0.0)).toArray();
    invested = !holdings.isEmpty();
  }

  /**
   * Runs a backtest. It ends early if the wealth is lost, or if a limit or a cancellation stops a
   * solve. Any other solve without an optimum leaves the weights as they have drifted.
   *
   * @param returns simple returns, a row for each period, oldest first, with NaN where one is
   *     missing. A held asset earns nothing in such a period
   * @param listener sees each rebalance as it is made
   */
  public static TrackRecord run(
      List<String> assets,
      double[][] returns,
      Strategy strategy,
      Settings settings,
      Consumer<Rebalance> listener) {
    Inputs.require(
        returns.length > strategy.window,
        "a window of "
            + strategy.window
            + " periods leaves nothing to test in a history of "
            + returns.length);
    for (double[] row : returns) {
      Inputs.require(
          row.length == assets.size(),
          "a period has " + row.length + " returns for " + assets.size() + " assets");
    }
    try (Optimizer optimizer = new Optimizer(settings)) {
      return new Backtest(assets, returns, strategy).run(optimizer, listener);
    }
  }

  private TrackRecord run(Optimizer optimizer, Consumer<Rebalance> listener) {
    List<Rebalance> rebalances = new ArrayList<>();
    double[] wealth = new double[returns.length - strategy.window + 1];
    wealth[0] = 1;
    int done = 0;
    int gaps = 0;
    for (int period = strategy.window; period < returns.length && wealth[done] > 0; period++) {
      double kept = 1;
      if (done % strategy.interval == 0) {
        Rebalance rebalance = rebalance(optimizer, period);
        rebalances.add(rebalance);
        listener.accept(rebalance);
        if (rebalance.status() == Status.LIMIT_REACHED) {
          break;
        }
        kept -= rebalance.cost();
      }
      gaps += heldGaps(returns[period]);
      wealth[done + 1] = Math.max(0, wealth[done] * kept * drift(returns[period]));
      done++;
    }
    return new TrackRecord(strategy, rebalances, Arrays.copyOf(wealth, done + 1), gaps, stopReason);
  }

  private Rebalance rebalance(Optimizer optimizer, int period) {
    double[][] window = Arrays.copyOfRange(returns, period - strategy.window, period);
    int[] universe =
        IntStream.range(0, assets.size())
            .filter(j -> Arrays.stream(window).noneMatch(row -> Double.isNaN(row[j])))
            .toArray();
    if (universe.length == 0) {
      String message = "no asset has a whole window of returns";
      return new Rebalance(period, Status.INFEASIBLE, message, 0, 0, 0, held());
    }
    List<String> names = Arrays.stream(universe).mapToObj(assets::get).toList();
    Arrays.setAll(window, t -> Arrays.stream(universe).mapToDouble(j -> window[t][j]).toArray());
    Market market = Market.ofReturns(names, window, strategy.estimator);
    Portfolio best = optimizer.solve(market, mandateNow().restrictedTo(names), strategy.goal);
    stopReason = best.stopReason().orElse(null);
    double[] target = weights.clone();
    if (best.status() == Status.OPTIMAL) {
      double[] chosen = best.weights();
      Arrays.fill(target, 0);
      for (int slot = 0; slot < universe.length; slot++) {
        target[universe[slot]] = chosen[slot];
      }
      invested = true;
    }
    double turnover = 0;
    double cost = 0;
    for (int j = 0; j < weights.length; j++) {
      double traded = Math.abs(target[j] - weights[j]);
      turnover += traded;
      cost += traded * terms.costs.getOrDefault(assets.get(j), terms.cost == null ? 0 : terms.cost);
      weights[j] = target[j];
    }
    return new Rebalance(
        period, best.status(), best.message(), universe.length, turnover, cost, held());
  }

  /** The means are yearly, so a cost that is paid once an interval is scaled to a year too. */
  private Mandate mandateNow() {
    double timesAYear = strategy.estimator.periodsPerYear() / strategy.interval;
    Mandate.Builder now = strategy.mandate.toBuilder().holdings(held());
    now.costs.replaceAll((asset, rate) -> rate * timesAYear);
    if (terms.cost != null) {
      now.cost = terms.cost * timesAYear;
    }
    now.turnover = invested ? terms.turnover : null;
    return now.build();
  }

  private Map<String, Double> held() {
    return Portfolio.nonzero(assets, weights);
  }

  private int heldGaps(double[] row) {
    return (int)
        IntStream.range(0, row.length).filter(j -> weights[j] != 0 && Double.isNaN(row[j])).count();
  }

  /** Lets one period pass, and returns the factor by which wealth grew. */
  private double drift(double[] row) {
    double cash = 1 - Arrays.stream(weights).sum();
    double growth = cash * (1 + strategy.goal.riskFreeRate() / strategy.estimator.periodsPerYear());
    for (int j = 0; j < weights.length; j++) {
      weights[j] *= Double.isNaN(row[j]) ? 1 : 1 + row[j];
      growth += weights[j];
    }
    for (int j = 0; j < weights.length; j++) {
      weights[j] /= growth;
    }
    return growth;
  }
}
