package io.qpivot.cli.portfolio;

import io.qpivot.cli.html.Axis;
import io.qpivot.cli.html.Chart;
import io.qpivot.tables.internal.common.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Weights stacked along an axis, long ones above zero and short ones below. */
final class WeightsChart {
  private static final int MOST_NAMED = 11;

  private WeightsChart() {}

  static Chart of(Axis across, double[] x, List<Map<String, Double>> weights) {
    Map<String, Double> totals = new LinkedHashMap<>();
    weights.forEach(
        held ->
            held.forEach((asset, weight) -> totals.merge(asset, Math.abs(weight), Double::sum)));
    List<String> named = Figures.largest(totals, MOST_NAMED);
    Chart chart = new Chart(across, new Axis("Weight", Numbers::tick).including(0));
    for (double sign : new double[] {1, -1}) {
      double[] floor = new double[x.length];
      for (int series = 0; series <= named.size() && series < totals.size(); series++) {
        boolean rest = series == named.size();
        String name = rest ? "The rest" : named.get(series);
        String colour = rest ? Chart.GREY : Chart.colour(series);
        double[] outlineX = new double[2 * x.length];
        double[] outlineY = new double[2 * x.length];
        for (int k = 0; k < x.length; k++) {
          Map<String, Double> held = weights.get(k);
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
