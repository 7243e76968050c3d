package io.qpivot.spark;

import io.qpivot.portfolio.Account;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.AccountSolver;
import io.qpivot.portfolio.IndefiniteCovarianceException;
import io.qpivot.portfolio.Market;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Solves one partition as its rows are asked for. It has one solver open at a time, and sorts each
 * block of requests by market to keep that solver warm.
 */
final class PartitionSolver implements Iterator<Row>, AutoCloseable {
  private static final int BLOCK = 1024;

  private final Plan plan;
  private final Iterator<Request> requests;
  private final TaskContext task;
  private final Queue<Request> due = new ArrayDeque<>();
  private @Nullable String openMarket;

  /** Null if no market is open, or it has a {@link #fault}. */
  private @Nullable AccountSolver solver;

  private String fault = "";

  PartitionSolver(Plan plan, Iterator<Request> requests, TaskContext task) {
    this.plan = plan;
    this.requests = requests;
    this.task = task;
  }

  @Override
  public boolean hasNext() {
    return !due.isEmpty() || requests.hasNext();
  }

  @Override
  public Row next() {
    if (due.isEmpty()) {
      readBlock();
    }
    Request request = due.remove();
    AccountResult result = solve(request);
    // A solve that was cut short must not pass for the account's result.
    if (task.isInterrupted() || Thread.currentThread().isInterrupted()) {
      throw new TaskKilledException("the solve was interrupted");
    }
    return ResultRows.of(request.market(), result);
  }

  private void readBlock() {
    List<Request> block = new ArrayList<>();
    for (int count = 0; count < BLOCK && requests.hasNext(); count++) {
      Request request = requests.next();
      if (request.market().isEmpty()) {
        plan.markets().keySet().forEach(name -> block.add(request.against(name)));
      } else {
        block.add(request);
      }
    }
    block.sort(Comparator.comparing(Request::market));
    due.addAll(block);
  }

  private AccountResult solve(Request request) {
    Account account = request.account();
    if (account == null) {
      return AccountResult.refused(request.id(), request.refusal());
    }
    if (!request.market().equals(openMarket)) {
      open(request.market());
    }
    try {
      if (solver != null) {
        return solver.solve(account);
      }
    } catch (IndefiniteCovarianceException indefinite) {
      // One bad scenario must not cost the results of the others.
      close();
      fault = String.valueOf(indefinite.getMessage());
    }
    return AccountResult.refused(request.id(), fault);
  }

  private void open(String name) {
    close();
    openMarket = name;
    if (!plan.markets().containsKey(name)) {
      fault = "no market is named '" + name + "'";
      return;
    }
    Market market = Objects.requireNonNull(plan.markets().get(name)).value().market();
    Set<String> lacking = new HashSet<>(plan.assets());
    market.assets().forEach(lacking::remove);
    try {
      solver =
          new AccountSolver(market, plan.shared().without(lacking), plan.settings().within(task));
    } catch (IllegalArgumentException unfitMandate) {
      fault = String.valueOf(unfitMandate.getMessage());
    }
  }

  @Override
  public void close() {
    if (solver != null) {
      solver.close();
      solver = null;
    }
  }
}
