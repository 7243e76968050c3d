package io.qpivot.tables.internal.market;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** What to do about missing returns. Each way says what it did. */
enum Gaps {
  DROP_PERIODS,
  DROP_ASSETS,
  ZERO,
  REFUSE;

  private static final int MOST_NAMES = 8;

  /** Returns a history without gaps. */
  History close(History history, List<String> notes) {
    double[][] returns = history.returns();
    int[] allAssets = IntStream.range(0, history.assets().size()).toArray();
    int[] gappy = Arrays.stream(allAssets).filter(j -> missing(returns, j) > 0).toArray();
    if (gappy.length == 0) {
      return history;
    }
    String subject = history.file() + ": returns are missing for " + names(history, gappy);
    if (this == REFUSE) {
      throw new BadInput(subject + "; --missing says what to do about that");
    }
    int allowed = this == DROP_ASSETS ? 0 : returns.length - 1;
    int[] assets = Arrays.stream(allAssets).filter(j -> missing(returns, j) <= allowed).toArray();
    int[] periods =
        IntStream.range(0, returns.length)
            .filter(
                t ->
                    this != DROP_PERIODS
                        || Arrays.stream(assets).noneMatch(j -> Double.isNaN(returns[t][j])))
            .toArray();
    if (assets.length == 0 || periods.length < 2) {
      throw new BadInput(
          subject
              + ", and --missing "
              + Words.choice(this)
              + " leaves too little; try drop-periods, drop-assets or zero");
    }
    int[] dropped = Arrays.stream(allAssets).filter(j -> missing(returns, j) > allowed).toArray();
    notes.add(subject + "; " + action(history, dropped, periods.length) + " (see --missing)");
    return new History(
        history.file(),
        Arrays.stream(assets).mapToObj(history.assets()::get).toList(),
        Arrays.stream(periods).mapToObj(history.labels()::get).toList(),
        Arrays.stream(periods)
            .mapToObj(
                t ->
                    Arrays.stream(assets)
                        .mapToDouble(j -> Double.isNaN(returns[t][j]) ? 0 : returns[t][j])
                        .toArray())
            .toArray(double[][]::new),
        history.periodsPerYear());
  }

  private String action(History history, int[] droppedAssets, int periods) {
    if (this == DROP_ASSETS) {
      return "left those assets out";
    }
    int all = history.returns().length;
    String empty =
        droppedAssets.length == 0
            ? ""
            : "left out " + names(history, droppedAssets) + " for having none at all, and ";
    return empty
        + (this == ZERO
            ? "took the missing returns as 0"
            : "left out " + (all - periods) + " of " + all + " periods");
  }

  private static long missing(double[][] returns, int asset) {
    return Arrays.stream(returns).filter(row -> Double.isNaN(row[asset])).count();
  }

  private static String names(History history, int[] assets) {
    List<String> names =
        Arrays.stream(assets).limit(MOST_NAMES).mapToObj(history.assets()::get).toList();
    return String.join(", ", names)
        + (assets.length > MOST_NAMES ? " and " + (assets.length - MOST_NAMES) + " more" : "");
  }
}
