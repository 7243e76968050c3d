package io.qpivot.internal.format.mps;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.HessianEntries;
import java.util.BitSet;

/** The sections of an MPS file that hold coefficients: COLUMNS and the quadratic ones. */
final class MpsColumns {
  /** A line that starts this far in has left the fixed field of the column's name blank. */
  private static final int PAST_NAME_FIELD = 12;

  private final Draft draft;
  private final MpsFields fields;
  private final MpsRows rows;
  private final MpsPairs byRow;
  private final MpsPairs byColumn;

  /** The variables that stood between integer markers. */
  final BitSet marked = new BitSet();

  private boolean integer;
  private int column = -1;

  MpsColumns(Draft draft, MpsFields fields, MpsRows rows) {
    this.draft = draft;
    this.fields = fields;
    this.rows = rows;
    byRow = rows.newPairs();
    byColumn = new MpsPairs(fields, draft.variables, "COLUMNS has no column named");
  }

  boolean readLinear() throws BadFile {
    if (!continues(byRow)) {
      if (!byRow.read(1, true)) {
        return readMarker();
      }
      column = fields.variable(0, draft, column);
    }
    if (integer) {
      draft.integers.set(column);
      marked.set(column);
    }
    for (int pair = 0; pair < byRow.count(); pair++) {
      int row = byRow.index(pair);
      if (rows.isObjective(row)) {
        setCost(byRow.value(pair));
      } else if (rows.constraintOf(row) >= 0) {
        draft.addCoefficient(rows.constraintOf(row), column, byRow.value(pair));
      }
    }
    return true;
  }

  private boolean continues(MpsPairs pairs) {
    return column >= 0 && fields.indent() >= PAST_NAME_FIELD && pairs.read(0, true);
  }

  /** Solvers keep the first of two costs, or the last, or their sum. */
  private void setCost(double cost) throws BadFile {
    double before = draft.costs[column];
    if (before != 0 && cost != 0) {
      throw draft.source.error(
          "column " + draft.variables.quoted(column) + " already has the cost " + before);
    }
    draft.costs[column] = Draft.plus(before, cost);
  }

  private boolean readMarker() throws BadFile {
    for (int field = 0; field < 3; field++) {
      if (isWord(field, "marker") && !isWord(field + 1, "marker")) {
        if (isWord(field + 1, "sosorg")) {
          throw draft.unsupported(MpsSection.SOS.unsupported);
        }
        if (isWord(field + 1, "intorg") || isWord(field + 1, "intend")) {
          integer = isWord(field + 1, "intorg");
          return true;
        }
        return fields.reject("expected 'INTORG' or 'INTEND', found", field + 1);
      }
    }
    return false;
  }

  private boolean isWord(int field, String word) {
    return fields.spells(field, word) || fields.spells(field, "'".concat(word).concat("'"));
  }

  boolean readQuadratic(HessianEntries hessian) throws BadFile {
    if (!continues(byColumn)) {
      int first = fields.find(0, draft.variables, column);
      if (first < 0) {
        return fields.reject("COLUMNS has no column named", 0);
      }
      if (!byColumn.read(1, true)) {
        return false;
      }
      column = first;
    }
    for (int pair = 0; pair < byColumn.count(); pair++) {
      hessian.add(column, byColumn.index(pair), byColumn.value(pair));
    }
    return true;
  }

  /** Forgets the last column, which a line of a new section cannot continue. */
  void startSection() {
    column = -1;
  }
}
