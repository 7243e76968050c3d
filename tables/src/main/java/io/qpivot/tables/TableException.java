package io.qpivot.tables;

import java.io.IOException;

/**
 * The files or flags of a {@link TableReader} make no sense, or leave their meaning open. The
 * message is ready for a user, and starts with "file:line:" where one line is at fault.
 */
public final class TableException extends IOException {
  private static final long serialVersionUID = 1;

  TableException(RuntimeException refusal) {
    super(refusal.getMessage(), refusal);
  }
}
