package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads a symmetric matrix whose rows and columns are named; one triangle may be left empty. */
final class SquareTable {
  /** Mirror entries may differ by the rounding of a printed table, as a share of the diagonal. */
  private static final double MIRROR_MISMATCH = 1e-6;

  private SquareTable() {}

  static double[][] read(NamedRows table, List<String> names, String origin) {
    Sheet sheet = table.sheet();
    int[] columns = columnsOf(sheet, names, origin);
    double[][] matrix = new double[columns.length][columns.length];
    for (int i = 0; i < columns.length; i++) {
      Line row = table.row(names.get(i));
      Arrays.setAll(matrix[i], j -> sheet.optionalNumber(row, columns[j]));
      matrix[i][i] = sheet.number(row, columns[i]);
      for (int j = 0; j < i; j++) {
        double own = Double.isNaN(matrix[i][j]) ? matrix[j][i] : matrix[i][j];
        own = Double.isFinite(own) ? own : sheet.number(row, columns[j]);
        double mirror = Double.isNaN(matrix[j][i]) ? own : matrix[j][i];
        if (!(Math.abs(own - mirror)
            <= MIRROR_MISMATCH * Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j])))) {
          throw sheet.error(
              row,
              "the matrix is not symmetric: "
                  + Sheet.quote(names.get(i))
                  + " with "
                  + Sheet.quote(names.get(j))
                  + " is "
                  + own
                  + " here, but "
                  + mirror
                  + " the other way round");
        }
        matrix[i][j] = own == mirror ? own : (own + mirror) / 2;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  private static int[] columnsOf(Sheet sheet, List<String> names, String origin) {
    Spellings known = new Spellings(names);
    Map<String, Integer> columns = new HashMap<>();
    for (int column : sheet.columnsFrom(1)) {
      if (!known.knows(sheet.heading(column))) {
        throw sheet.error(sheet.header(), NamedRows.unknown(sheet.heading(column), names, origin));
      }
      if (columns.put(known.resolve(sheet.heading(column)), column) != null) {
        throw sheet.error(
            sheet.header(), "two columns are named " + Sheet.quote(sheet.heading(column)));
      }
    }
    int[] order = new int[names.size()];
    for (int j = 0; j < order.length; j++) {
      order[j] = columns.getOrDefault(names.get(j), -1);
      if (order[j] < 0) {
        throw sheet.error(sheet.header(), "there is no column for " + Sheet.quote(names.get(j)));
      }
    }
    return order;
  }
}
