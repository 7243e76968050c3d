package io.qpivot.internal.support;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/**
 * Lets an exported class show a private part to the engine alone, for which Java has no modifier.
 * The class lends a function as it is initialised, and the engine borrows it by the same two types.
 */
public final class Access {
  private static final Map<List<Class<?>>, AtomicReference<Function<Object, ?>>> LOANS =
      new ConcurrentHashMap<>();

  private Access() {}

  /** Offers the one way from one type to another. */
  public static <T, R> void lend(Class<T> from, Class<R> to, Function<T, R> way) {
    loan(from, to).compareAndSet(null, value -> way.apply(from.cast(value)));
  }

  /** Returns that way, which works once the lending class is initialised. */
  public static <T, R> Function<T, R> borrow(Class<T> from, Class<R> to) {
    AtomicReference<Function<Object, ?>> loan = loan(from, to);
    return value -> to.cast(Objects.requireNonNull(loan.get(), "nothing was lent").apply(value));
  }

  private static AtomicReference<Function<Object, ?>> loan(Class<?> from, Class<?> to) {
    return LOANS.computeIfAbsent(List.of(from, to), types -> new AtomicReference<>());
  }
}
