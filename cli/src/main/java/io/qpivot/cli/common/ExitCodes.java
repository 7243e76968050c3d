package io.qpivot.cli.common;

import io.qpivot.result.Status;

/** The exit codes of every command. */
public final class ExitCodes {
  public static final int SOLVED = 0;
  public static final int NO_OPTIMUM = 1;
  public static final int BAD_INPUT = 2;
  public static final int UNFINISHED = 3;

  /** A fault of qpivot's own. The JVM would exit with 1, which claims that there is no optimum. */
  public static final int FAULT = 70;

  private ExitCodes() {}

  /** The code that reports a status. */
  public static int of(Status status) {
    return switch (status) {
      case INFEASIBLE, UNBOUNDED -> NO_OPTIMUM;
      case INACCURATE, LIMIT_REACHED -> UNFINISHED;
      default -> SOLVED;
    };
  }
}
