package io.qpivot.internal.history;

/**
 * The part of a history that an estimate rests on.
 *
 * @param rows the rows of the history that were kept
 */
public record Sample(Series series, int[] rows) {

  public static Sample of(Series history, int[] rows, int[] assets) {
    return new Sample(history.select(rows, assets), rows);
  }

  /** The number of its returns in a year. One between prices spans the rows that were left out. */
  public double periodsPerYear(double ofHistory) {
    return spansGaps()
        ? ofHistory * (rows.length - 1) / (rows[rows.length - 1] - rows[0])
        : ofHistory;
  }

  /** Whether any return runs over several rows of the history. */
  public boolean spansGaps() {
    return series.arePrices() && rows[rows.length - 1] - rows[0] >= rows.length;
  }
}
