package io.qpivot.tables.internal.common;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/**
 * The user's files or flags are at fault. The message names the cause, and is all that is shown.
 */
public final class BadInput extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the message. */
  public BadInput(String message) {
    super(message);
  }

  /** Takes the message with which the library refused the user's data. */
  public BadInput(RuntimeException refusal) {
    super(refusal.getMessage(), refusal);
  }

  /** Says what went wrong with a file; some exceptions give only its name. */
  public static String describe(IOException failure) {
    if (failure instanceof FileSystemException bare && bare.getReason() == null) {
      String reason =
          failure instanceof NoSuchFileException
              ? "no such file"
              : failure instanceof AccessDeniedException ? "permission denied" : "cannot be used";
      return bare.getFile() + ": " + reason;
    }
    return String.valueOf(failure.getMessage());
  }
}
