package io.qpivot.portfolio;

import io.qpivot.internal.history.Series;
import java.util.Arrays;
import java.util.Map;

/**
 * The weights of a backtest as they drift. A holding without a price is valued at its last one, and
 * a trade in it is filled at its next, so that whoever held it over the gap takes the whole move.
 */
final class Book {
  final double[] weights;

  /** What was sold without a price, less what was bought. */
  private final double[] unfilled;

  private final Series series;
  private final double cashReturn;
  private final double borrowCost;

  Book(Series series, double cashReturn, double borrowCost) {
    this.borrowCost = borrowCost;
    this.series = series;
    this.cashReturn = cashReturn;
    weights = new double[series.assets().size()];
    unfilled = new double[weights.length];
  }

  /** Trades at the end of a row. */
  void trade(int row, double[] target) {
    for (int j = 0; j < weights.length; j++) {
      unfilled[j] += series.has(row, j) ? 0 : weights[j] - target[j];
      weights[j] = target[j];
    }
  }

  /** Lets the period that ends on a row pass, and returns the factor by which wealth grew. */
  double drift(int row) {
    double growth = (1 - Arrays.stream(weights).sum()) * (1 + cashReturn);
    for (int j = 0; j < weights.length; j++) {
      growth -= borrowCost * Math.max(0, -weights[j]);
      double move = series.returnAt(row, j);
      if (!Double.isNaN(move)) {
        weights[j] *= 1 + move;
        growth += unfilled[j] * move;
      }
      unfilled[j] = series.has(row, j) ? 0 : unfilled[j];
      growth += weights[j];
    }
    for (int j = 0; j < weights.length; j++) {
      weights[j] /= growth;
      unfilled[j] /= growth;
    }
    return growth;
  }

  Map<String, Double> held() {
    return Portfolio.nonzero(series.assets(), weights);
  }
}
