package io.qpivot.internal.format.mod;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.DecimalParser;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.MemoryBudget;
import io.qpivot.internal.format.Text;
import java.io.IOException;
import java.util.List;

/** The tokens of a .mod file, one at a time, each with its line and column. */
final class ModTokens {
  /** What a token is. */
  enum Kind {
    NUMBER,
    NAME,
    STRING,
    SYMBOL,
    END_OF_FILE
  }

  /** A token, with its place counted in characters from 1. */
  record Token(Kind kind, String text, double number, int line, int column) {}

  private static final List<String> PAIRS = List.of("<=", ">=", "==", ":=", "**", "!=", "<>", "..");

  private static final byte ESCAPE = 27;

  /** A generous share of the tree, and of its expansion, for each token. */
  private static final int BYTES_PER_TOKEN = 96;

  private final LineSource source;
  private final MemoryBudget budget;
  private final DecimalParser decimals = new DecimalParser(true);
  private Token token = new Token(Kind.END_OF_FILE, "", 0, 1, 1);
  private byte[] bytes = {};
  private int next;
  private int end;
  private int column = 1;

  ModTokens(LineSource source, MemoryBudget budget) throws IOException {
    this.source = source;
    this.budget = budget;
    take();
  }

  Token peek() {
    return token;
  }

  /** Returns the present token, and moves to the next. */
  Token take() throws IOException {
    Token taken = token;
    budget.take(BYTES_PER_TOKEN);
    token = skipToToken() ? read() : here(Kind.END_OF_FILE, "");
    return taken;
  }

  boolean isAt(String text) {
    return token.text().equals(text);
  }

  boolean accept(String text) throws IOException {
    boolean found = isAt(text);
    if (found) {
      take();
    }
    return found;
  }

  void expect(String text) throws IOException {
    if (!accept(text)) {
      throw unexpected("'" + text + "'");
    }
  }

  BadFile unexpected(String wanted) {
    if (isAt("{") || isAt("[") || isAt("..")) {
      return error(token, "sets and indexing are not supported; write each variable and term out");
    }
    return error(
        token,
        token.kind() == Kind.END_OF_FILE
            ? "the file ends where " + wanted + " should follow"
            : "expected " + wanted + ", found " + Text.quote(token.text()));
  }

  BadFile error(Token at, String cause) {
    return source.errorAt(at.line(), at.column(), cause);
  }

  private Token here(Kind kind, String text) {
    return new Token(kind, text, decimals.value(), Math.max(1, source.number()), column);
  }

  private boolean skipToToken() throws IOException {
    Token comment = null;
    while (true) {
      if (next == end) {
        if (!nextLine()) {
          break;
        }
      } else if (comment != null) {
        comment = startsWith("*/") ? null : comment;
        moveTo(next + (comment == null ? 2 : 1));
      } else if (startsWith("/*")) {
        comment = here(Kind.SYMBOL, "/*");
        moveTo(next + 2);
      } else if (bytes[next] == '#') {
        next = end;
      } else if (bytes[next] == ESCAPE) {
        throw error(here(Kind.SYMBOL, ""), "this is a terminal's colour code; save plain text");
      } else if (Text.isBlank(bytes[next])) {
        moveTo(next + 1);
      } else {
        return true;
      }
    }
    if (comment != null) {
      throw error(comment, "this comment is never closed with */");
    }
    return false;
  }

  private boolean nextLine() throws IOException {
    if (!source.advance()) {
      return false;
    }
    bytes = source.bytes();
    next = source.start();
    end = source.end();
    column = 1;
    return true;
  }

  private void moveTo(int stop) {
    for (; next < stop; next++) {
      column += (bytes[next] & 0xC0) == 0x80 ? 0 : 1;
    }
  }

  private boolean startsWith(String ascii) {
    return next + ascii.length() <= end && Text.spells(bytes, next, next + ascii.length(), ascii);
  }

  private Token read() throws BadFile {
    byte first = bytes[next];
    int stop = Text.isDigit(first) || first == '.' ? decimals.scan(bytes, next, end) : next;
    if (stop > next) {
      return number(stop);
    }
    if (startsWith("s.t.")) {
      return cut(Kind.NAME, next + 4);
    }
    if (first == '"' || first == '\'') {
      return string(first);
    }
    while (stop < end && isInName(bytes[stop])) {
      stop++;
    }
    if (stop > next) {
      return name(stop);
    }
    return cut(Kind.SYMBOL, next + (PAIRS.stream().anyMatch(this::startsWith) ? 2 : 1));
  }

  private static boolean isInName(byte b) {
    return b < 0 || b == '_' || Character.isLetterOrDigit(b);
  }

  private Token cut(Kind kind, int stop) {
    Token found = here(kind, Text.decode(bytes, next, stop));
    moveTo(stop);
    return found;
  }

  private Token number(int stop) throws BadFile {
    if (stop + 1 < end && bytes[stop] == ',' && Text.isDigit(bytes[stop + 1])) {
      throw error(
          here(Kind.NUMBER, ""),
          Text.quote(bytes, next, stop + 2) + " does not start a number; write 1234.5");
    }
    return cut(Kind.NUMBER, stop);
  }

  /** Letters of any script make a name; a pasted sign such as a raised 2 must not join one. */
  private Token name(int stop) throws BadFile {
    String text = Text.decode(bytes, next, stop);
    int odd =
        text.codePoints()
            .filter(c -> c != '_' && !Character.isLetterOrDigit(c))
            .findFirst()
            .orElse(0);
    if (odd != 0) {
      column += text.codePointCount(0, text.indexOf(odd));
      throw error(
          here(Kind.NAME, text),
          Text.quote(Character.toString(odd)) + " is not an operator; write + - * / ^ <= >= or =");
    }
    return cut(Kind.NAME, stop);
  }

  private Token string(byte quote) throws BadFile {
    for (int at = next + 1; at < end; at++) {
      if (bytes[at] == quote) {
        return cut(Kind.STRING, at + 1);
      }
    }
    throw error(here(Kind.STRING, ""), "this quotation is not closed on its line");
  }
}
