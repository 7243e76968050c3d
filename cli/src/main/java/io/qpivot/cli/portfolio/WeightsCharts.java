package io.qpivot.cli.portfolio;

import io.qpivot.cli.html.Axis;
import io.qpivot.cli.html.Chart;
import io.qpivot.cli.html.Page;
import io.qpivot.tables.internal.common.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;

/** Weights along an axis: by group, and by asset unless there are too many to tell apart. */
record WeightsCharts(
    String where, Supplier<Axis> across, double[] x, List<Map<String, Double>> weights) {
  private static final int MOST_NAMED = 11;
  private static final int MOST_GROUPINGS = 3;

  /** With less than this share of the weight in named assets, their chart would be mostly grey. */
  private static final double LEAST_NAMED_SHARE = 0.7;

  void addTo(Page page, Map<String, Map<String, String>> groupings) {
    groupings.entrySet().stream()
        .limit(MOST_GROUPINGS)
        .forEach(
            grouping ->
                page.chart(
                    "Weights " + where + ", by " + grouping.getKey(),
                    stacked(
                        weights.stream()
                            .map(held -> Figures.byGroup(held, grouping.getValue()))
                            .toList())));
    if (!(largestShare(totals(weights), MOST_NAMED) < LEAST_NAMED_SHARE)) {
      page.chart("Weights " + where, stacked(weights));
      return;
    }
    Chart counts =
        new Chart(across.get(), new Axis("Assets", Numbers::plain).whole().including(0)).low();
    line(counts, 0, "Held", held -> held.values().stream().filter(Figures::isHeld).count());
    line(
        counts,
        1,
        "Effective number: as many equal weights would be as concentrated",
        held -> Math.pow(sum(held, Math::abs), 2) / sum(held, weight -> weight * weight));
    Chart shares =
        new Chart(across.get(), new Axis("Share of the weight", Numbers::tick).including(0)).low();
    line(shares, 0, "The ten largest", held -> largestShare(held, 10));
    line(shares, 1, "The largest", held -> largestShare(held, 1));
    page.chart("Number held " + where, counts).chart("Concentration " + where, shares);
  }

  private void line(
      Chart chart, int series, String name, ToDoubleFunction<Map<String, Double>> figure) {
    chart
        .key(Chart.colour(series), name)
        .line(
            x,
            weights.stream()
                .mapToDouble(held -> held.isEmpty() ? 0 : figure.applyAsDouble(held))
                .toArray(),
            Chart.colour(series));
  }

  private static double sum(Map<String, Double> held, ToDoubleFunction<Double> term) {
    return held.values().stream().mapToDouble(term).sum();
  }

  private static double largestShare(Map<String, Double> held, int count) {
    return Figures.largest(held, count).stream()
            .mapToDouble(asset -> Math.abs(held.getOrDefault(asset, 0.0)))
            .sum()
        / sum(held, Math::abs);
  }

  private static Map<String, Double> totals(List<Map<String, Double>> parts) {
    Map<String, Double> totals = new LinkedHashMap<>();
    parts.forEach(
        held -> held.forEach((name, weight) -> totals.merge(name, Math.abs(weight), Double::sum)));
    return totals;
  }

  /** Long weights lie above zero, and short ones below. */
  private Chart stacked(List<Map<String, Double>> parts) {
    Map<String, Double> totals = totals(parts);
    List<String> named = Figures.largest(totals, MOST_NAMED);
    Chart chart = new Chart(across.get(), new Axis("Weight", Numbers::tick).including(0));
    for (double sign : new double[] {1, -1}) {
      double[] floor = new double[x.length];
      for (int series = 0; series <= named.size() && series < totals.size(); series++) {
        boolean rest = series == named.size();
        String name = rest ? "The rest" : named.get(series);
        String colour = rest ? Chart.GREY : Chart.colour(series);
        double[] outlineX = new double[2 * x.length];
        double[] outlineY = new double[2 * x.length];
        for (int k = 0; k < x.length; k++) {
          Map<String, Double> held = parts.get(k);
          outlineX[k] = x[k];
          outlineX[2 * x.length - 1 - k] = x[k];
          outlineY[k] = floor[k];
          floor[k] =
              rest
                  ? held.values().stream()
                      .mapToDouble(weight -> sign * Math.max(0, sign * weight))
                      .sum()
                  : floor[k] + sign * Math.max(0, sign * held.getOrDefault(name, 0.0));
          outlineY[2 * x.length - 1 - k] = floor[k];
        }
        chart.polygon(outlineX, outlineY, colour, name);
        if (sign > 0) {
          chart.key(colour, name);
        }
      }
    }
    return chart;
  }
}
