package io.qpivot.internal.format.mps;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import java.util.BitSet;

/**
 * The BOUNDS section of an MPS file: a type, perhaps a set, a column, and perhaps a value. All sets
 * apply, and a later bound replaces an earlier one.
 */
final class MpsBounds {
  private static final String[] TYPES = {
    "up", "lo", "fx", "fr", "mi", "pl", "bv", "li", "ui", "sc", "si"
  };
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Draft draft;
  private final MpsFields fields;
  private final BitSet hasLower = new BitSet();
  private final BitSet hasUpper = new BitSet();

  MpsBounds(Draft draft, MpsFields fields) {
    this.draft = draft;
    this.fields = fields;
  }

  boolean read() throws BadFile {
    String type = fields.spelled(0, TYPES);
    if (type == null) {
      return fields.reject("expected a bound type such as UP, LO, FX, FR or MI, found", 0);
    }
    boolean valued = !"fr mi pl bv sc si".contains(type);
    int field = fits(2, valued) || !fits(1, valued) ? 2 : 1;
    if (!fits(field, valued)) {
      return reject(valued);
    }
    apply(type, columnIn(field), fields.number(field + 1));
    return true;
  }

  private int columnIn(int field) {
    return fields.find(field, draft.variables, -1);
  }

  /** Whether the line makes sense with its column in this field. */
  private boolean fits(int field, boolean valued) {
    if (columnIn(field) < 0) {
      return false;
    }
    return Double.isNaN(fields.number(field + 1))
        ? !valued && fields.endsAt(field + 1)
        : fields.endsAt(field + 2);
  }

  private boolean reject(boolean valued) {
    boolean named = columnIn(2) >= 0 || fields.count() > (valued ? 3 : 2);
    int field = named ? 2 : 1;
    if (columnIn(field) < 0) {
      return fields.reject(
          field < fields.count() ? "COLUMNS has no column named" : "expected a name, found", field);
    }
    return Double.isNaN(fields.number(field + 1))
        ? fields.reject("expected a number, found", field + 1)
        : fields.reject("expected nothing after the bound, found", field + 2);
  }

  private void apply(String type, int column, double value) throws BadFile {
    if ("bv li ui si".contains(type)) {
      (type.equals("bv") ? draft.binaries : draft.integers).set(column);
    }
    switch (type) {
      case "lo", "li" -> setLower(column, value);
      case "up", "ui" -> setUpper(column, value);
      case "mi" -> setLower(column, -INFINITY);
      case "pl" -> setUpper(column, INFINITY);
      case "fx" -> setBoth(column, value, value);
      case "fr" -> setBoth(column, -INFINITY, INFINITY);
      case "bv" -> setBoth(column, 0, 1);
      default -> {
        draft.semis.set(column);
        // Writers mean no upper bound by leaving the value out, or by a zero.
        setUpper(
            column,
            Double.isNaN(value) || (value == 0 && draft.lower[column] > 0) ? INFINITY : value);
      }
    }
  }

  private void setBoth(int column, double lower, double upper) throws BadFile {
    setLower(column, lower);
    setUpper(column, upper);
  }

  private void setLower(int column, double value) throws BadFile {
    hasLower.set(column);
    draft.setBounds(column, value, draft.upper[column]);
  }

  private void setUpper(int column, double value) throws BadFile {
    hasUpper.set(column);
    boolean freed = value < 0 && !hasLower.get(column);
    draft.setBounds(column, freed ? -INFINITY : draft.lower[column], value);
  }

  /** By the format's custom, a marked integer variable with no bound at all is binary. */
  void boundMarked(BitSet marked) {
    for (int j = marked.nextSetBit(0); j >= 0; j = marked.nextSetBit(j + 1)) {
      if (!hasLower.get(j) && !hasUpper.get(j)) {
        draft.upper[j] = 1;
        draft.binaries.set(j);
      }
    }
  }
}
