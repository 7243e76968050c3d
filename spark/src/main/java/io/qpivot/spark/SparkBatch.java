package io.qpivot.spark;

import io.qpivot.Settings;
import io.qpivot.portfolio.AccountColumns;
import io.qpivot.portfolio.AccountSolver;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Solves a Dataset of accounts against one market, or against several named ones: dates or
 * scenarios. Each market is broadcast once, however many Datasets are solved, and each task solves
 * warm with an {@link AccountSolver} on one thread.
 */
public final class SparkBatch implements AutoCloseable {
  private final SparkSession session;
  private final Markets markets;
  private final Mandate shared;
  private final Goal goal;
  private final Plan plan;

  private SparkBatch(
      SparkSession session, Markets markets, Mandate shared, Goal goal, Settings settings) {
    this.session = session;
    this.markets = markets;
    this.shared = shared;
    this.goal = goal;
    // Refuses a bad mandate here, and not in every task.
    new AccountSolver(markets.universe(), shared, Settings.defaults()).close();
    plan =
        new Plan(
            markets.broadcast(session),
            List.copyOf(markets.universe().assets()),
            shared,
            TaskSettings.of(settings));
  }

  /** Prepares to solve against one market, whose name is empty; see the other form. */
  public static SparkBatch of(
      SparkSession session, Market market, Mandate shared, Goal goal, Settings settings) {
    return of(session, Map.of("", market), shared, goal, settings);
  }

  /**
   * Prepares to solve against named markets, whose assets may differ.
   *
   * @param shared the mandate that an account's cells override; in each market it is {@linkplain
   *     Mandate#restrictedTo restricted} to that market's assets
   * @param goal the goal of an account that has none
   * @param settings of which the threads, the listeners and the cancellation flag are not used
   * @throws IllegalArgumentException if there is no market, or the mandate is bad
   */
  public static SparkBatch of(
      SparkSession session,
      Map<String, Market> markets,
      Mandate shared,
      Goal goal,
      Settings settings) {
    return new SparkBatch(session, new Markets(markets), shared, goal, settings);
  }

  /**
   * Returns a row for each account and market, in no particular order. As with any Dataset, each
   * action computes it anew unless it is cached. A bad or infeasible account is a row too.
   *
   * @param accounts with the {@linkplain AccountColumns columns of a batch}, and perhaps {@code
   *     market}; an account that names no market is solved against each
   * @return the columns account, market, status, message, return, risk, variance, sharpe, turnover,
   *     trading_cost and weights, which maps assets to the weights that are not zero
   * @throws IllegalArgumentException if a column has no meaning, or a type that cannot be read
   */
  public Dataset<Row> solve(Dataset<Row> accounts) {
    RowReader reader = new RowReader(accounts.schema(), markets.universe(), shared, goal);
    JavaRDD<Row> rows = accounts.javaRDD();
    int cores = session.sparkContext().defaultParallelism();
    JavaRDD<Row> spread = rows.getNumPartitions() < cores ? rows.repartition(cores) : rows;
    return solveRequests(spread.mapPartitions(reader));
  }

  /**
   * Reads accounts from a Parquet file, a folder or a glob. Unlike Spark's own defaults, it keeps
   * the columns that only some files have, the files in subfolders, and the zeros of a partition
   * such as account=007.
   *
   * @throws IllegalArgumentException if there is no file, or one is not Parquet or does not fit the
   *     others
   */
  public Dataset<Row> read(String path) throws IOException {
    return new AccountFiles(session, path).read();
  }

  Dataset<Row> solveRequests(JavaRDD<Request> requests) {
    return session.createDataFrame(requests.mapPartitions(plan), ResultRows.SCHEMA);
  }

  /** Releases the broadcasts, after which the results cannot be computed any more. */
  @Override
  public void close() {
    if (!session.sparkContext().isStopped()) {
      plan.markets().values().forEach(market -> market.destroy());
    }
  }
}
