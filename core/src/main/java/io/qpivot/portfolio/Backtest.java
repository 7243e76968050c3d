package io.qpivot.portfolio;

import io.qpivot.Settings;
import io.qpivot.internal.history.Gaps;
import io.qpivot.internal.history.Series;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.Spellings;
import io.qpivot.model.Hessian;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Replays a strategy over a history. Before a period it sees only earlier ones: it estimates a
 * market from the latest window, over the assets that still trade, and trades to the optimum from
 * the weights that have drifted since. Each solve starts warm from the last.
 */
public final class Backtest {
  /**
   * What a backtest does at each rebalance.
   *
   * @param window the number of past periods that an estimate uses
   * @param interval the number of periods from one rebalance to the next
   * @param mandate its holdings are the first ones, and its costs of trading and borrowing are
   *     really paid. Without holdings, the turnover limit starts after the first purchase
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

  private final Series series;
  private final List<String> assets;
  private final Strategy strategy;
  private final @Nullable IntFunction<Map<String, Double>> forecasts;
  private final Mandate.Builder terms;
  private final Book book;
  private final Book benchmark;
  private final Set<String> dropped = new LinkedHashSet<>();
  private final Set<String> unmatched = new LinkedHashSet<>();
  private boolean invested;
  private @Nullable StopReason stopReason;

  private Backtest(
      Series series, Strategy strategy, @Nullable IntFunction<Map<String, Double>> forecasts) {
    Inputs.require(
        series.periods() > strategy.window,
        "a window of "
            + strategy.window
            + " periods leaves nothing to test in a history of "
            + series.periods());
    this.series = series;
    this.strategy = strategy;
    this.forecasts = forecasts;
    assets = series.assets();
    terms = strategy.mandate.terms;
    // Each rebalance restricts the mandate, which would hide a misspelt name.
    Layout.of(
        Market.of(assets, new double[assets.size()], Hessian.zero(assets.size())),
        strategy.mandate);
    double cashReturn = strategy.goal.riskFreeRate() / strategy.estimator.periodsPerYear();
    double borrowing = Objects.requireNonNullElse(terms.borrowCost, 0.0);
    book = new Book(series, cashReturn, borrowing / strategy.estimator.periodsPerYear());
    benchmark = new Book(series, cashReturn, 0);
    Map<String, Double> holdings = terms.holdings == null ? Map.of() : terms.holdings;
    Arrays.setAll(book.weights, j -> holdings.getOrDefault(assets.get(j), 0.0));
    invested = !holdings.isEmpty();
  }

  /** Runs a backtest on {@link History#ofReturns}, with each window's own means. */
  public static TrackRecord run(
      List<String> assets,
      double[][] returns,
      Strategy strategy,
      Settings settings,
      Consumer<Rebalance> listener) {
    return run(History.ofReturns(assets, returns), strategy, null, settings, listener);
  }

  /**
   * Runs a backtest. It ends early if the wealth is lost, or if a limit or a cancellation stops a
   * solve. Any other solve without an optimum leaves the weights as they have drifted.
   *
   * @param forecasts for a row of the history, the yearly expected returns that were known on its
   *     date; an asset without one is not held. Null takes each window's means
   * @param listener sees each rebalance as it is made
   */
  @SuppressWarnings("exports")
  public static TrackRecord run(
      History history,
      Strategy strategy,
      @Nullable IntFunction<Map<String, Double>> forecasts,
      Settings settings,
      Consumer<Rebalance> listener) {
    try (Optimizer optimizer = new Optimizer(settings)) {
      return new Backtest(history.series, strategy, forecasts).run(optimizer, listener);
    }
  }

  private TrackRecord run(Optimizer optimizer, Consumer<Rebalance> listener) {
    List<Rebalance> rebalances = new ArrayList<>();
    double[] wealth = new double[series.periods() - strategy.window + 1];
    double[] rival = new double[wealth.length];
    wealth[0] = 1;
    rival[0] = 1;
    int done = 0;
    int gaps = 0;
    for (int period = strategy.window; period < series.periods() && wealth[done] > 0; period++) {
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
      int row = series.rowOf(period);
      gaps +=
          (int)
              IntStream.range(0, assets.size())
                  .filter(j -> book.weights[j] != 0 && !series.has(row, j))
                  .count();
      wealth[done + 1] = Math.max(0, wealth[done] * kept * book.drift(row));
      rival[done + 1] = rival[done] > 0 ? Math.max(0, rival[done] * benchmark.drift(row)) : 0;
      done++;
    }
    TrackRecord alongside = new TrackRecord(strategy, Arrays.copyOf(rival, done + 1));
    return new TrackRecord(
        strategy,
        rebalances,
        Arrays.copyOf(wealth, done + 1),
        gaps,
        stopReason,
        alongside,
        warnings());
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(Doubts.about(terms, strategy.goal));
    if (!dropped.isEmpty()) {
      warnings.add(
          "sold outside any turnover limit, for being delisted, frozen or short of data: "
              + Spellings.list(dropped));
    }
    List<String> stale =
        IntStream.range(0, assets.size())
            .filter(j -> series.firstStale(j, strategy.estimator.periodsPerYear()) >= 0)
            .mapToObj(assets::get)
            .toList();
    if (!stale.isEmpty()) {
      warnings.add(Gaps.STALE + ": " + Spellings.list(stale));
    }
    if (!unmatched.isEmpty()) {
      warnings.add(
          "the benchmark's other weights were scaled up while the universe lacked "
              + Spellings.list(unmatched));
    }
    return warnings;
  }

  private Rebalance rebalance(Optimizer optimizer, int period) {
    int today = series.rowOf(period - 1);
    Map<String, Double> means = forecasts == null ? null : forecasts.apply(today);
    Window window =
        new Window(series, today, strategy, asset -> means == null || means.containsKey(asset));
    int[] universe = window.universe;
    if (universe.length == 0) {
      String message =
          "no asset has a whole window of returns" + (means == null ? "" : " and a forecast");
      return new Rebalance(period, Status.INFEASIBLE, message, 0, 0, 0, book.held());
    }
    Market market = window.market(strategy.estimator);
    if (means != null) {
      market =
          market.withMeans(
              market.assets().stream()
                  .mapToDouble(asset -> means.getOrDefault(asset, 0.0))
                  .toArray());
    }
    Map<String, Double> leaving = book.held();
    market.assets().forEach(leaving::remove);
    Mandate mandate = mandateNow(market.assets(), leaving);
    resetBenchmark(today, market, mandate.terms.benchmark);
    Portfolio best = optimum(optimizer, market, mandate, window.doubtful());
    stopReason = best.stopReason().orElse(null);
    double[] target = book.weights.clone();
    if (best.status() == Status.OPTIMAL) {
      double[] chosen = best.weights();
      Arrays.fill(target, 0);
      for (int slot = 0; slot < universe.length; slot++) {
        target[universe[slot]] = chosen[slot];
      }
      dropped.addAll(leaving.keySet());
      invested = true;
    }
    double turnover = 0;
    double cost = 0;
    for (int j = 0; j < target.length; j++) {
      double traded = Math.abs(target[j] - book.weights[j]);
      turnover += traded;
      cost += terms.costOfTrade(assets.get(j), traded);
    }
    book.trade(today, target);
    return new Rebalance(
        period, best.status(), best.message(), universe.length, turnover, cost, book.held());
  }

  /** Adds to no position in a doubtful asset, unless the mandate cannot be met without. */
  private Portfolio optimum(Optimizer optimizer, Market market, Mandate mandate, int[] doubtful) {
    Mandate.Builder wary = mandate.toBuilder();
    for (int j : doubtful) {
      wary.minWeight(
          assets.get(j), Math.max(wary.rangeOf(assets.get(j)).min(), Math.min(0, book.weights[j])));
      wary.maxWeight(
          assets.get(j), Math.min(wary.rangeOf(assets.get(j)).max(), Math.max(0, book.weights[j])));
    }
    Portfolio best = optimizer.solve(market, wary.build(), strategy.goal);
    return best.status() == Status.INFEASIBLE && doubtful.length > 0
        ? optimizer.solve(market, mandate, strategy.goal)
        : best;
  }

  /** The means are yearly, so a cost that is paid once an interval is scaled to a year too. */
  private Mandate mandateNow(List<String> universe, Map<String, Double> leaving) {
    double timesAYear = strategy.estimator.periodsPerYear() / strategy.interval;
    Map<String, Double> staying = book.held();
    staying.keySet().removeAll(leaving.keySet());
    Mandate.Builder now = strategy.mandate.toBuilder().holdings(staying);
    terms.costs.forEach((asset, rate) -> now.tradingCost(asset, rate * timesAYear));
    terms.impacts.forEach((asset, rate) -> now.impact(asset, rate * timesAYear));
    if (terms.cost != null) {
      now.cost = terms.cost * timesAYear;
    }
    // What a forced sale brings in must be reinvested, however tight the limit.
    double proceeds = leaving.values().stream().mapToDouble(Math::abs).sum();
    now.turnover =
        invested && terms.turnover != null ? Double.valueOf(terms.turnover + proceeds) : null;
    return now.build().restrictedTo(universe);
  }

  private void resetBenchmark(int today, Market market, @Nullable Map<String, Double> weights) {
    double equal = 1.0 / market.assets().size();
    double[] target = new double[assets.size()];
    for (int j = 0; j < target.length; j++) {
      String asset = assets.get(j);
      if (market.indexOf(asset) >= 0) {
        target[j] = weights == null ? equal : weights.getOrDefault(asset, 0.0);
      } else if (terms.benchmark != null && terms.benchmark.getOrDefault(asset, 0.0) != 0) {
        unmatched.add(asset);
      }
    }
    benchmark.trade(today, target);
  }
}
