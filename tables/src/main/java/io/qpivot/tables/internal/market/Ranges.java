package io.qpivot.tables.internal.market;

import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;

/** Reads a table of names with a column of least and a column of greatest values. */
final class Ranges {
  private Ranges() {}

  /**
   * Returns each name's pair; a column or a cell that is left out has the given default.
   *
   * @param isWeight the names whose limits are weights, where 40 was likely meant as 40 %
   */
  static Map<String, double[]> read(
      NamedRows table, double least, double most, Predicate<String> isWeight) {
    Sheet sheet = table.sheet();
    int minColumn = sheet.find("(min|low|floor).*|lb");
    int maxColumn = sheet.find("(max|up|cap).*|ub");
    for (int column : sheet.columnsFrom(1)) {
      if (column != minColumn && column != maxColumn) {
        throw sheet.error(
            sheet.header(),
            "the column " + Sheet.quote(sheet.heading(column)) + " is neither 'min' nor 'max'");
      }
    }
    Map<String, double[]> ranges = new LinkedHashMap<>();
    for (String name : table.names()) {
      Line row = table.row(name);
      double min = sheet.setting(row, minColumn);
      double max = sheet.setting(row, maxColumn);
      if (min == Double.POSITIVE_INFINITY || max == Double.NEGATIVE_INFINITY) {
        throw sheet.error(row, "no finite value is within the limits of " + Sheet.quote(name));
      }
      if (max >= 2 && max <= 100 && isWeight.test(name) && !row.cell(maxColumn).endsWith("%")) {
        sheet.note(
            "the limit of "
                + Sheet.quote(name)
                + " is "
                + row.cell(maxColumn)
                + " times the wealth; for percent, add a % sign");
      }
      ranges.put(
          name, new double[] {Double.isNaN(min) ? least : min, Double.isNaN(max) ? most : max});
    }
    return ranges;
  }
}
