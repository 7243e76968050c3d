package io.qpivot.cli.bench;

import io.qpivot.cli.html.Axis;
import io.qpivot.cli.html.Chart;
import io.qpivot.cli.html.Page;
import io.qpivot.tables.internal.common.Numbers;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The performance profile of Dolan and Moré (2002): for each factor, the share of the problems that
 * a configuration solves within that factor of the fastest.
 */
final class ProfilePage {
  private ProfilePage() {}

  static Page of(Standings standings) {
    Map<String, Double> fastest = new HashMap<>();
    standings.trials().stream()
        .filter(Trial::solved)
        .forEach(trial -> fastest.merge(trial.file(), trial.seconds(), Math::min));
    double widest =
        1.05 * Math.max(1, Arrays.stream(doublings(standings.trials(), fastest)).max().orElse(0));
    Chart chart =
        new Chart(
            new Axis(
                    "Time, as a multiple of the fastest",
                    power -> Numbers.plain(Math.pow(2, power)))
                .whole()
                .including(0),
            new Axis("Problems solved", Numbers::tick).including(0).including(1));
    int series = 0;
    for (String name : standings.configurations()) {
      List<Trial> trials = standings.of(name);
      double[] ratios = doublings(trials, fastest);
      double[] x = new double[2 * ratios.length + 2];
      double[] y = new double[x.length];
      for (int k = 1; k < x.length; k++) {
        x[k] = k == x.length - 1 ? widest : ratios[(k - 1) / 2];
        int passed = k / 2;
        y[k] = passed / (double) trials.size();
      }
      chart.line(x, y, Chart.colour(series)).key(Chart.colour(series++), name);
    }
    Page page =
        new Page("Benchmark")
            .table(standings.summary(), true)
            .paragraphs(List.of(standings.method()))
            .chart("Performance profile", chart)
            .heading("Problems")
            .table(standings.problems(Integer.MAX_VALUE), true);
    boolean allSolved = standings.trials().stream().allMatch(Trial::solved);
    return allSolved
        ? page
        : page.heading("Failures").table(standings.failures(Integer.MAX_VALUE), true);
  }

  /** For each solved trial, how many doublings slower than the fastest it was; sorted. */
  private static double[] doublings(List<Trial> trials, Map<String, Double> fastest) {
    return trials.stream()
        .filter(Trial::solved)
        .mapToDouble(
            trial ->
                Math.log(trial.seconds() / fastest.getOrDefault(trial.file(), trial.seconds()))
                    / Math.log(2))
        .sorted()
        .toArray();
  }
}
