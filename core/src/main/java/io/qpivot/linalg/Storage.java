package io.qpivot.linalg;

/** Unwraps the API's matrices. */
public final class Storage {
  private Storage() {}

  /** Returns what is inside, which the caller must not change. */
  public static <T> T of(Stored<T> wrapper) {
    return wrapper.storage;
  }
}
