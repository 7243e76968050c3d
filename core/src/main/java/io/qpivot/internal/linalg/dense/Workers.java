package io.qpivot.internal.linalg.dense;

import io.qpivot.internal.support.Scratch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares the tasks of a job between the calling thread and daemon threads of its own, without the
 * allocation per task of an executor. The caller takes whatever no other thread has claimed, so a
 * thread that is slow to wake, or has ended after idling, delays nothing.
 */
final class Workers implements AutoCloseable {
  private static final int MOST_THREADS = 256;
  private static final long SPIN_NANOS = 50_000;

  /** Threads end after this long without work, in case their owner is never closed. */
  private static final long IDLE_NANOS = 10_000_000_000L;

  /** Independent tasks, numbered from zero. */
  interface Job {
    /** The doubles of workspace that any one task may ask for. */
    int panelSize();

    void run(int task, Scratch workspace);
  }

  private final Scratch callersWorkspace = new Scratch();
  private final @Nullable Thread[] threads;
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile @Nullable Job job;
  private volatile int tasks;
  private volatile @Nullable Thread caller;
  private volatile @Nullable Throwable failure;
  private volatile boolean closing;

  /** Takes the most threads to use, counting the caller. */
  Workers(int limit) {
    threads = new Thread[Math.min(limit, MOST_THREADS) - 1];
  }

  Scratch callersWorkspace() {
    return callersWorkspace;
  }

  /** Returns when every task has run. An interrupt is left for the caller to see afterwards. */
  void run(Job job, int tasks, double flops) {
    int others =
        (int)
            Math.min(Math.min(threads.length, tasks - 1), flops / Crossovers.FLOPS_PER_THREAD - 1);
    if (others <= 0) {
      for (int task = 0; task < tasks; task++) {
        job.run(task, callersWorkspace);
      }
      return;
    }
    callersWorkspace.atLeast(job.panelSize());
    start(others);
    this.job = job;
    this.tasks = tasks;
    caller = Thread.currentThread();
    unfinished.set(tasks);
    unclaimed.set(tasks);
    for (int i = 0; i < others; i++) {
      LockSupport.unpark(threads[i]);
    }
    runUnclaimed(callersWorkspace);
    for (long since = System.nanoTime(); unfinished.get() > 0; ) {
      pause(since);
    }
    rethrowFailure();
  }

  private void start(int count) {
    for (int i = 0; i < count; i++) {
      Thread thread = threads[i];
      if (thread == null || !thread.isAlive()) {
        thread = new Thread(null, this::serve, "qpivot-kernel", 0, false);
        thread.setDaemon(true);
        thread.start();
        threads[i] = thread;
      }
    }
  }

  private void serve() {
    Scratch workspace = new Scratch();
    long since = System.nanoTime();
    while (!closing && !Thread.interrupted() && System.nanoTime() - since < IDLE_NANOS) {
      if (unclaimed.get() > 0) {
        runUnclaimed(workspace);
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private void runUnclaimed(Scratch workspace) {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        runClaimed(left, workspace);
      }
    }
  }

  /** The job cannot change while one of its tasks is claimed and unfinished. */
  private void runClaimed(int left, Scratch workspace) {
    Job current = job;
    Thread waiting = caller;
    try {
      if (current != null) {
        current.run(tasks - left, workspace);
      }
    } catch (RuntimeException | Error e) {
      failure = e;
    }
    if (unfinished.decrementAndGet() == 0 && waiting != Thread.currentThread()) {
      LockSupport.unpark(waiting);
    }
  }

  private static void pause(long since) {
    if (System.nanoTime() - since < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.parkNanos(IDLE_NANOS);
    }
  }

  private void rethrowFailure() {
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }

  /** Returns once the threads have ended. */
  @Override
  public void close() {
    closing = true;
    boolean interrupted = false;
    for (Thread thread : threads) {
      LockSupport.unpark(thread);
      while (thread != null && thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
