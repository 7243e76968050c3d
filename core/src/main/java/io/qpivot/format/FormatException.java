package io.qpivot.format;

import io.qpivot.internal.format.BadFile;
import java.io.IOException;
import java.nio.file.Path;

/**
 * A file does not hold a problem that can be read, or a problem cannot be written to it. The
 * message is "file:line: cause", or "file: cause" where no line is at fault, ready for a user. A
 * .mod file's line is followed by ":column".
 */
public final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  FormatException(Path file, String cause) {
    this(new BadFile(file.toString(), cause));
  }

  FormatException(BadFile fault) {
    super(fault.getMessage());
  }
}
