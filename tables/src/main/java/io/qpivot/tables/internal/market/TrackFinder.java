package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.csv.Columns;
import io.qpivot.tables.internal.csv.Heading;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.Numerals;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.csv.Timeline;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the assets of a sheet: side by side, each with one or many fields; below each other; or
 * alone.
 */
final class TrackFinder {
  private final Sheet sheet;
  private final Heading.Quantity wanted;
  private final @Nullable Boolean dayFirst;
  private final int labelColumn;

  TrackFinder(Sheet sheet, Heading.Quantity wanted, @Nullable Boolean dayFirst) {
    this.sheet = sheet;
    this.wanted = wanted;
    this.dayFirst = dayFirst;
    labelColumn = labelColumn(sheet);
  }

  /** The first column, to which dates are moved; or -1 for none. */
  private static int labelColumn(Sheet sheet) {
    Line first = sheet.rows().get(0);
    int dates =
        IntStream.range(0, sheet.width())
            .filter(
                k ->
                    Heading.isDate(sheet.heading(k))
                        ? Timeline.isDate(first.cell(k))
                        : Timeline.isFullDate(first.cell(k)))
            .findFirst()
            .orElse(0);
    if (dates > 0) {
      boolean counts =
          (sheet.heading(0).isEmpty() && first.cell(0).matches("[0-9]+"))
              || Columns.countsRows(sheet.rows(), 0);
      sheet.drop(counts && Heading.tickerRank(sheet.heading(0)) == 0 ? List.of(0) : List.of());
      sheet.startWith(dates);
      return 0;
    }
    boolean holdsValues =
        !sheet.heading(0).isEmpty()
            && sheet.find("dat(e|um)s?|time|year|month|period") != 0
            && sheet.rows().stream()
                .anyMatch(
                    row ->
                        row.cell(0).matches("-?[0-9]*[.,][0-9]+([eE]-?[0-9]+)?%?")
                            && !Timeline.isDate(row.cell(0)));
    return holdsValues ? -1 : 0;
  }

  /**
   * Returns the tracks.
   *
   * @param name that of an asset whose fields fill the sheet
   * @param inFolder whether a lone column also takes that name
   */
  List<Track> find(String name, boolean inFolder) {
    int tickers = tickerColumn();
    if (tickers > 0) {
      return belowEachOther(tickers);
    }
    Timeline timeline =
        labelColumn < 0 ? Timeline.undated(sheet) : Timeline.of(sheet, labelColumn, dayFirst);
    List<Integer> all = sheet.columnsFrom(labelColumn + 1);
    if (areFields(all)) {
      return List.of(fieldTrack(name, sheet, valueColumn(all), timeline));
    }
    sheet.dropWordsFrom(labelColumn + 1);
    List<Integer> columns = sheet.columnsFrom(labelColumn + 1);
    if (columns.isEmpty()
        || (columns.size() > 2
            && sheet.heading(1).matches(".*[-/.].*")
            && Timeline.isDate(sheet.heading(1)))) {
      throw sheet.error(
          sheet.header(), "a history needs a row for each period and a column for each asset");
    }
    boolean lone =
        inFolder && columns.size() == 1 && !Heading.isPair(sheet.heading(columns.get(0)));
    return lone
        ? List.of(new Track(name, "", sheet, columns.get(0), labelColumn, timeline))
        : sideBySide(columns, timeline);
  }

  /** The column that says whose each row is, or -1. In a wide table no label repeats. */
  private int tickerColumn() {
    List<Line> rows = sheet.rows();
    if (labelColumn < 0) {
      return -1;
    }
    List<Integer> columns = IntStream.range(1, sheet.width()).boxed().toList();
    long labels = rows.stream().map(row -> row.cell(0)).distinct().count();
    Optional<Integer> headed =
        columns.stream()
            .filter(
                k ->
                    Heading.tickerRank(sheet.heading(k)) > 0
                        && rows.stream()
                            .noneMatch(row -> row.cell(k).matches("-?[0-9]*[.,][0-9]+")))
            .max(Comparator.comparingInt(k -> Heading.tickerRank(sheet.heading(k))));
    if (headed.isPresent()
        && (labels < rows.size()
            || (Columns.holdsWords(rows, headed.get())
                && columns.stream().anyMatch(k -> wanted.rank(sheet.heading(k)) > 0)))) {
      return headed.get();
    }
    return 4 * labels > 3L * rows.size()
        ? -1
        : columns.stream().filter(k -> Columns.holdsWords(rows, k)).findFirst().orElse(-1);
  }

  private List<Track> belowEachOther(int tickers) {
    sheet.dropFooter(row -> row.cell(tickers).isEmpty() && !Timeline.isDate(row.cell(0)));
    int column =
        valueColumn(
            sheet.columnsFrom(1).stream()
                .filter(k -> k != tickers && !Columns.holdsWords(sheet.rows(), k))
                .toList());
    Map<String, List<Line>> byAsset = new LinkedHashMap<>();
    String asset = "";
    String label = "";
    for (Line row : sheet.rows()) {
      // A merged cell has its text in its first row.
      asset = row.cell(tickers).isEmpty() ? asset : row.cell(tickers);
      label = row.cell(0).isEmpty() ? label : row.cell(0);
      if (asset.isEmpty()) {
        throw sheet.error(
            row, "the row names no asset under " + Sheet.quote(sheet.heading(tickers)));
      }
      byAsset
          .computeIfAbsent(asset, name -> new ArrayList<>())
          .add(row.cell(0).isEmpty() ? row.replacing(0, label) : row);
    }
    List<Line> longest = Collections.max(byAsset.values(), Comparator.comparingInt(List::size));
    boolean order = Timeline.of(sheet.part(longest), 0, dayFirst).dayFirst();
    List<Track> tracks = new ArrayList<>();
    byAsset.forEach(
        (name, rows) -> {
          Sheet part = sheet.part(rows);
          Timeline timeline = Timeline.of(part, 0, order);
          if (!timeline.isDated()) {
            throw sheet.error(
                rows.get(0),
                "a table with a row for each asset and period needs dates, and "
                    + Sheet.quote(rows.get(0).cell(0))
                    + " is none");
          }
          tracks.add(fieldTrack(name, part, column, timeline));
        });
    return tracks;
  }

  /** LOW and OPEN are tickers too, so a few such names among many others prove nothing. */
  private boolean areFields(List<Integer> columns) {
    List<String> fields =
        columns.stream()
            .map(sheet::heading)
            .filter(text -> Heading.of(text).asset().isEmpty())
            .toList();
    boolean priced =
        fields.stream()
            .anyMatch(text -> Heading.Quantity.PRICES.rank(text) + wanted.rank(text) > 0);
    long bars =
        fields.stream().filter(text -> text.matches("(?i)open|high|low|close|volume")).count();
    return bars >= 4 || (fields.size() >= (priced ? 2 : 3) && 2 * fields.size() >= columns.size());
  }

  /** Dates such as 20240131 would pass for prices. pandas calls a second such column Date.1. */
  private boolean holdsDates(int column) {
    return sheet.heading(column).matches("(?i)dat(e|um)s?[._ ]*[0-9]*")
        && sheet.rows().stream().map(row -> row.cell(column)).anyMatch(Timeline::isDate);
  }

  private List<Track> sideBySide(List<Integer> columns, Timeline timeline) {
    Map<String, List<Integer>> byAsset = new LinkedHashMap<>();
    for (int k : columns) {
      if (labelColumn >= 0 && holdsDates(k)) {
        throw sheet.secondDates(k);
      }
      String asset = Heading.of(sheet.heading(k)).asset();
      byAsset
          .computeIfAbsent(asset.isEmpty() ? sheet.heading(k) : asset, name -> new ArrayList<>())
          .add(k);
    }
    boolean hasFields =
        columns.stream().map(sheet::heading).anyMatch(Heading::isPair)
            || byAsset.values().stream()
                .anyMatch(
                    own ->
                        own.size() > 1
                            && own.stream()
                                .anyMatch(k -> Heading.Quantity.PRICES.rank(field(k)) > 0));
    if (!hasFields) {
      return columns.stream()
          .map(k -> new Track(sheet.heading(k), "", sheet, k, labelColumn, timeline))
          .toList();
    }
    List<Track> tracks = new ArrayList<>();
    byAsset.forEach(
        (asset, own) -> tracks.add(fieldTrack(asset, sheet, valueColumn(own), timeline)));
    return tracks;
  }

  private String field(int column) {
    return Heading.of(sheet.heading(column)).field();
  }

  private Track fieldTrack(String asset, Sheet part, int column, Timeline timeline) {
    return new Track(
        asset,
        field(column).isEmpty() ? sheet.heading(column) : field(column),
        part,
        column,
        labelColumn,
        timeline);
  }

  /** The best field that has any value, or a lone column that is not called something else. */
  private int valueColumn(List<Integer> columns) {
    ToIntFunction<Integer> rank =
        k -> Math.max(wanted.rank(field(k)), wanted.rank(sheet.heading(k)));
    Optional<Integer> best =
        columns.stream()
            .filter(k -> rank.applyAsInt(k) > 0)
            .max(
                Comparator.comparing(
                        (Integer k) ->
                            sheet.rows().stream().anyMatch(row -> Numerals.isNumber(row.cell(k))))
                    .thenComparingInt(rank));
    if (best.isPresent() || (columns.size() == 1 && field(columns.get(0)).isEmpty())) {
      return best.orElse(columns.get(0));
    }
    String example =
        switch (wanted) {
          case PRICES -> "'Close' or 'Price'; for returns, use --returns";
          case RETURNS -> "'Return'; for prices, use --prices";
          case FORECASTS -> "'Mean'";
        };
    throw sheet.error(
        sheet.header(),
        "none of the fields "
            + Spellings.list(columns.stream().map(sheet::heading).toList())
            + " is named like "
            + example);
  }
}
