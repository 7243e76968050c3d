package io.qpivot.internal.format.lp;

import io.qpivot.internal.format.Text;
import org.jspecify.annotations.Nullable;

/** The words that start a section of an LP file, with every spelling in use. */
enum LpKeyword {
  MINIMIZE("minimize", "minimise", "minimum", "min"),
  MAXIMIZE("maximize", "maximise", "maximum", "max"),
  ROWS("subject to", "such that", "st", "s.t.", "st.", "lazy constraints", "user cuts"),
  BOUNDS("bounds", "bound"),
  GENERAL_CONSTRAINTS("general constraints", "general constraint", "gencons"),
  PIECEWISE("pwlobj"),
  INTEGERS("generals", "general", "gen", "integers", "integer", "int"),
  BINARIES("binaries", "binary", "bin"),
  SEMICONTINUOUS("semi-continuous", "semis", "semi"),
  ORDERED_SETS("sos"),
  END("end");

  private static final LpKeyword[] ALL = values();

  private final String[] spellings;

  LpKeyword(String... spellings) {
    this.spellings = spellings;
  }

  /** The keyword that the text starts with, or null. */
  static @Nullable LpKeyword at(byte[] bytes, int from, int to) {
    for (LpKeyword keyword : ALL) {
      if (keyword.end(bytes, from, to) > from) {
        return keyword;
      }
    }
    return null;
  }

  /** Where this keyword ends, if the text starts with it; else {@code from}. */
  int end(byte[] bytes, int from, int to) {
    for (String spelling : spellings) {
      int at = from;
      int matched = 0;
      for (; matched < spelling.length() && at < to; matched++) {
        char wanted = spelling.charAt(matched);
        if (wanted == ' ' && Text.isBlank(bytes[at])) {
          at = Text.skipBlanks(bytes, at, to);
        } else if (Character.toLowerCase((char) bytes[at]) == wanted) {
          at++;
        } else {
          break;
        }
      }
      if (matched == spelling.length() && (at == to || LpTokens.endsName(bytes[at]))) {
        return at;
      }
    }
    return from;
  }
}
