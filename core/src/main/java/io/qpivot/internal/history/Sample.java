package io.qpivot.internal.history;

/**
 * The part of a history that an estimate rests on.
 *
 * @param rows the rows of the history that were kept
 */
public record Sample(Series series, int[] rows) {
  /** Holidays alone leave a year's usual number of periods this near the true one. */
  private static final double NEAR = 0.1;

  public static Sample of(Series history, int[] rows, int[] assets) {
    return new Sample(history.select(rows, assets), rows);
  }

  /**
   * The number of its returns in a year. One between prices spans the rows that were left out.
   *
   * @param ofHistory the history's rows in a year
   * @param usual the figure that the kept dates suggest, which is taken if it is nearly true
   */
  public double periodsPerYear(double ofHistory, double usual) {
    double actual =
        series.arePrices()
            ? ofHistory * (rows.length - 1) / (rows[rows.length - 1] - rows[0])
            : ofHistory;
    return Math.abs(actual - usual) <= NEAR * usual ? usual : actual;
  }
}
