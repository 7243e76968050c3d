package io.qpivot.cli.common;

import io.qpivot.tables.internal.common.BadInput;
import java.io.IOException;

/** A command whose options picocli has filled in. */
public interface Task {
  /**
   * Returns the exit code.
   *
   * @throws BadInput or an IOException, before anything is printed on standard output
   */
  int run(Console console) throws IOException;
}
