package io.qpivot.spark;

import io.qpivot.Settings;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The job for spark-submit. It exits with 0 once every row is written, whatever their statuses. */
public final class BatchJob {

  private static final int BAD_INPUT = 2;

  private final JobOptions options;
  private final SparkSession session;

  private BatchJob(JobOptions options, SparkSession session) {
    this.options = options;
    this.session = session;
  }

  /** Runs in the session that spark-submit has configured. */
  public static void main(String[] arguments) {
    int code;
    try {
      code = run(System.out, System.err, () -> SparkSession.builder().getOrCreate(), arguments);
    } finally {
      if (SparkSession.getDefaultSession().isDefined()) {
        SparkSession.getDefaultSession().get().stop();
      }
    }
    // YARN takes any call of exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }

  /** Returns the exit code. The session is asked for only once the market has been read. */
  static int run(
      PrintStream out, PrintStream err, Supplier<SparkSession> session, String... arguments) {
    try {
      JobOptions options = JobOptions.parse(arguments);
      if (options.help) {
        print(out, new CommandLine(options).getUsageMessage());
        return 0;
      }
      if (options.partitions != null && options.partitions < 1) {
        throw new BadInput("--partitions must be at least 1, but is " + options.partitions);
      }
      Settings settings = options.solver.settings();
      JobInput input = new JobInput(options);
      String summary = new BatchJob(options, session.get()).solveAll(input, settings);
      options.csv.notes().stream()
          .distinct()
          .forEach(note -> print(err, "qpivot: warning: " + note + "\n"));
      print(out, summary + "\n");
      return 0;
    } catch (ParameterException | BadInput | IllegalArgumentException refusal) {
      print(err, "qpivot: " + refusal.getMessage() + "\n");
    } catch (IOException failure) {
      print(err, "qpivot: " + BadInput.describe(failure) + "\n");
    }
    return BAD_INPUT;
  }

  /** In UTF-8, whatever the driver's locale. */
  private static void print(PrintStream stream, String text) {
    stream.writeBytes(text.getBytes(StandardCharsets.UTF_8));
    stream.flush();
  }

  private String solveAll(JobInput input, Settings settings) throws IOException {
    Path named = AccountFiles.pathOf(options.output);
    FileSystem files = named.getFileSystem(session.sparkContext().hadoopConfiguration());
    Path output = files.makeQualified(named);
    if (files.exists(output)) {
      throw new BadInput(options.output + " exists already; --output must be a new folder");
    }
    long started = System.nanoTime();
    try (SparkBatch batch =
        SparkBatch.of(session, input.markets, input.mandate, input.goal, settings)) {
      AccountFiles accounts = new AccountFiles(session, options.accounts);
      if (accounts.areParquet()) {
        solveParquet(batch, accounts.read()).write().parquet(output.toString());
      } else {
        try (StagedRequests staged =
            new StagedRequests(JavaSparkContext.fromSparkContext(session.sparkContext()), output)) {
          input.readAccounts(accounts.onDriver(), staged);
          solveCsv(batch, staged.all()).write().parquet(output.toString());
        }
      }
    }
    String time = Numbers.time((System.nanoTime() - started) * 1e-9);
    return "Accounts: " + statusCounts(output) + ", in " + time;
  }

  private Dataset<Row> solveParquet(SparkBatch batch, Dataset<Row> accounts) {
    return batch.solve(
        options.partitions == null ? accounts : accounts.repartition(options.partitions));
  }

  private Dataset<Row> solveCsv(SparkBatch batch, JavaRDD<Request> requests) {
    int files = requests.getNumPartitions();
    int tasks =
        Objects.requireNonNullElse(
            options.partitions, Math.max(session.sparkContext().defaultParallelism(), files));
    return batch.solveRequests(tasks == files ? requests : requests.repartition(tasks));
  }

  /** Counts what was written, which an accumulator would overcount after a retry. */
  private String statusCounts(Path output) {
    Dataset<Row> written =
        AccountFiles.literalReader(session).schema(ResultRows.SCHEMA).parquet(output.toString());
    String counts =
        new TreeMap<>(
                written.select("status").javaRDD().map(row -> row.getString(0)).countByValue())
            .entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "none" : counts;
  }
}
