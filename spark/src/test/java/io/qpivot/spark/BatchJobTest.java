package io.qpivot.spark;

import static io.qpivot.spark.SparkBatchTest.assertRefused;
import static io.qpivot.spark.SparkBatchTest.assertWeight;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job takes the batch command's files and flags, and gives its answers. */
class BatchJobTest {
  private static final SparkSession SESSION = Loopback.shared();

  private final ByteArrayOutputStream said = new ByteArrayOutputStream();
  private final PrintStream console = new PrintStream(said);
  @TempDir Path folder;

  private static String[] words(List<String> flags, Object... more) {
    List<String> all = new ArrayList<>(flags);
    List.of(more).forEach(word -> all.add(word.toString()));
    return all.toArray(String[]::new);
  }

  private int job(List<String> flags, Object... more) {
    said.reset();
    return BatchJob.run(console, console, () -> SESSION, words(flags, more));
  }

  private String file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  @Test
  void csvAndParquetGiveTheRowsOfALocalBatch() throws IOException {
    List<String> flags = SyntheticBook.write(folder, 60, 30);
    Path csv = LocalBatch.solve(flags, folder.resolve("batch.csv"));

    assertThat(job(flags, "--output", folder.resolve("a"), "--partitions", 3)).isZero();
    assertThat(said.toString()).contains("optimal", "infeasible", "2 refused");
    assertThat(Agreement.check(SESSION, csv, folder.resolve("a"))).isLessThan(1e-8);

    String parquet = folder.resolve("accounts").toString();
    SESSION
        .read()
        .option("header", true)
        .csv(folder.resolve("accounts.csv").toString())
        .write()
        .parquet(parquet);
    assertThat(job(flags, "--accounts", parquet, "--output", folder.resolve("b"))).isZero();
    assertThat(Agreement.check(SESSION, csv, folder.resolve("b"))).isLessThan(1e-8);
  }

  /** What the two share belongs in the tables module. */
  @Test
  void theJobDoesNotDependOnTheCommandLine() {
    assertThat(BatchJob.class.getResource("/io/qpivot/cli/Main.class")).isNull();
  }

  private List<String> twoDates() throws IOException {
    file("may.csv", "asset,A,B\nA,1,0\nB,0,3\n");
    file("june.csv", "asset,A,B\nA,4,0\nB,0,1\n");
    return List.of(
        "--mean",
        file("mean.csv", "asset,mean\nA,0.1\nB,0.1\n"),
        "--covariance",
        folder + "/{market}.csv",
        "--markets",
        "may,june",
        "--accounts",
        file("book.csv", "account;market;max_weight\nx;;\ny;may;60 %\ny;june;0,7\nz;may;much\n"),
        "--output",
        folder + "/out");
  }

  @Test
  void datesHaveTheirOwnFiles() throws IOException {
    assertThat(job(twoDates())).as(said.toString()).isZero();
    Map<String, Row> results = SparkBatchTest.collect(SESSION.read().parquet(folder + "/out"));
    assertThat(results).hasSize(5);
    assertWeight(results.get("x@may"), "A", 0.75);
    assertWeight(results.get("x@june"), "A", 0.2);
    assertWeight(results.get("y@may"), "A", 0.6);
    assertWeight(results.get("y@june"), "B", 0.7);
    assertRefused(results.get("z@may"), "'much'");
  }

  @Test
  void badInputIsNamedAndWritesNothing() throws IOException {
    List<String> flags = twoDates();
    Map.of(
            List.of("--markets", "july"), "july.csv: no such file",
            List.of("--markets", "may"), "'may' twice",
            List.of("--covariance", folder + "/may.csv", "--partitions", "0"), "at least 1",
            List.of("--accounts", folder + "/absent"), "absent: no such file",
            List.of("--accounts", Files.createDirectory(folder.resolve("empty")).toString()),
                "empty",
            List.of("--accounts", file("odd.csv", "account,colour\na,1\n")), "has no meaning",
            List.of("--output", folder.toString()), "exists already",
            List.of("--nonsense"), "Unknown option")
        .forEach(
            (more, cause) -> {
              assertThat(job(flags, more.toArray())).as(cause).isEqualTo(2);
              assertThat(said.toString()).contains(cause);
              assertThat(folder.resolve("out")).doesNotExist();
            });
  }
}
