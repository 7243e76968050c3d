package io.qpivot.portfolio;

import io.qpivot.internal.history.Gaps;
import io.qpivot.internal.history.Sample;
import io.qpivot.internal.history.Series;
import io.qpivot.internal.portfolio.Inputs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * An immutable history of prices or simple returns: a row for each date, oldest first, with NaN
 * where a value is missing.
 */
public final class History {
  final Series series;

  private History(List<String> assets, double[][] values, boolean arePrices) {
    for (double[] row : values) {
      Inputs.requireCount("number of values in a row", row.length, assets.size());
      for (int j = 0; j < row.length; j++) {
        if (Double.isInfinite(row[j]) || (arePrices && row[j] <= 0)) {
          throw new IllegalArgumentException(
              "a " + (arePrices ? "price" : "return") + " of " + assets.get(j) + " is " + row[j]);
        }
      }
    }
    series =
        new Series(
            List.copyOf(assets),
            Arrays.stream(values).map(double[]::clone).toArray(double[][]::new),
            arePrices);
  }

  /** Takes positive prices. The return after a gap is the whole move since the last price. */
  public static History ofPrices(List<String> assets, double[][] prices) {
    return new History(assets, prices, true);
  }

  /** Takes returns, each over one period. */
  public static History ofReturns(List<String> assets, double[][] returns) {
    return new History(assets, returns, false);
  }

  /** The names of the columns. */
  public List<String> assets() {
    return series.assets();
  }

  /**
   * Estimates a market from the rows on which all its assets have a value. Assets that have ended,
   * are frozen or are too young are left out. The market's warnings name them.
   *
   * @param estimator whose periods are the rows of this history
   * @throws IllegalArgumentException if too little is left
   */
  public Market market(Estimator estimator) {
    List<String> notes = new ArrayList<>();
    Market market =
        estimate(
            Gaps.AUTO.close(
                series, row -> "row " + (row + 1), estimator.periodsPerYear(), notes::add),
            estimator);
    notes.addAll(market.warnings());
    return market.estimated(notes, market.shrinkage());
  }

  static Market estimate(Sample sample, Estimator estimator) {

    return Market.ofReturns(
        sample.series().assets(),
        sample.series().returns(),
        estimator.withPeriodsPerYear(sample.periodsPerYear(estimator.periodsPerYear())));
  }
}
