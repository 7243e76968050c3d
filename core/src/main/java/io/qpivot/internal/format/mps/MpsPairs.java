package io.qpivot.internal.format.mps;

import io.qpivot.internal.format.NameTable;

/** The names and values that fill the rest of an MPS line. */
final class MpsPairs {
  private final MpsFields fields;
  private final NameTable names;
  private final String unknown;
  private final int[] indices = new int[MpsFields.MOST_FIELDS];
  private final double[] values = new double[MpsFields.MOST_FIELDS];
  private int previous = -1;
  private int first;
  private int count;

  /** Takes the names that may appear, and the complaint about any other. */
  MpsPairs(MpsFields fields, NameTable names, String unknown) {
    this.fields = fields;
    this.names = names;
    this.unknown = unknown;
  }

  /** Reads one pair or more from this field on, and returns whether they end the line properly. */
  boolean read(int firstField, boolean finite) {
    first = firstField;
    count = 0;
    int field = firstField;
    do {
      int index = fields.find(field, names, previous);
      double value = fields.number(field + 1);
      // A name may start as a comment does, so it is a comment only if it cannot be a pair.
      if (count > 0 && fields.endsAt(field) && isComment(field, index, value)) {
        return true;
      }
      if (index < 0) {
        return fields.reject(field < fields.count() ? unknown : "expected a name, found", field);
      }
      if (Double.isNaN(value)) {
        return fields.reject("expected a number, found", field + 1);
      }
      if (finite && Double.isInfinite(value)) {
        return fields.reject("a coefficient must be finite, found", field + 1);
      }
      previous = index;
      indices[count] = index;
      values[count++] = value;
      field += 2;
    } while (field < fields.count());
    return true;
  }

  private boolean isComment(int field, int index, double value) {
    return index < 0 || (Double.isNaN(value) && !fields.spells(field + 1, "nan"));
  }

  int count() {
    return count;
  }

  int index(int pair) {
    return indices[pair];
  }

  double value(int pair) {
    return values[pair];
  }

  int valueField(int pair) {
    return first + 2 * pair + 1;
  }
}
