package io.qpivot.format;

import java.io.IOException;

/**
 * A file does not hold a problem that can be read, or a problem cannot be written to it. The
 * message is "file:line: cause", or "file: cause" where no line is at fault, ready for a user. A
 * .mod file's line is followed by ":column".
 */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes a line counted from 1, or 0 for none. */
  FormatException(String file, int line, String cause) {
    super(file + (line > 0 ? ":" + line : "") + ": " + cause);
  }
}
