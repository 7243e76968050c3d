package io.qpivot.internal.search.reformulate;

/** A problem lies outside what its reformulation covers. The message is fit to show to a user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  Refusal(String message) {
    super(message);
  }
}
