package io.qpivot.internal.format.mps;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.NameTable;
import io.qpivot.internal.format.Text;
import io.qpivot.model.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The ROWS, RHS and RANGES sections of an MPS file, and the choice of its objective. */
final class MpsRows {
  private static final int BYTES_PER_ROW = 100;

  private static final class Row {
    char kind;
    int constraint = -1;
    double rhs = Double.NaN;
    double range = Double.NaN;
    @Nullable BigDecimal longRange;
    int line;
  }

  private final Draft draft;
  private final MpsFields fields;
  private final NameTable names;
  private final MpsPairs pairs;
  private final List<Row> rows = new ArrayList<>();
  private int constraints;
  private int objective = -1;
  private @Nullable String objectiveName;
  private int objectiveNameLine;

  MpsRows(Draft draft, MpsFields fields) {
    this.draft = draft;
    this.fields = fields;
    names = new NameTable(draft.budget);
    pairs = newPairs();
  }

  MpsPairs newPairs() {
    return new MpsPairs(fields, names, "ROWS has no row named");
  }

  /** Returns the row named in a field, or -1. */
  int find(int field) {
    return fields.find(field, names, -1);
  }

  boolean isObjective(int row) {
    return row == objective;
  }

  /** A row's place among the constraints, or -1 for an N row. */
  int constraintOf(int row) {
    return rows.get(row).constraint;
  }

  /** Makes the N row named in a field the objective, in place of the first. */
  void nameObjective(int field) throws BadFile {
    int row = find(field);
    if (draft.variables.size() > 0 && row != objective) {
      throw draft.source.error("OBJNAME must come before COLUMNS");
    }
    objectiveName = fields.text(field);
    objectiveNameLine = draft.source.number();
    objective = row >= 0 && constraintOf(row) < 0 ? row : -1;
  }

  /** Reads a row's type and name. A lazy constraint may have a level as well. */
  boolean readRow(boolean lazy) throws BadFile {
    char kind = (char) (fields.initial(0) & ~0x20);
    if (fields.length(0) != 1 || "NLGE".indexOf(kind) < 0) {
      return fields.reject("expected the row type N, L, G or E, found", 0);
    }
    if (fields.count() < 2 || fields.hidesComment(1)) {
      return fields.reject("expected a row's name, found", 1);
    }
    if (!fields.endsAt(lazy && !Double.isNaN(fields.number(2)) ? 3 : 2)) {
      return fields.reject("expected nothing after the row's name, found", 2);
    }
    if (find(1) >= 0) {
      return fields.reject("two rows are named", 1);
    }
    draft.budget.take(BYTES_PER_ROW);
    int index = fields.addTo(1, names);
    Row row = new Row();
    row.kind = kind;
    rows.add(row);
    if (kind != 'N') {
      row.constraint = constraints++;
    } else if (objectiveName == null ? objective < 0 : fields.text(1).equals(objectiveName)) {
      objective = index;
    }
    return true;
  }

  /** Reads a line of RHS or RANGES, whose first field may be the name of a set. */
  boolean readLimits(boolean ranges) throws BadFile {
    int likely = fields.count() == 2 || (fields.count() % 2 == 0 && find(0) >= 0) ? 0 : 1;
    // The likelier reading goes last as well, so that the complaint is its own.
    if (!pairs.read(likely, false) && !pairs.read(1 - likely, false)) {
      return pairs.read(likely, false);
    }
    for (int pair = 0; pair < pairs.count(); pair++) {
      Row row = rows.get(pairs.index(pair));
      double value = pairs.value(pair);
      double before = ranges ? row.range : row.rhs;
      if (!Double.isNaN(before) && before != value) {
        throw draft.source.error(
            "row "
                + names.quoted(pairs.index(pair))
                + (ranges ? " already has the range " : " already has the right-hand side ")
                + before);
      }
      row.line = draft.source.number();
      if (ranges) {
        row.range = value;
        row.longRange = fields.longNumber(pairs.valueField(pair));
      } else if (isObjective(pairs.index(pair)) && Double.isInfinite(value)) {
        throw draft.source.error("the objective's constant must be finite");
      } else {
        row.rhs = value;
      }
    }
    return true;
  }

  Problem toProblem() throws BadFile {
    if (objectiveName != null && objective < 0) {
      throw draft.source.errorAt(
          objectiveNameLine, "ROWS has no N row named " + Text.quote(objectiveName));
    }
    if (objective >= 0 && !Double.isNaN(rows.get(objective).rhs)) {
      draft.constant = -rows.get(objective).rhs;
    }
    List<String> kept = new ArrayList<>(constraints);
    double[] lower = new double[constraints];
    double[] upper = new double[constraints];
    for (int index = 0; index < rows.size(); index++) {
      Row row = rows.get(index);
      int i = row.constraint;
      if (i >= 0) {
        kept.add(names.get(index));
        lower[i] = limit(row, -1);
        upper[i] = limit(row, 1);
        if (!Draft.areLimits(lower[i], upper[i])) {
          throw draft.source.errorAt(
              row.line, Draft.badLimits("row " + names.quoted(index), lower[i], upper[i]));
        }
      }
    }
    return draft.toProblem(kept, lower, upper);
  }

  /** The lower limit for side -1, and the upper for side 1. */
  private static double limit(Row row, int side) {
    double rhs = Double.isNaN(row.rhs) ? 0 : row.rhs;
    boolean open = row.kind == 'E' ? side * row.range > 0 : row.kind == (side > 0 ? 'G' : 'L');
    if (!open) {
      return rhs;
    }
    if (Double.isNaN(row.range) || Double.isInfinite(row.range)) {
      return side * Double.POSITIVE_INFINITY;
    }
    if (row.longRange == null || Double.isInfinite(rhs)) {
      return rhs + side * Math.abs(row.range);
    }
    // Some pairs of limits are no double apart, so a longer range is added before it is rounded.
    BigDecimal width = side > 0 ? row.longRange.abs() : row.longRange.abs().negate();
    return Double.parseDouble(new BigDecimal(rhs).add(width).toString());
  }
}
