package io.qpivot.internal.format.lp;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.DecimalParser;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.Text;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The tokens of an LP file, one at a time. The text of a token lasts until the next is read. */
final class LpTokens {
  /** What a token is. */
  enum Kind {
    NUMBER,
    NAME,
    /** A name with its colon. */
    LABEL,
    KEYWORD,
    PLUS,
    MINUS,
    AT_MOST,
    AT_LEAST,
    EQUAL,
    OPEN,
    CLOSE,
    TIMES,
    POWER,
    DIVIDE,
    ARROW,
    END_OF_FILE
  }

  private static final String TITLE = "problem name:";

  Kind kind = Kind.END_OF_FILE;
  double number;
  LpKeyword keyword = LpKeyword.END;
  boolean startsLine;

  private final Draft draft;
  private final LineSource source;
  private final DecimalParser decimals = new DecimalParser(false);
  private byte[] bytes = {};
  private int from;
  private int to;
  private int next;
  private int end;

  /** Whether this file ends its headings in a colon, as only a label does otherwise. */
  private boolean headingsHaveColons;

  LpTokens(Draft draft) {
    this.draft = draft;
    source = draft.source;
  }

  static boolean endsName(byte b) {
    return Text.isBlank(b) || "+-*^<>=:]\\".indexOf(b) >= 0;
  }

  void advance() throws IOException {
    Kind previous = kind;
    if (!skipToToken()) {
      kind = Kind.END_OF_FILE;
      return;
    }
    from = next;
    Kind symbol = symbol(previous);
    if (symbol != null) {
      kind = symbol;
    } else if (!readNumber() && !readKeyword(previous)) {
      readName();
      return;
    }
    to = next;
  }

  private boolean skipToToken() throws IOException {
    startsLine = false;
    while (true) {
      next = Text.skipBlanks(bytes, next, end);
      if (next < end && bytes[next] != '\\') {
        return true;
      }
      if (next < end) {
        skipComment();
      } else if (source.advance()) {
        bytes = source.bytes();
        next = source.start();
        end = source.end();
        startsLine = true;
      } else {
        return false;
      }
    }
  }

  private void skipComment() {
    int text = Text.skipBlanks(bytes, next + 1, end);
    if (text + TITLE.length() <= end && Text.spells(bytes, text, text + TITLE.length(), TITLE)) {
      draft.name = Text.decode(bytes, text + TITLE.length(), end).trim();
    }
    boolean closes = next + 1 < end && bytes[next + 1] == '*';
    int at = next + 3;
    while (closes && at < end && !(bytes[at] == '\\' && bytes[at - 1] == '*')) {
      at++;
    }
    next = closes ? Math.min(at + 1, end) : end;
  }

  private @Nullable Kind symbol(Kind previous) {
    int second = next + 1 < end ? bytes[next + 1] : ' ';
    Kind symbol =
        switch (bytes[next]) {
          case '+' -> Kind.PLUS;
          case '-' -> second == '>' ? Kind.ARROW : Kind.MINUS;
          case '<' -> Kind.AT_MOST;
          case '>' -> Kind.AT_LEAST;
          case '=' -> second == '<' ? Kind.AT_MOST : second == '>' ? Kind.AT_LEAST : Kind.EQUAL;
          case '[' -> Kind.OPEN;
          case ']' -> Kind.CLOSE;
          case '*' -> Kind.TIMES;
          case '^' -> Kind.POWER;
          case '/' -> previous == Kind.CLOSE ? Kind.DIVIDE : null;
          default -> null;
        };
    if (symbol != null) {
      boolean pair = symbol == Kind.ARROW || (isRelation(symbol) && "<=>".indexOf(second) >= 0);
      next += pair ? 2 : 1;
    }
    return symbol;
  }

  private boolean readNumber() throws BadFile {
    int stop = decimals.scan(bytes, from, end);
    if (stop == from || (startsLine && isLabel())) {
      return false;
    }
    if (stop + 1 < end
        && (bytes[stop] == ',' || bytes[stop] == '.')
        && Text.isDigit(bytes[stop + 1])) {
      throw source.error(
          Text.quote(bytes, from, stop + 2) + " does not start a number; write 1234.5");
    }
    kind = Kind.NUMBER;
    number = decimals.value();
    next = stop;
    return true;
  }

  /** A keyword starts a line, where it cannot be an operand, a label or the subject of a bound. */
  private boolean readKeyword(Kind previous) {
    boolean operand = previous == Kind.PLUS || previous == Kind.MINUS || previous == Kind.TIMES;
    LpKeyword found = startsLine && !operand ? LpKeyword.at(bytes, from, end) : null;
    if (found == null) {
      return false;
    }
    int stop = found.end(bytes, from, end);
    int after = Text.skipBlanks(bytes, stop, end);
    boolean colon = after < end && bytes[after] == ':';
    boolean opensFile = previous == Kind.END_OF_FILE;
    boolean bare =
        colon
            && endsLine(after + 1)
            && (found == LpKeyword.ROWS || found == LpKeyword.BOUNDS || headingsHaveColons);
    if (after < end && "<=>:".indexOf(bytes[after]) >= 0 && !opensFile && !bare) {
      return false;
    }
    if (Text.spells(bytes, after, Math.min(after + 4, end), "free") && endsLine(after + 4)) {
      return false;
    }
    headingsHaveColons |= colon;
    kind = Kind.KEYWORD;
    keyword = found;
    next = colon ? after + 1 : stop;
    return true;
  }

  private boolean endsLine(int at) {
    int after = Text.skipBlanks(bytes, at, end);
    return after == end || bytes[after] == '\\';
  }

  /** Whether the word here ends in a colon: a label may start with a digit, unlike a variable. */
  private boolean isLabel() {
    int at = from;
    while (at < end && !endsName(bytes[at])) {
      at++;
    }
    return at < end && bytes[at] == ':';
  }

  private void readName() throws BadFile {
    // Brackets that open inside a name, as in x[1,2], belong to it.
    for (int depth = 0;
        next < end && !(depth > 0 ? Text.isBlank(bytes[next]) : endsName(bytes[next]));
        next++) {
      depth += bytes[next] == '[' ? 1 : bytes[next] == ']' ? -1 : 0;
    }
    to = next;
    int after = Text.skipBlanks(bytes, next, end);
    if (to == from) {
      throw source.error("a colon must follow a name");
    } else if (after < end && bytes[after] == ':') {
      kind = Kind.LABEL;
      next = after + 1;
    } else if (spells("inf") || spells("infinity")) {
      kind = Kind.NUMBER;
      number = Double.POSITIVE_INFINITY;
    } else if (spells("nan")) {
      throw source.error("NaN is not a number that a problem can hold");
    } else {
      kind = Kind.NAME;
    }
  }

  private static boolean isRelation(Kind kind) {
    return kind == Kind.AT_MOST || kind == Kind.AT_LEAST || kind == Kind.EQUAL;
  }

  boolean isRelation() {
    return isRelation(kind);
  }

  boolean isSign() {
    return kind == Kind.PLUS || kind == Kind.MINUS;
  }

  boolean spells(String word) {
    return Text.spells(bytes, from, to, word);
  }

  String text() {
    return Text.decode(bytes, from, to);
  }

  /** Reads any signs, and returns their product. */
  double signs() throws IOException {
    double sign = 1;
    for (; isSign(); advance()) {
      sign = kind == Kind.MINUS ? -sign : sign;
    }
    return sign;
  }

  /** Reads a number with its signs. */
  double signedNumber() throws IOException {
    double sign = signs();
    expect(Kind.NUMBER, "a number");
    double value = sign * number;
    advance();
    return value;
  }

  /** Reads a variable's name, and returns its number. */
  int variable(int previous) throws IOException {
    int variable = variableHere(previous);
    advance();
    return variable;
  }

  /** Returns the number of the variable that this token names, without moving on. */
  int variableHere(int previous) throws BadFile {
    expect(Kind.NAME, "a variable");
    return draft.variable(previous, bytes, from, to);
  }

  void expect(Kind wanted, String what) throws BadFile {
    if (kind != wanted) {
      throw unexpected(what);
    }
  }

  BadFile unexpected(String what) {
    return source.error(
        kind == Kind.END_OF_FILE
            ? "the file ends before End, where " + what + " should follow; it may be truncated"
            : "expected " + what + ", found " + Text.quote(bytes, from, to));
  }
}
