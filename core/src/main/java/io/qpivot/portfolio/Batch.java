package io.qpivot.portfolio;

import io.qpivot.Settings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;

/** Solves many accounts against one market, with an {@link AccountSolver} on each thread. */
public final class Batch {
  /** How far the threads may run ahead of the result that is due next. */
  private static final int QUEUED_PER_THREAD = 16;

  private Batch() {}

  /** Returns the results in the accounts' order; see the streaming form. */
  public static List<AccountResult> solve(
      Market market, Mandate shared, Iterable<Account> accounts, Settings settings) {
    List<AccountResult> results = new ArrayList<>();
    solve(market, shared, accounts, settings, results::add);
    return results;
  }

  /**
   * Solves on as many threads as the settings give, and hands over the results in the accounts'
   * order, on the calling thread. Few are held at a time, and no thread outlives the call.
   *
   * @throws IllegalArgumentException if the market or the shared mandate is bad
   * @throws CancellationException if the calling thread is interrupted, which it stays
   */
  public static void solve(
      Market market,
      Mandate shared,
      Iterable<Account> accounts,
      Settings settings,
      Consumer<AccountResult> results) {
    Map<Thread, AccountSolver> workers = new ConcurrentHashMap<>();
    Function<Thread, AccountSolver> hire = thread -> new AccountSolver(market, shared, settings);
    ExecutorService pool = Executors.newFixedThreadPool(settings.threads());
    try {
      Queue<Future<AccountResult>> due = new ArrayDeque<>();
      for (Account account : accounts) {
        due.add(
            pool.submit(
                () -> workers.computeIfAbsent(Thread.currentThread(), hire).solve(account)));
        if (due.size() > QUEUED_PER_THREAD * settings.threads()) {
          results.accept(await(due.remove()));
        }
      }
      while (!due.isEmpty()) {
        results.accept(await(due.remove()));
      }
    } finally {
      stop(pool);
      workers.values().forEach(AccountSolver::close);
    }
  }

  private static AccountResult await(Future<AccountResult> result) {
    try {
      return result.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the batch was interrupted");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    }
  }

  /** Waits even if interrupted, because a worker must not be closed while it solves. */
  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = false;
    while (!pool.isTerminated()) {
      try {
        pool.awaitTermination(1, TimeUnit.DAYS);
      } catch (InterruptedException again) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
