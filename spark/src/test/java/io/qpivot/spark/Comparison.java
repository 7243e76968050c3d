package io.qpivot.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileUtil;
import org.apache.spark.launcher.JavaModuleOptions;
import org.apache.spark.sql.SparkSession;

/** What the script spark/compare runs, from the repository's root. */
public final class Comparison {
  private static final Path TARGET = Path.of("spark/target").toAbsolutePath();
  private static final Path WORK = TARGET.resolve("comparison");
  private static final String JAR = TARGET.resolve("qpivot-spark-job.jar").toString();
  private static final Path CSV = WORK.resolve("batch.csv");
  private static final Path PARQUET = WORK.resolve("spark.parquet");

  private Comparison() {}

  /** Takes throughput or kill-executor, and then perhaps the numbers of accounts and assets. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    if (arguments.length == 0 || !arguments[0].matches("throughput|kill-executor")) {
      System.err.println("usage: spark/compare throughput|kill-executor [ACCOUNTS [ASSETS]]");
      System.exit(2);
    }
    boolean kill = arguments[0].equals("kill-executor");
    int accounts = arguments.length > 1 ? Integer.parseInt(arguments[1]) : kill ? 2000 : 10_000;
    int assets = arguments.length > 2 ? Integer.parseInt(arguments[2]) : kill ? 100 : 500;
    FileUtil.fullyDelete(WORK.toFile());
    List<String> flags = SyntheticBook.write(newFolder("input"), accounts, assets);
    List<String> batch = new ArrayList<>(List.of("./qpivot", "batch"));
    time("qpivot batch", writing(batch, flags, CSV), accounts);
    if (kill) {
      killExecutor(flags);
    } else {
      time("spark-submit", writing(sparkSubmit(), flags, PARQUET), accounts);
    }
    try (SparkSession session = Loopback.session("local[2]").getOrCreate()) {
      System.out.printf(
          "All %d accounts of %d assets agree; the largest difference is %.1e%n",
          accounts, assets, Agreement.check(session, CSV, PARQUET));
    }
  }

  static Path newFolder(String name) throws IOException {
    return Files.createDirectories(WORK.resolve(name));
  }

  /** A JVM as Spark's scripts start it: with Spark's jars and options, and without qpivot. */
  static List<String> sparkJvm(String mainClass) throws IOException {
    String jars = Files.readString(TARGET.resolve("spark.classpath")).strip();
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    command.add("-Dlog4j.configurationFile=" + TARGET.resolve("test-classes/log4j2.properties"));
    command.addAll(List.of("-cp", jars, mainClass));
    return command;
  }

  private static List<String> sparkSubmit() throws IOException {
    List<String> command = sparkJvm("org.apache.spark.deploy.SparkSubmit");
    Loopback.CONFIGURATION.forEach(
        (key, value) -> command.addAll(List.of("--conf", key + "=" + value)));
    command.addAll(List.of("--master", "local[*]", JAR));
    return command;
  }

  private static List<String> writing(List<String> command, List<String> flags, Path output) {
    command.addAll(flags);
    command.addAll(List.of("--output", output.toString()));
    return command;
  }

  /** Times a whole process. The batch command exits with 1 because some accounts are bad. */
  private static void time(String name, List<String> command, int accounts)
      throws IOException, InterruptedException {
    Path report = WORK.resolve("report.txt");
    ProcessBuilder process =
        new ProcessBuilder(command).inheritIO().redirectOutput(report.toFile());
    long started = System.nanoTime();
    int code = process.start().waitFor();
    double seconds = (System.nanoTime() - started) * 1e-9;
    if (code > (name.equals("qpivot batch") ? 1 : 0)) {
      throw new AssertionError(name + " exited with " + code);
    }
    System.out.printf(
        "%s: %.1f s from start to exit, %.0f accounts a second%n  %s%n",
        name, seconds, accounts / seconds, Files.readAllLines(report).get(0));
  }

  private static void killExecutor(List<String> flags) throws IOException {
    List<String> tasks = new ArrayList<>(List.of("--partitions", "" + ExecutorPair.TASKS));
    String[] words = writing(tasks, flags, PARQUET).toArray(String[]::new);
    SparkSession session =
        Loopback.session(LoopbackCluster.MASTER).config("spark.jars", JAR).getOrCreate();
    // The session stops first, or it would report the second executor as lost too.
    try (ExecutorPair executors = new ExecutorPair(session.sparkContext());
        session) {
      int code = BatchJob.run(System.out, System.err, () -> session, words);
      if (code != 0 || executors.lostTasks() == 0) {
        throw new AssertionError("exit code " + code + ", lost tasks " + executors.lostTasks());
      }
      System.out.println(
          "Tasks lost with the killed executor, and run again: " + executors.lostTasks());
    }
  }
}
