package io.qpivot.cli.common;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Turns Ctrl-C into a cancellation. The JVM starts to shut down on that signal; a hook holds it up
 * until the command has reported its best point, and then exits with the command's code.
 */
public final class Interruption implements BooleanSupplier, Runnable {
  /** A second Ctrl-C does nothing during shutdown, so the wait must end by itself. */
  private static final int PATIENCE_SECONDS = 60;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile boolean watched;
  private volatile boolean requested;
  private volatile int code;

  void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this, "qpivot-interruption"));
  }

  /**
   * Returns the flag for a solver to poll. Until this is called, Ctrl-C ends the process at once.
   */
  public BooleanSupplier watch() {
    watched = true;
    return this;
  }

  @Override
  public boolean getAsBoolean() {
    return requested;
  }

  /** Ends the process. */
  public void exit(int code) {
    this.code = code;
    finished.countDown();
    System.exit(code);
  }

  @Override
  public void run() {
    if (!watched || finished.getCount() == 0) {
      return;
    }
    requested = true;
    try {
      if (finished.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(code);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
