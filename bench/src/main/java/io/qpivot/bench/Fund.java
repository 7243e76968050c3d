package io.qpivot.bench;

import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A seeded, synthetic fund: a model of the market, styles and industries, a cap-weighted benchmark,
 * holdings, costs, and a range for every style and industry.
 *
 * <p>The kinds are "index" (tracking from half of the assets), "active" (long-only, with a turnover
 * limit), "extended" (130/30) and "neutral". Five vary "active": "dense" has 59 styles, "few" has
 * 10 factors and "many" 200, "tight" can hardly trade, and "bold" puts nearly every weight on a
 * bound.
 */
final class Fund {
  final Goal goal;

  private final String kind;
  private final Random random = new Random(1);
  private final List<String> names;
  private final int styles;
  private final double[][] loadings;
  private final double[][] factors;
  private final double[] specific;
  private final double[] means;
  private final double[] benchmark;
  private final double[] holdings;

  Fund(String kind, int assets) {
    this.kind = kind;
    names = IntStream.range(0, assets).mapToObj(i -> "A" + i).toList();
    int count = kind.equals("few") ? 10 : kind.equals("many") ? 200 : 60;
    styles = kind.equals("dense") ? count - 1 : count / 6;
    loadings = new double[assets][count];
    for (double[] row : loadings) {
      int industry = styles + 1 + random.nextInt(Math.max(1, count - styles - 1));
      Arrays.setAll(
          row, k -> k == 0 || k == industry ? 1 : k <= styles ? random.nextGaussian() : 0);
    }
    factors = factorCovariance(count);
    specific = each(i -> Math.pow(random.nextDouble(0.15, 0.45), 2));
    means = each(i -> kind.equals("index") ? 0 : random.nextGaussian(0.01 * loadings[i][1], 0.02));
    double[] index = shares(each(i -> Math.exp(1.3 * random.nextGaussian())), 1);
    boolean neutral = kind.equals("neutral");
    benchmark = neutral ? new double[assets] : index;
    holdings =
        neutral
            ? shares(each(i -> (i % 2 - 0.5) * Math.abs(random.nextGaussian())), 2)
            : shares(
                each(
                    i ->
                        kind.equals("index") && random.nextBoolean()
                            ? 0
                            : index[i] * Math.exp(0.3 * random.nextGaussian())),
                1);
    goal = Goal.riskAversion(kind.equals("index") ? 20 : kind.equals("bold") ? 0.5 : 100);
  }

  private double[][] factorCovariance(int count) {
    double[][] history = new double[count][5 * count / 2];
    for (int k = 0; k < count; k++) {
      double risk =
          k == 0
              ? 0.16
              : k <= styles ? random.nextDouble(0.015, 0.05) : random.nextDouble(0.05, 0.14);
      Arrays.setAll(history[k], t -> risk * random.nextGaussian() / Math.sqrt(2.5 * count));
    }
    return Workloads.outerProducts(history);
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, names.size()).mapToDouble(value).toArray();
  }

  private double[] shares(double[] amounts, double gross) {
    double sum = Arrays.stream(amounts).map(Math::abs).sum();
    return each(i -> gross * amounts[i] / sum);
  }

  private Map<String, Double> named(double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> values[i] != 0)
        .boxed()
        .collect(Collectors.toMap(names::get, i -> values[i], Double::sum, LinkedHashMap::new));
  }

  Market market() {
    return Market.ofFactors(names, means, loadings, specific, factors);
  }

  /** The market of another day, on which each expected return differs by about 1 %. */
  Market on(int day, Market market) {
    return market.withMeans(Workloads.changed(means, day));
  }

  /** The holdings after a day's moves of about 1 %. */
  Mandate drifted(Mandate mandate) {
    double gross = Arrays.stream(holdings).map(Math::abs).sum();
    return mandate.toBuilder()
        .holdings(named(shares(each(i -> holdings[i] * random.nextGaussian(1, 0.01)), gross)))
        .build();
  }

  Mandate mandate() {
    Mandate.Builder mandate = Mandate.builder().holdings(named(holdings));
    double room = 10.0 / names.size();
    boolean shorts = kind.equals("extended") || kind.equals("neutral");
    for (int i = 0; i < names.size(); i++) {
      mandate.minWeight(names.get(i), shorts ? benchmark[i] - room : 0);
      mandate.maxWeight(names.get(i), benchmark[i] + room);
      mandate.tradingCost(names.get(i), random.nextDouble(0.0005, 0.003));
    }
    double width = kind.equals("index") ? 0.005 : kind.equals("tight") ? 0.1 : 0.02;
    for (int k = 1; k < factors.length; k++) {
      int factor = k;
      double centre = Arrays.stream(each(i -> loadings[i][factor] * benchmark[i])).sum();
      mandate.exposure(
          "F" + k, named(each(i -> loadings[i][factor])), centre - width, centre + width);
    }
    switch (kind) {
      case "neutral" -> mandate.net(0, 0).gross(2).turnover(1);
      case "extended" -> mandate.gross(1.6).turnover(1.5);
      case "index", "bold" -> mandate.turnover(Double.POSITIVE_INFINITY);
      default -> mandate.turnover(kind.equals("tight") ? 0.01 : 0.4);
    }
    return (kind.equals("neutral") ? mandate : mandate.benchmark(named(benchmark))).build();
  }
}
