package io.qpivot.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Prices or simple returns: a row for each date, oldest first, with NaN where one is missing.
 * Nobody changes the arrays.
 */
public record Series(List<String> assets, double[][] values, boolean arePrices) {
  /** What an asset's latest values say of it. */
  public enum Standing {
    TRADING,
    /** Without a value for no longer than a market closes. */
    PAUSED,
    ENDED,
    /** Its price is repeated, as vendors do after a suspension. */
    FROZEN
  }

  private static final double FORTNIGHTS_A_YEAR = 26;
  private static final int LEAST_FROZEN_PERIODS = 6;

  /** The number of returns. */
  public int periods() {
    return Math.max(0, values.length - rowOf(0));
  }

  /** The row on which a period ends. */
  public int rowOf(int period) {
    return arePrices ? period + 1 : period;
  }

  public boolean has(int row, int asset) {
    return !Double.isNaN(values[row][asset]);
  }

  /** The rows on which an asset has a value. */
  public IntStream rowsOf(int asset) {
    return IntStream.range(0, values.length).filter(row -> has(row, asset));
  }

  /** Those of some rows on which each of some assets has a value. */
  public int[] commonRows(IntStream rows, int[] chosen) {
    return rows.filter(row -> Arrays.stream(chosen).allMatch(j -> has(row, j))).toArray();
  }

  public Series select(int[] rows, int[] chosen) {
    double[][] kept = new double[rows.length][chosen.length];
    for (int t = 0; t < rows.length; t++) {
      double[] row = values[rows[t]];
      Arrays.setAll(kept[t], j -> row[chosen[j]]);
    }
    return new Series(Arrays.stream(chosen).mapToObj(assets::get).toList(), kept, arePrices);
  }

  /** The return that ends on a row, since the asset's last price however old; NaN for none. */
  public double returnAt(int row, int asset) {
    if (!arePrices || !has(row, asset)) {
      return values[row][asset];
    }
    int before = lastValue(row - 1, asset);
    return before < 0 ? Double.NaN : values[row][asset] / values[before][asset] - 1;
  }

  /** The returns, with 0 where one is missing. */
  public double[][] returns() {
    double[][] returns = new double[periods()][assets.size()];
    for (int t = 0; t < returns.length; t++) {
      for (int j = 0; j < assets.size(); j++) {
        double value = returnAt(rowOf(t), j);
        returns[t][j] = Double.isNaN(value) ? 0 : value;
      }
    }
    return returns;
  }

  /** The latest row, up to this one, on which an asset has a value; or -1. */
  public int lastValue(int row, int asset) {
    int last = row;
    while (last >= 0 && !has(last, asset)) {
      last--;
    }
    return last;
  }

  /** The latest row, up to this one, on which an asset moved; or -1. */
  public int lastMove(int row, int asset) {
    int last = row;
    while (last >= 0 && !(Math.abs(returnAt(last, asset)) > 0)) {
      last--;
    }
    return last;
  }

  private static int month(double periodsPerYear) {
    return (int) Math.max(LEAST_FROZEN_PERIODS, periodsPerYear / 12);
  }

  /**
   * The first row of a month without a move after which an asset falls, as a price that was filled
   * in does and cash does not; or -1.
   */
  public int firstStale(int asset, double periodsPerYear) {
    int month = month(periodsPerYear);
    int still = 0;
    int start = -1;
    int found = -1;
    int movesSince = 0;
    for (int row = 0; row < values.length; row++) {
      double move = returnAt(row, asset);
      if (move == 0) {
        start = still++ == 0 ? row : start;
        if (still == month) {
          found = start;
          movesSince = 0;
        }
      } else if (!Double.isNaN(move)) {
        still = 0;
        if (found >= 0 && move < 0 && movesSince < month) {
          return found;
        }
        movesSince++;
      }
    }
    return -1;
  }

  /** Judges an asset by the rows up to this one. */
  public Standing standing(int row, int asset, double periodsPerYear) {
    int last = lastValue(row, asset);
    if (last < 0 || row - last > Math.max(1, Math.round(periodsPerYear / FORTNIGHTS_A_YEAR))) {
      return Standing.ENDED;
    }
    int month = month(periodsPerYear);
    int moved = lastMove(row, asset);
    // Cash may stand still, but it does not fall first.
    boolean frozen =
        row - moved >= month
            && IntStream.rangeClosed(Math.max(0, moved - 3 * month), moved)
                .anyMatch(t -> returnAt(t, asset) < 0);
    return frozen ? Standing.FROZEN : last < row ? Standing.PAUSED : Standing.TRADING;
  }
}
