package io.qpivot.internal.format.sdpa;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.DecimalParser;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.Text;
import java.io.IOException;

/**
 * The numbers of an SDPA file. Blanks, commas and brackets part them, and a quote, a star or a hash
 * starts a comment. A line of the header may end in a label, such as "= mDIM".
 */
final class SdpaFields {
  private final LineSource source;
  private final DecimalParser parser = new DecimalParser(true);
  private int at;
  private int end;
  private int fieldStart;

  SdpaFields(LineSource source) {
    this.source = source;
  }

  /** Moves to the next line that has a field, and returns whether there is one. */
  boolean nextLine() throws IOException {
    while (source.advance()) {
      at = source.start();
      end = source.end();
      if (hasField()) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next field, on this line or a later one. */
  void seek(String what) throws IOException {
    if (!hasField() && !nextLine()) {
      throw source.error("the file ends before " + what);
    }
  }

  double number(String what) throws BadFile {
    if (!hasField()) {
      throw source.error(what + " is missing; an entry is: matrix block row column value");
    }
    fieldStart = at;
    int stop = parser.scan(source.bytes(), at, end);
    while (at < end
        && !isSeparator(source.bytes()[at])
        && (at < stop || source.bytes()[at] != '=')) {
      at++;
    }
    if (stop != at || stop == fieldStart || !Double.isFinite(parser.value())) {
      throw refusal(what, "a finite number");
    }
    return parser.value();
  }

  int integer(String what, int least, int most) throws BadFile {
    double value = number(what);
    if (value != (int) value || value < least || value > most) {
      String range = most < Integer.MAX_VALUE ? " from " + least + " to " + most : " from " + least;
      throw refusal(what, "a whole number" + (least < 0 ? "" : range));
    }
    return (int) value;
  }

  /** Skips the rest of a line of the header, unless it goes on with a number. */
  void skipLabel() {
    if (hasField() && parser.scan(source.bytes(), at, end) == at) {
      at = end;
    }
  }

  void endList(int count, String items) throws BadFile {
    skipLabel();
    if (hasField()) {
      throw source.error(
          "expected " + count + " " + items + " up to a line's end, but " + rest() + " follows");
    }
  }

  void endEntry() throws BadFile {
    if (hasField()) {
      throw source.error("an entry has five fields, but " + rest() + " follows");
    }
  }

  private String rest() {
    return Text.quote(source.bytes(), at, end);
  }

  private BadFile refusal(String what, String wanted) {
    String found = Text.quote(source.bytes(), fieldStart, Math.max(at, fieldStart + 1));
    return source.error(what + " must be " + wanted + ", but is " + found);
  }

  private boolean hasField() {
    while (at < end && isSeparator(source.bytes()[at])) {
      at++;
    }
    return at < end && "\"*#".indexOf(source.bytes()[at]) < 0;
  }

  private static boolean isSeparator(byte b) {
    return Text.isBlank(b) || b == ',' || b == '(' || b == ')' || b == '{' || b == '}';
  }
}
