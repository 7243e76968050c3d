package io.qpivot.tables.internal.csv;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Joins the two or three header lines of a download, which name a field and a ticker in either
 * order.
 */
final class StackedHeader {
  private static final int SAMPLE = 30;

  private StackedHeader() {}

  /** Returns the lines with one header, spelt as pandas spells a pair; or else as they are. */
  static List<Line> joined(List<Line> lines) {
    for (int at = 0; at < Math.min(SAMPLE, lines.size()); at++) {
      Line fields = lines.get(at);
      if (namesFields(fields)) {
        boolean below =
            at + 1 < lines.size() && namesAssets(lines.get(at + 1), fields, lines.get(at + 1));
        if (below || (at > 0 && namesAssets(lines.get(at - 1), lines.get(at - 1), fields))) {
          return joined(lines, below ? at : at - 1, below);
        }
      }
      if (at + 1 < lines.size() && lacksTickerHeading(fields, lines.get(at + 1))) {
        List<Line> named = new ArrayList<>(lines);
        named.set(at, fields.replacing(0, "Date").replacing(1, "Ticker"));
        return named;
      }
    }
    return lines;
  }

  /** As pandas writes a stacked table whose index has no names. */
  private static boolean lacksTickerHeading(Line header, Line row) {
    return header.extent() == 3
        && header.isEmpty(1)
        && Heading.isCorner(header.cell(0))
        && Timeline.isFullDate(row.cell(0))
        && !row.isEmpty(1)
        && !row.cell(1).matches("-?[0-9]*[.,][0-9]+");
  }

  private static List<Line> joined(List<Line> lines, int top, boolean fieldsFirst) {
    Line upper = lines.get(top);
    Line lower = lines.get(top + 1);
    String[] headings = new String[Math.max(upper.extent(), lower.extent())];
    int margin = Math.min(upper.margin(), lower.margin());
    String above = "";
    for (int k = 0; k < headings.length; k++) {
      // A merged cell has its text in its first column.
      above = upper.isEmpty(k) && !lower.isEmpty(k) ? above : upper.cell(k);
      String field = fieldsFirst ? above : lower.cell(k);
      String asset = fieldsFirst ? lower.cell(k) : above;
      boolean corner =
          k == margin && Heading.isCorner(upper.cell(k)) && Heading.isCorner(lower.cell(k));
      headings[k] =
          corner
              ? "Date"
              : field.isEmpty() || asset.isEmpty() || Heading.isDate(field)
                  ? field + (field.isEmpty() ? asset : "")
                  : Heading.pair(field, asset);
      above = corner ? "" : above;
    }
    List<Line> all = new ArrayList<>(lines);
    all.set(top, new Line(upper.number(), headings));
    all.remove(top + 1);
    if (top + 1 < all.size()
        && all.get(top + 1).extent() == all.get(top + 1).margin() + 1
        && Heading.isDate(all.get(top + 1).cell(all.get(top + 1).margin()))) {
      all.remove(top + 1);
    }
    return all;
  }

  private static List<String> names(Line line) {
    return IntStream.range(1, line.extent())
        .mapToObj(line::cell)
        .filter(cell -> !cell.isEmpty() && !Heading.isDate(cell))
        .toList();
  }

  private static boolean namesFields(Line line) {
    List<String> names = names(line);
    List<String> usable = names.stream().filter(Heading::isUsable).toList();
    boolean repeats = usable.stream().distinct().count() < usable.size();
    return repeats
        || (!usable.isEmpty()
            && names.stream().noneMatch(Heading::isTicker)
            && 2 * names.stream().filter(Heading::isField).count() > names.size());
  }

  /** Dates in a later column are headed in the upper line alone. */
  private static boolean datesFollow(Line upper, Line lower) {
    return IntStream.range(1, upper.extent())
        .anyMatch(k -> lower.isEmpty(k) && Heading.isDate(upper.cell(k)));
  }

  private static boolean namesAssets(Line line, Line upper, Line lower) {
    List<String> names = names(line);
    return !names.isEmpty()
        && (Heading.isCorner(line.cell(0)) || datesFollow(upper, lower))
        && !TableFinder.isDated(line)
        && !namesFields(line)
        && !names.stream().allMatch(TableFinder.SURE_UNIT.asMatchPredicate());
  }
}
