package io.qpivot.internal.support;

/** A problem lies outside what a method covers. The message is fit to show to a user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String message) {
    super(message);
  }
}
