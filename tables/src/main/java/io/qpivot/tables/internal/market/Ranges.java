package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The least and greatest values of named things. Where a side is given several times, the tightest
 * holds.
 */
final class Ranges {
  /** Each has only the names for which that side was given. */
  final Map<String, Double> least = new LinkedHashMap<>();

  final Map<String, Double> most = new LinkedHashMap<>();

  /** Those with any row or flag, in order. */
  final Set<String> names = new LinkedHashSet<>();

  double leastOf(String name) {
    return least.getOrDefault(name, Double.NEGATIVE_INFINITY);
  }

  double mostOf(String name) {
    return most.getOrDefault(name, Double.POSITIVE_INFINITY);
  }

  /** Adds a limit; NaN is no side. */
  void add(String name, double min, double max) {
    names.add(name);
    if (!Double.isNaN(min)) {
      least.merge(name, min, Math::max);
    }
    if (!Double.isNaN(max)) {
      most.merge(name, max, Math::min);
    }
  }

  /**
   * Adds a table of names with a column of least and a column of greatest values.
   *
   * @param isWeight the names whose limits are weights, where 40 was likely meant as 40 %
   */
  void add(NamedRows table, Predicate<String> isWeight) {
    Sheet sheet = table.sheet();
    int minColumn = sheet.find("(min|low|floor).*|lb");
    int maxColumn = sheet.find("(max|up|cap).*|ub");
    for (int column : sheet.columnsFrom(1)) {
      if (column != minColumn && column != maxColumn) {
        throw sheet.error(
            sheet.header(),
            "the column " + Sheet.quote(sheet.heading(column)) + " is neither 'min' nor 'max'");
      }
      table.noteUnit(column);
    }
    List<String> large = new ArrayList<>();
    for (String name : table.names()) {
      Line row = table.row(name);
      double min = sheet.inUnit(sheet.setting(row, minColumn), row, minColumn);
      double max = sheet.inUnit(sheet.setting(row, maxColumn), row, maxColumn);
      if (min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
        throw sheet.error(row, "no finite value is within the limits of " + Sheet.quote(name));
      }
      if (isWeight.test(name)
          && (looksLikePercent(min, row, minColumn) || looksLikePercent(max, row, maxColumn))) {
        large.add(name);
      }
      add(name, min, max);
    }
    if (!large.isEmpty()) {
      sheet.note(
          "the limits of "
              + Spellings.list(large)
              + " are several times the wealth; for percent, add a % sign");
    }
  }

  private static boolean looksLikePercent(double value, Line row, int column) {
    return Math.abs(value) >= 2 && Math.abs(value) <= 100 && !row.cell(column).endsWith("%");
  }
}
