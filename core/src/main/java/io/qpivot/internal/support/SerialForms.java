package io.qpivot.internal.support;

import java.io.InvalidObjectException;
import java.util.function.Supplier;

/**
 * What the serial proxies share. A proxy is a record of a version, plain values and other
 * serialisable API types. Its name and its components' names are the stored format, so they never
 * change; a component may be added, and is zero or null in older streams.
 */
public final class SerialForms {
  /** Rises when a component changes its meaning. */
  public static final int VERSION = 1;

  private SerialForms() {}

  /** Rebuilds an object through its ordinary checks, and reports their refusal as a bad stream. */
  public static <T> T restore(String what, int version, Supplier<T> rebuild)
      throws InvalidObjectException {
    return restore(what, version, VERSION, rebuild);
  }

  /** The same, for a form that has later versions. */
  public static <T> T restore(String what, int version, int newest, Supplier<T> rebuild)
      throws InvalidObjectException {
    if (version < VERSION || version > newest) {
      throw new InvalidObjectException(
          "the " + what + " was stored in version " + version + ", but this reads " + newest);
    }
    try {
      return rebuild.get();
    } catch (IllegalArgumentException | NullPointerException damage) {
      InvalidObjectException refusal =
          new InvalidObjectException("the stored " + what + " is damaged: " + damage.getMessage());
      refusal.initCause(damage);
      throw refusal;
    }
  }

  /** The refusal of a stream that names a class itself, which would skip the checks. */
  public static InvalidObjectException withoutProxy() {
    return new InvalidObjectException("the stream does not hold the object's serial form");
  }
}
