package io.qpivot.linalg;

/**
 * The base of an API class that wraps internal storage. It lets the engine reach that storage,
 * through {@link Storage}, while the API shows no method for it.
 */
public abstract class Stored<T> {
  final T storage;

  /** Wraps storage that nobody changes afterwards. */
  protected Stored(T storage) {
    this.storage = storage;
  }
}
