package io.qpivot.kernel;

/** A back end cannot start; the message is the reason. */
public final class KernelUnavailableException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes the reason in words that a user can act on. */
  public KernelUnavailableException(String reason) {
    super(reason);
  }
}
