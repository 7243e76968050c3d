package io.qpivot.tables.internal.csv;

import io.qpivot.tables.internal.common.BadInput;
import java.util.regex.Pattern;

/** Finds a sheet's decimal mark, from the first cell that settles it. */
final class DecimalMark {
  /** Such as 1.234, where the mark may separate thousands. */
  private static final Pattern DOUBTFUL = Pattern.compile("[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}");

  private DecimalMark() {}

  /** Refuses to guess, except that a point is a decimal one unless semicolons part the cells. */
  static Numerals infer(Sheet sheet, char delimiter) {
    BadInput doubt = null;
    for (Line row : sheet.rows()) {
      for (int k = 1; k < row.extent(); k++) {
        String cell = row.cell(k);
        boolean point = cell.indexOf('.') >= 0;
        if (!point && cell.indexOf(',') < 0) {
          continue;
        }
        if (DOUBTFUL.matcher(Numerals.bare(cell)).matches()) {
          doubt = doubt == null && (!point || delimiter == ';') ? doubt(sheet, row, cell) : doubt;
        } else if (Numerals.isNumber(cell)) {
          return Double.isNaN(Numerals.POINT.parse(cell)) ? Numerals.COMMA : Numerals.POINT;
        }
      }
    }
    if (doubt != null) {
      throw doubt;
    }
    return Numerals.POINT;
  }

  private static BadInput doubt(Sheet sheet, Line row, String cell) {
    return sheet.error(
        row,
        Sheet.quote(cell)
            + " may have decimals or thousands; say which with --decimal point or --decimal comma");
  }
}
