package io.qpivot.internal.format.mps;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.HessianEntries.Form;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.mps.MpsFields.Layout;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads MPS and QPS, fixed or free, in one pass. The two layouts differ only where a name holds a
 * space. Lines are read by the fixed columns for as long as all of them keep to those; the first
 * that makes sense only when split at blanks shows the file to be free, unless a name with a space
 * has already shown it to be fixed.
 */
public final class MpsReader {
  private final Draft draft;
  private final LineSource source;
  private final MpsFields fields;
  private final MpsRows rows;
  private final MpsColumns columns;
  private final MpsBounds bounds;
  private @Nullable MpsSection section;
  private boolean sawRows;
  private boolean sawEnd;
  private boolean provedFixed;
  private boolean provedFree;

  public MpsReader(Draft draft) {
    this.draft = draft;
    source = draft.source;
    fields = new MpsFields(source);
    rows = new MpsRows(draft, fields);
    columns = new MpsColumns(draft, fields, rows);
    bounds = new MpsBounds(draft, fields);
  }

  public Problem read() throws IOException {
    while (source.advance()) {
      readLine();
    }
    return finish();
  }

  private void readLine() throws BadFile {
    fields.splitFree();
    if (fields.count() == 0 || (fields.indent() == 0 && fields.initial(0) == '*')) {
      return;
    }
    MpsSection heading = heading();
    if (heading != null) {
      enter(heading);
    } else if (!readEitherLayout() && !isRemark()) {
      throw fields.count() == 1 && fields.indent() == 0 && section != null
          ? source.error("unknown section " + fields.quoted(0))
          : fields.rejection();
    }
  }

  /** Free files indent as they please, so a heading is also told from data by its few fields. */
  private @Nullable MpsSection heading() {
    boolean early = section == null || section == MpsSection.NAME;
    if (fields.indent() > 0 && fields.count() > 2 && !early) {
      return null;
    }
    MpsSection named = MpsSection.namedBy(fields);
    if (named == null || early || fields.count() == 1) {
      return named;
    }
    if (fields.indent() > 0) {
      return fields.count() == 2 && Double.isNaN(fields.number(1)) && named != section
          ? named
          : null;
    }
    boolean data = fields.count() > 2 && !fields.endsAt(1) && !Double.isNaN(fields.number(2));
    return data && named != MpsSection.CONES ? null : named;
  }

  private boolean isRemark() {
    return "*$#".indexOf(fields.initial(0)) >= 0 && (fields.length(0) == 1 || !sawRows);
  }

  private void enter(MpsSection heading) throws BadFile {
    if (heading == MpsSection.ROWS && sawEnd) {
      throw source.error("a second problem starts here; a file holds one");
    }
    if (heading == MpsSection.COLUMNS && (!sawRows || draft.hessian != null)) {
      throw source.error("COLUMNS must come after ROWS, and before the Hessian");
    }
    section = heading;
    sawRows |= heading == MpsSection.ROWS;
    sawEnd |= heading == MpsSection.ENDATA;
    columns.startSection();
    if (heading == MpsSection.NAME && !sawEnd) {
      draft.name = fields.rest(1);
    } else if (heading == MpsSection.OBJSENSE && !fields.endsAt(1) && !readSense(1)) {
      throw fields.rejection();
    } else if (heading == MpsSection.OBJNAME && fields.count() > 1) {
      rows.nameObjective(1);
    } else if (heading.isQuadratic()) {
      enterQuadratic(heading);
    }
  }

  private void enterQuadratic(MpsSection heading) throws BadFile {
    fields.joinRest(1);
    int row = rows.find(1);
    if (row >= 0 && rows.constraintOf(row) >= 0) {
      throw draft.unsupported("quadratic constraints, such as " + fields.quoted(1) + ",");
    }
    if (row >= 0 && !rows.isObjective(row)) {
      section = MpsSection.SKIPPED;
    } else if (row < 0 && !fields.endsAt(1) && fields.spells(0, "qsection")) {
      throw source.error("ROWS has no row named " + fields.quoted(1));
    } else if (heading != MpsSection.QCMATRIX) {
      draft.hessian(heading == MpsSection.QMATRIX ? Form.SQUARE : Form.TRIANGLE);
    }
  }

  private boolean readEitherLayout() throws BadFile {
    if (provedFree) {
      return readData();
    }
    Layout layout = fields.joinFixed();
    if (layout == Layout.SAME_FIELDS) {
      return readData();
    }
    if (layout == Layout.OTHER_FIELDS && readData()) {
      provedFixed |= section == MpsSection.ROWS || section == MpsSection.COLUMNS;
      return true;
    }
    if (layout == Layout.OTHER_FIELDS && provedFixed) {
      BadFile asFixed = fields.rejection();
      fields.splitFree();
      if (readData() || isRemark()) {
        return true;
      }
      throw asFixed;
    }
    fields.splitFree();
    boolean read = readData();
    // Fixed files too are careless with comments, markers and the sections before ROWS.
    provedFree = read && !provedFixed && sawRows && !fields.hasRemarkOrMarker();
    return read;
  }

  /** Takes in the line and returns true, or changes nothing and returns false. */
  private boolean readData() throws BadFile {
    if (section == null) {
      return fields.reject("expected NAME or ROWS at the start of an MPS file, found", 0);
    }
    return switch (section) {
      case NAME -> readName();
      case OBJSENSE -> readSense(0);
      case OBJNAME -> {
        rows.nameObjective(0);
        yield true;
      }
      case ROWS, MORE_ROWS -> rows.readRow(section == MpsSection.MORE_ROWS);
      case COLUMNS -> columns.readLinear();
      case RHS, RANGES -> rows.readLimits(section == MpsSection.RANGES);
      case BOUNDS -> bounds.read();
      case QUADOBJ -> columns.readQuadratic(draft.hessian(Form.TRIANGLE));
      case QMATRIX -> columns.readQuadratic(draft.hessian(Form.SQUARE));
      case ENDATA, SKIPPED -> true;
      default -> throw draft.unsupported(section.unsupported);
    };
  }

  private boolean readName() {
    if (!draft.name.isEmpty() || fields.count() > 1 || fields.indent() == 0) {
      return sawEnd || fields.reject("expected ROWS, found", 0);
    }
    draft.name = fields.text(0);
    return true;
  }

  private boolean readSense(int field) {
    for (String ending : new String[] {"", "imize", "imise", "imum"}) {
      boolean maximize = fields.spells(field, "max".concat(ending));
      if (maximize || fields.spells(field, "min".concat(ending))) {
        draft.sense = maximize ? Sense.MAXIMIZE : Sense.MINIMIZE;
        return true;
      }
    }
    return fields.reject("expected MIN or MAX, found", field);
  }

  private Problem finish() throws BadFile {
    if (section == null) {
      throw source.error("the file holds no problem");
    }
    // Text may follow ENDATA, and so may a Hessian, which then needs an ENDATA of its own.
    if (!sawEnd || section.isQuadratic()) {
      throw source.error("the file ends before ENDATA; it may be truncated");
    }
    if (!sawRows) {
      throw source.error("the file has no ROWS section");
    }
    bounds.boundMarked(columns.marked);
    return rows.toProblem();
  }
}
