package io.qpivot.control;

import io.qpivot.result.Progress;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts the iterations of one solve, reports them, and says when to stop. */
public final class Budget implements Progress, BooleanSupplier {
  private final long started = System.nanoTime();
  private final double secondsLimit;
  private final long iterationLimit;
  private final @Nullable BooleanSupplier cancelled;
  private final @Nullable Consumer<Progress> listener;
  private @Nullable Consumer<String> trace;
  private long iterations;
  private String stage = "";
  private double remaining;
  private String stopReason = "";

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
    if (iterations >= iterationLimit && stopReason.isEmpty()) {
      stopReason = "the iteration limit was reached";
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

  /** Whether the solve must stop; once true, it stays true. Long steps may ask midway. */
  public boolean isSpent() {
    if (stopReason.isEmpty()) {
      if ((cancelled != null && cancelled.getAsBoolean())
          || Thread.currentThread().isInterrupted()) {
        stopReason = "the solve was cancelled";
      } else if (secondsLimit < Double.POSITIVE_INFINITY && seconds() >= secondsLimit) {
        stopReason = "the time limit was reached";
      }
    }
    return !stopReason.isEmpty();
  }

  /** Polls {@link #isSpent}. */
  @Override
  public boolean getAsBoolean() {
    return isSpent();
  }

  /** Why the solve was told to stop, or empty if it was not. */
  public String stopReason() {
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
