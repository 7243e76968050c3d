package io.qpivot.spark;

import io.qpivot.Settings;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The job for spark-submit. It exits with 0 once every row is written, whatever their statuses. */
public final class BatchJob {
  /** A task carries its CSV rows with it, so it should not have many. */
  private static final int CSV_ROWS_PER_TASK = 500;

  private static final int BAD_INPUT = 2;
  private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);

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
    Path output = new Path(options.output);
    if (filesOf(output).exists(output)) {
      throw new BadInput(options.output + " exists already; --output must be a new folder");
    }
    long started = System.nanoTime();
    try (SparkBatch batch =
        SparkBatch.of(session, input.markets, input.mandate, input.goal, settings)) {
      Dataset<Row> results =
          accountsAreParquet() ? solveParquet(batch) : solveCsv(batch, input.csvAccounts());
      results.write().parquet(options.output);
    }
    String time = Numbers.time((System.nanoTime() - started) * 1e-9);
    return "Accounts: " + statusCounts() + ", in " + time;
  }

  private FileSystem filesOf(Path path) throws IOException {
    return path.getFileSystem(session.sparkContext().hadoopConfiguration());
  }

  /** Goes by the content: a folder is Parquet, and so is a file that starts like it. */
  private boolean accountsAreParquet() throws IOException {
    Path path = new Path(options.accounts);
    FileSystem files = filesOf(path);
    if (!files.exists(path)) {
      if (!options.accounts.contains("://")
          && Files.exists(java.nio.file.Path.of(options.accounts))) {
        return false;
      }
      throw new BadInput(options.accounts + ": no such file");
    }
    if (files.getFileStatus(path).isDirectory()) {
      return true;
    }
    try (var in = files.open(path)) {
      boolean parquet = Arrays.equals(in.readNBytes(PARQUET_MAGIC.length), PARQUET_MAGIC);
      if (!parquet && options.accounts.contains("://")) {
        throw new BadInput(
            options.accounts + " is not Parquet; give CSV as a plain path on the driver");
      }
      return parquet;
    }
  }

  private Dataset<Row> solveParquet(SparkBatch batch) {
    Dataset<Row> accounts;
    try {
      accounts = readParquet();
    } catch (AnalysisException unreadable) {
      throw new BadInput(options.accounts + ": " + unreadable.getSimpleMessage());
    }
    return batch.solve(
        options.partitions == null ? accounts : accounts.repartition(options.partitions));
  }

  /** Declares the exception that Scala throws without saying so. */
  private Dataset<Row> readParquet() throws AnalysisException {
    return session.read().parquet(options.accounts);
  }

  private Dataset<Row> solveCsv(SparkBatch batch, List<Request> requests) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    int enough = Math.max(context.defaultParallelism(), requests.size() / CSV_ROWS_PER_TASK);
    return batch.solveRequests(
        context.parallelize(requests, Objects.requireNonNullElse(options.partitions, enough)));
  }

  /** Counts what was written, which an accumulator would overcount after a retry. */
  private String statusCounts() {
    Dataset<Row> written = session.read().schema(ResultRows.SCHEMA).parquet(options.output);
    String counts =
        new TreeMap<>(
                written.select("status").javaRDD().map(row -> row.getString(0)).countByValue())
            .entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
    return counts.isEmpty() ? "none" : counts;
  }
}
