package io.qpivot;

/**
 * A solve was refused: the problem does not suit the method, does not fit in the heap, or the named
 * back end cannot start. The message names the cause and is fit to show to a user.
 */
public final class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the cause in words that a user can act on. */
  public SolverException(String message) {
    super(message);
  }

  SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
