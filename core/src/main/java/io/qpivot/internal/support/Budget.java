package io.qpivot.internal.support;

import io.qpivot.result.Progress;
import io.qpivot.result.StopReason;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Counts the iterations of one solve, reports them, and says when to stop. A loop asks {@link
 * #allowsStep} between its steps, and long work within a step calls {@link #poll}. No result, flag
 * or NaN stands for a stop.
 */
public final class Budget implements Progress {
  private final long started = System.nanoTime();
  private final double secondsLimit;
  private final long iterationLimit;
  private final @Nullable BooleanSupplier cancelled;
  private final @Nullable Consumer<Progress> listener;
  private @Nullable Consumer<String> trace;
  private long iterations;
  private String stage = "";
  private double remaining;
  private @Nullable StopReason stopReason;

  /** Starts the clock. */
  public Budget(
      double secondsLimit,
      long iterationLimit,
      @Nullable BooleanSupplier cancelled,
      @Nullable Consumer<Progress> listener) {
    this.secondsLimit = secondsLimit;
    this.iterationLimit = iterationLimit;
    this.cancelled = cancelled;
    this.listener = listener;
  }

  /** A budget that only an interrupt of the thread spends. */
  public static Budget unlimited() {
    return new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, null, null);
  }

  /** Sends the lines of {@link #trace} to a listener, or nowhere, and returns this budget. */
  public Budget tracingTo(@Nullable Consumer<String> lines) {
    trace = lines;
    return this;
  }

  /** A budget for inner work, which stops with this one but is neither counted nor traced. */
  public Budget uncounted() {
    return new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, this::isSpent, null);
  }

  /** Whether anyone reads the steps. Ask before building a line, so that silence costs nothing. */
  public boolean isTracing() {
    return trace != null;
  }

  /** Reports one step of a method in words. */
  public void trace(String line) {
    if (trace != null) {
      trace.accept(line);
    }
  }

  /** Counts and reports one more iteration, unless the solve must stop. */
  public boolean allowsStep(String stage, double remaining) {
    if (iterations >= iterationLimit && stopReason == null) {
      stopReason = StopReason.ITERATION_LIMIT;
    }
    if (isSpent()) {
      return false;
    }
    iterations++;
    this.stage = stage;
    this.remaining = remaining;
    if (listener != null) {
      listener.accept(this);
    }
    return true;
  }

  /** Whether the solve must stop; once true, it stays true. */
  public boolean isSpent() {
    if (stopReason == null) {
      if ((cancelled != null && cancelled.getAsBoolean())
          || Thread.currentThread().isInterrupted()) {
        stopReason = StopReason.CANCELLED;
      } else if (secondsLimit < Double.POSITIVE_INFINITY && seconds() >= secondsLimit) {
        stopReason = StopReason.TIME_LIMIT;
      }
    }
    return stopReason != null;
  }

  /** Throws {@link Stopped} if the solve must stop. */
  public void poll() {
    if (isSpent()) {
      throw new Stopped();
    }
  }

  /** Why the solve was told to stop, or null if it was not. This reads no clock. */
  public @Nullable StopReason stopReason() {
    return stopReason;
  }

  @Override
  public long iterations() {
    return iterations;
  }

  @Override
  public double seconds() {
    return (System.nanoTime() - started) * 1e-9;
  }

  @Override
  public String stage() {
    return stage;
  }

  @Override
  public double remaining() {
    return remaining;
  }
}
