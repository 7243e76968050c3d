package io.qpivot.internal.format;

import java.io.IOException;

/** A fault of a file, which the API passes on as a FormatException with the same message. */
public final class BadFile extends IOException {
  private static final long serialVersionUID = 1;

  /** Takes the file's name, followed by the line and the column where they are known. */
  public BadFile(String place, String cause) {
    super(place + ": " + cause);
  }
}
