package io.qpivot.kernel;

/** A back end cannot start; the message is the reason. */
public final class KernelUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason in words that a user can act on. */
  public KernelUnavailableException(String reason) {
    super(reason);
  }

  /** Words a failure to load code, by its first cause: the wrappers around it say little. */
  public static String reasonFor(Throwable failure) {
    Throwable first = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      first = cause;
    }
    return first instanceof KernelUnavailableException
        ? String.valueOf(first.getMessage())
        : first.toString();
  }
}
