package io.qpivot.internal.format.mps;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.DecimalParser;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.NameTable;
import io.qpivot.internal.format.Text;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one MPS line, split at blanks or by the fixed columns. A reading that does not work
 * out is recorded with {@link #reject}, which costs nothing, because the other one may yet succeed.
 */
final class MpsFields {
  static final int MOST_FIELDS = 64;

  private static final int[] FIXED_STARTS = {1, 4, 14, 24, 39, 49, 72};
  private static final int[] FIXED_ENDS = {3, 12, 22, 36, 47, 61, 80};
  private static final int SEQUENCE_NUMBER = 6;

  private final LineSource source;
  private final DecimalParser parser = new DecimalParser(true);
  private final int[] starts = new int[MOST_FIELDS];
  private final int[] ends = new int[MOST_FIELDS];
  private byte[] bytes = {};
  private int count;
  private String complaint = "";
  private int culprit;

  /** How the fixed columns bear on a line. */
  enum Layout {
    BROKEN,
    SAME_FIELDS,
    OTHER_FIELDS
  }

  MpsFields(LineSource source) {
    this.source = source;
  }

  /** Splits the current line at blanks. A last field that is one too many takes the rest. */
  void splitFree() {
    byte[] line = source.bytes();
    int end = source.end();
    int found = 0;
    for (int at = Text.skipBlanks(line, source.start(), end); at < end; found++) {
      starts[found] = at;
      while (at < end && (!Text.isBlank(line[at]) || found == MOST_FIELDS - 1)) {
        at++;
      }
      ends[found] = at;
      at = Text.skipBlanks(line, at, end);
    }
    bytes = line;
    count = found;
  }

  /**
   * Joins the free fields that share a fixed name field, and drops a card's sequence number. A
   * number may run past its columns. Unless the fields are the same, split again before a free
   * reading.
   */
  Layout joinFixed() {
    int kept = 0;
    int slot = 0;
    int previous = -1;
    boolean comment = false;
    for (int k = 0; k < count; k++) {
      int column = starts[k] - source.start();
      while (slot < SEQUENCE_NUMBER && column >= FIXED_ENDS[slot]) {
        slot++;
      }
      boolean number = slot == 3 || slot == 5;
      comment |= slot != previous && (slot == 2 || slot == 4) && bytes[starts[k]] == '$';
      if (!comment
          && (column < FIXED_STARTS[slot]
              || (!number && ends[k] - source.start() > FIXED_ENDS[slot])
              || (slot == previous && (number || slot == 0 || bytes[starts[k] - 1] != ' ')))) {
        return Layout.BROKEN;
      }
      if (comment || (slot != previous && slot != SEQUENCE_NUMBER)) {
        starts[kept] = starts[k];
        ends[kept++] = ends[k];
      } else if (slot != SEQUENCE_NUMBER) {
        ends[kept - 1] = ends[k];
      }
      previous = slot;
    }
    Layout layout = kept == count ? Layout.SAME_FIELDS : Layout.OTHER_FIELDS;
    count = kept;
    return kept == 0 ? Layout.BROKEN : layout;
  }

  /** Makes one field of this one and the next ones, up to a comment. */
  void joinRest(int field) {
    for (int next = field + 1; !endsAt(next); next++) {
      ends[field] = ends[next];
    }
    count = Math.min(count, field + 1);
  }

  boolean hasRemarkOrMarker() {
    for (int field = 1; field < count; field++) {
      if (endsAt(field) || initial(field) == '\'') {
        return true;
      }
    }
    return false;
  }

  int count() {
    return count;
  }

  int indent() {
    return starts[0] - source.start();
  }

  int length(int field) {
    return ends[field] - starts[field];
  }

  byte initial(int field) {
    return bytes[starts[field]];
  }

  /** Whether the line's data could end before this field: there is none, or it opens a comment. */
  boolean endsAt(int field) {
    return field >= count || initial(field) == '$' || initial(field) == '*';
  }

  /** Whether a name holds a blank and then what looks like a comment. */
  boolean hidesComment(int field) {
    for (int at = starts[field] + 1; at < ends[field]; at++) {
      if (bytes[at - 1] == ' ' && (bytes[at] == '$' || bytes[at] == '*')) {
        return true;
      }
    }
    return false;
  }

  boolean spells(int field, String word) {
    return field < count && Text.spells(bytes, starts[field], ends[field], word);
  }

  /** The one among these words that a field spells, or null. */
  @Nullable String spelled(int field, String[] words) {
    for (String word : words) {
      if (spells(field, word)) {
        return word;
      }
    }
    return null;
  }

  String text(int field) {
    return Text.decode(bytes, starts[field], ends[field]);
  }

  /** The text from this field to the end of the line. */
  String rest(int field) {
    return field < count ? Text.decode(bytes, starts[field], ends[count - 1]) : "";
  }

  String quoted(int field) {
    return Text.quote(bytes, starts[field], ends[field]);
  }

  /** Returns the number of the name in a field, or -1; {@code previous} is a hint, or -1. */
  int find(int field, NameTable names, int previous) {
    return field < count ? names.findNear(previous, bytes, starts[field], ends[field]) : -1;
  }

  int addTo(int field, NameTable names) throws BadFile {
    return names.add(bytes, starts[field], ends[field]);
  }

  int variable(int field, Draft draft, int previous) throws BadFile {
    return draft.variable(previous, bytes, starts[field], ends[field]);
  }

  /** Returns a field's number, which may be infinite, or NaN if it holds none. */
  double number(int field) {
    if (field >= count) {
      return Double.NaN;
    }
    int from = starts[field];
    int to = ends[field];
    if (parser.scan(bytes, from, to) == to) {
      return parser.value();
    }
    int word = bytes[from] == '-' || bytes[from] == '+' ? from + 1 : from;
    if (Text.spells(bytes, word, to, "inf") || Text.spells(bytes, word, to, "infinity")) {
      return bytes[from] == '-' ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return Double.NaN;
  }

  /** Returns a number as written, if it has clearly more digits than a double holds. */
  @Nullable BigDecimal longNumber(int field) {
    double value = number(field);
    return Double.isFinite(value) && value != 0 && parser.hadManyDigits() && length(field) < 100
        ? new BigDecimal(text(field).replace('d', 'e').replace('D', 'e'))
        : null;
  }

  /** Notes what is wrong with a field, in words that end before its text, and returns false. */
  boolean reject(String complaint, int field) {
    this.complaint = complaint;
    culprit = field;
    return false;
  }

  /** The error for the last rejection. */
  BadFile rejection() {
    return source.error(
        complaint + " " + (culprit < count ? quoted(culprit) : "the end of the line"));
  }
}
