package io.qpivot.internal.history;

import io.qpivot.internal.support.Spellings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The assets that are still in a sample, and the notes that name those with a flaw. */
final class Screen {
  int[] kept;

  private final Series history;
  private final IntFunction<String> labels;
  private final Consumer<String> notes;

  Screen(Series history, IntFunction<String> labels, Consumer<String> notes) {
    this.history = history;
    this.labels = labels;
    this.notes = notes;
    kept = IntStream.range(0, history.assets().size()).toArray();
  }

  int[] those(IntPredicate test) {
    return Arrays.stream(kept).filter(test).toArray();
  }

  boolean any(IntPredicate test) {
    return Arrays.stream(kept).anyMatch(test);
  }

  String names(IntPredicate test) {
    return Spellings.list(Arrays.stream(those(test)).mapToObj(history.assets()::get).toList());
  }

  /** Names the assets that pass a test, each with the label of a row unless that is -1. */
  void note(IntPredicate test, IntUnaryOperator row, String what) {
    List<String> named =
        Arrays.stream(those(test)).mapToObj(j -> dated(j, row.applyAsInt(j))).toList();
    if (!named.isEmpty()) {
      notes.accept(what + ": " + Spellings.list(named));
    }
  }

  private String dated(int asset, int row) {
    return history.assets().get(asset) + (row < 0 ? "" : " (" + labels.apply(row) + ")");
  }

  void drop(IntPredicate test, IntUnaryOperator row, String what) {
    note(test, row, what);
    kept = those(test.negate());
  }

  /** Says whose late start, and whose gaps after that, cost the others their periods. */
  void noteCuts(IntUnaryOperator first, Sample sample) {
    int count = history.values().length;
    int start = Arrays.stream(kept).map(first).max().orElse(0);
    if (start > 0) {
      List<String> late =
          Arrays.stream(those(j -> first.applyAsInt(j) > 0))
              .boxed()
              .sorted(Comparator.comparingInt(j -> -first.applyAsInt(j)))
              .map(j -> dated(j, first.applyAsInt(j)))
              .toList();
      notes.accept(
          "left out the first "
              + start
              + " of "
              + history.periods()
              + " periods, for the late start of "
              + Spellings.list(late));
    }
    int gaps = count - start - sample.rows().length;
    if (gaps > 0) {
      notes.accept(
          "values are missing for "
              + names(j -> history.rowsOf(j).filter(row -> row >= start).count() < count - start)
              + "; left out "
              + gaps
              + " of "
              + (history.periods() - start)
              + " periods"
              + (history.arePrices() ? ", and took returns between the dates that remain" : ""));
    }
  }
}
