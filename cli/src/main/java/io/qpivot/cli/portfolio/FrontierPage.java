package io.qpivot.cli.portfolio;

import io.qpivot.cli.common.Table;
import io.qpivot.cli.html.Axis;
import io.qpivot.cli.html.Chart;
import io.qpivot.cli.html.Page;
import io.qpivot.portfolio.Corner;
import io.qpivot.portfolio.Frontier;
import io.qpivot.portfolio.Market;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The page of a frontier: the curve among the assets, and the weights along it. */
final class FrontierPage {
  private static final int SAMPLES = 80;
  private static final int MOST_LABELS = 30;
  private static final int MOST_DOTS = 3000;
  private static final int MOST_ROWS = 40;

  private FrontierPage() {}

  static Page of(
      FrontierAnswer answer, double riskFreeRate, Map<String, Map<String, String>> groupings) {
    Frontier frontier = answer.frontier();
    Page page = new Page("Efficient frontier").table(answer.summary(), false);
    if (frontier.status() == Status.OPTIMAL) {
      List<Portfolio> samples = lambdas(frontier).stream().map(frontier::at).toList();
      double[] returns = samples.stream().mapToDouble(Portfolio::expectedReturn).toArray();
      Portfolio tangency = frontier.tangency(riskFreeRate);
      page.chart(
          "Return against " + (frontier.tracksBenchmark() ? "tracking error" : "risk"),
          curve(answer, samples, tangency));
      new WeightsCharts(
              "along the frontier",
              () -> new Axis("Expected return", Numbers::tick),
              returns,
              samples.stream().map(Portfolio::nonzeroWeights).toList())
          .addTo(page, groupings);
      if (answer.pick() != null) {
        describe(page.heading("The chosen portfolio"), answer.pick());
      }
      describe(page.heading("The tangency portfolio"), new PortfolioOutput(tangency, false));
      page.heading(frontier.corners().size() > MOST_ROWS ? "Some of the corners" : "Corners")
          .table(answer.corners(MOST_ROWS), true);
    }
    return page.notes(answer.notes());
  }

  private static void describe(Page page, PortfolioOutput answer) {
    if (answer.portfolio().status() != Status.OPTIMAL) {
      page.paragraphs(List.of("There is none: " + answer.portfolio().message()));
    } else {
      page.table(answer.withFigures(new Table("Status", "optimal")), false)
          .columns(answer.holdings(MOST_ROWS), 2);
    }
  }

  /** Some corners, and points evenly spaced in return, since risk is curved between corners. */
  private static List<Double> lambdas(Frontier frontier) {
    List<Corner> corners = frontier.corners();
    Corner last = corners.get(corners.size() - 1);
    TreeSet<Double> lambdas = new TreeSet<>();
    for (int k : Figures.spread(corners.size(), SAMPLES)) {
      lambdas.add(corners.get(k).lambda());
    }
    double least = corners.get(0).expectedReturn();
    double spacing = (last.expectedReturn() - least) / SAMPLES;
    for (int k = 1, sample = 1; k < corners.size() && spacing > 0; k++) {
      Corner from = corners.get(k - 1);
      Corner to = corners.get(k);
      for (; sample < SAMPLES && least + sample * spacing < to.expectedReturn(); sample++) {
        double share =
            (least + sample * spacing - from.expectedReturn())
                / (to.expectedReturn() - from.expectedReturn());
        lambdas.add(from.lambda() + share * (to.lambda() - from.lambda()));
      }
    }
    for (int piece = 1; piece <= SAMPLES && frontier.ray().isPresent(); piece++) {
      lambdas.add(last.lambda() + Math.max(last.lambda(), 0.5) * piece / SAMPLES);
    }
    return new ArrayList<>(lambdas);
  }

  private static Chart curve(FrontierAnswer answer, List<Portfolio> samples, Portfolio tangency) {
    Frontier frontier = answer.frontier();
    Chart chart =
        new Chart(
            new Axis(answer.riskName() + " (standard deviation)", Numbers::tick).including(0),
            new Axis("Expected return", Numbers::tick));
    if (!frontier.tracksBenchmark()) {
      Market market = frontier.market();
      double[] means = market.means();
      double[] risks =
          IntStream.range(0, means.length)
              .mapToDouble(j -> Math.sqrt(market.covariance().get(j, j)))
              .toArray();
      // A few wild assets would squeeze the frontier into a corner.
      double widest =
          means.length <= MOST_LABELS
              ? Double.POSITIVE_INFINITY
              : 2
                  * Math.max(
                      Numbers.median(risks.clone(), risks.length),
                      samples.get(samples.size() - 1).risk());
      int[] shown =
          Arrays.stream(Figures.spread(means.length, MOST_DOTS))
              .filter(j -> risks[j] <= widest)
              .toArray();
      for (int j : shown) {
        chart.dot(
            risks[j],
            means[j],
            means.length > 300 ? 1.5 : 3,
            Chart.GREY,
            market.assets().get(j),
            means.length <= MOST_LABELS);
      }
      chart.key(
          Chart.GREY,
          shown.length < means.length
              ? shown.length + " of the " + means.length + " assets"
              : "Assets");
    }
    chart
        .key(Chart.colour(0), "Frontier")
        .line(
            samples.stream().mapToDouble(Portfolio::risk).toArray(),
            samples.stream().mapToDouble(Portfolio::expectedReturn).toArray(),
            Chart.colour(0));
    for (Corner corner :
        frontier.corners().size() <= SAMPLES ? frontier.corners() : List.<Corner>of()) {
      chart.dot(
          corner.risk(),
          corner.expectedReturn(),
          2.5,
          Chart.colour(0),
          Figures.leading(corner.nonzeroWeights()),
          false);
    }
    if (tangency.status() == Status.OPTIMAL) {
      if (!frontier.tracksBenchmark()) {
        chart.line(
            new double[] {0, tangency.risk()},
            new double[] {
              tangency.expectedReturn() - tangency.sharpe() * tangency.risk(),
              tangency.expectedReturn()
            },
            Chart.colour(1));
      }
      mark(chart, tangency, 1, "Tangency portfolio");
    }
    if (answer.pick() != null && answer.pick().portfolio().status() == Status.OPTIMAL) {
      mark(chart, answer.pick().portfolio(), 2, "Chosen portfolio");
    }
    return chart;
  }

  private static void mark(Chart chart, Portfolio portfolio, int series, String name) {
    chart
        .key(Chart.colour(series), name)
        .dot(
            portfolio.risk(),
            portfolio.expectedReturn(),
            7 - series,
            Chart.colour(series),
            name,
            false);
  }
}
