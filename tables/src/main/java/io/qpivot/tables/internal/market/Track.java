package io.qpivot.tables.internal.market;

import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.Sheet;
import io.qpivot.tables.internal.csv.Timeline;

/**
 * One asset's cells in a sheet.
 *
 * @param field what the cells were chosen as, among other fields; else empty
 * @param labelColumn -1 if the rows have no labels
 */
record Track(
    String asset,
    String field,
    Sheet sheet,
    int column,
    int labelColumn,
    Timeline timeline,
    double unit) {
  /** Only a field can state a unit: an asset may be called BP. */
  Track(String asset, String field, Sheet sheet, int column, int labelColumn, Timeline timeline) {
    this(
        asset,
        field,
        sheet,
        column,
        labelColumn,
        timeline,
        field.isEmpty() ? 1 : Sheet.unitOf(field));
  }

  Track named(String name) {
    return new Track(name, field, sheet, column, labelColumn, timeline, unit);
  }

  String label(Line row) {
    return labelColumn < 0 ? "line " + row.number() : row.cell(labelColumn);
  }

  BadInput error(Line row, String cause) {
    return sheet.error(
        row,
        Sheet.quote(row.cell(column))
            + " under "
            + Sheet.quote(sheet.heading(column))
            + " "
            + cause);
  }
}
