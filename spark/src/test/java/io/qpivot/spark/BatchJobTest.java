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
import java.util.HashMap;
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

  private void write(String path, String query) {
    SESSION.sql(query).coalesce(1).write().mode("append").parquet(folder + "/" + path);
  }

  /** The percentage in A, which is 75 where no limit binds. */
  private Map<String, Double> weightsOf(String accounts) throws IOException {
    Path output = Files.createTempDirectory(folder, "").resolve("out [1] 09:30");
    List<String> flags =
        List.of(
            "--mean",
            file("mean.csv", "asset,mean\nA,0.1\nB,0.1\n"),
            "--covariance",
            folder + "/risk.parquet");
    assertThat(job(flags, "--accounts", folder + "/" + accounts, "--output", output))
        .as(said.toString())
        .isZero();
    Map<String, Double> weights = new HashMap<>();
    SparkBatchTest.collect(new AccountFiles(SESSION, output.toString()).read())
        .forEach(
            (id, row) ->
                weights.put(
                    id,
                    Math.rint(
                        100 * row.<String, Double>getJavaMap(row.fieldIndex("weights")).get("A"))));
    return weights;
  }

  private void writeOneFile(String name, String query) throws IOException {
    write("parts/" + name, query);
    try (var parts = Files.newDirectoryStream(folder.resolve("parts/" + name), "*.parquet")) {
      Files.move(parts.iterator().next(), folder.resolve(name));
    }
  }

  @Test
  void noFileColumnOrNameOfAFolderIsLost() throws IOException {
    writeOneFile("risk.parquet", "values ('A', 1d, 0d), ('B', 0d, 3d) as risk(asset, A, B)");
    for (String book : List.of("book", "book [1]")) {
      write(book + "/account=007", "select 1d as net");
      write(book + "/account=08", "select 0.6d as max_weight");
      assertThat(weightsOf(book)).isEqualTo(Map.of("007@", 75.0, "08@", 60.0));
    }
    assertThat(weightsOf("boo?/account=08*")).isEqualTo(Map.of("08@", 60.0));
    Files.createDirectories(folder.resolve("desks/east"));
    file("desks/a 09:30.csv", "account,net\nx,1\n");
    file("desks/east/b.csv", "account,max_weight\ny,70%\n");
    assertThat(weightsOf("desks")).isEqualTo(Map.of("x@", 75.0, "y@", 70.0));
    writeOneFile("09:30.parquet", "select 'z' as account");
    assertThat(weightsOf("09:30.parquet")).containsOnlyKeys("z@");
  }

  @Test
  void filesThatDoNotFitTogetherAreRefused() throws IOException {
    write("types", "select 'x' as account, 1d as net");
    write("types", "select 'y' as account, true as net");
    write("mixed", "select 'x' as account");
    file("mixed/more.csv", "account\ny\n");
    file("torn.parquet", "PAR1 and no more");
    Files.createDirectories(folder.resolve("split/market=may"));
    file("split/market=may/a.csv", "account,net\ny,1\n");
    List<String> flags = twoDates();
    Map.of(
            "types",
            "BOOLEAN",
            "mixed",
            "more.csv is not Parquet",
            "torn.parquet",
            "not a Parquet file",
            "split",
            "not in partitions",
            "none*",
            "no such file",
            "a[",
            "a[")
        .forEach(
            (path, cause) -> {
              assertThat(job(flags, "--accounts", folder + "/" + path)).as(path).isEqualTo(2);
              assertThat(said.toString()).contains(cause).doesNotContain("\tat ");
            });
  }

  @Test
  void aLongCsvFileIsReadInPartsAndLeavesNothingBehind() throws IOException {
    List<String> flags = twoDates();
    String remark = ",may," + "x".repeat(5000);
    StringBuilder book = new StringBuilder("account,market,remark,max_weight\n");
    for (int row = 0; row < 1100; row++) {
      book.append("a" + row + remark + "," + (0.6 + row / 1e4) + "\n");
    }
    book.append("a0" + remark + ",1\n");

    assertThat(job(flags, "--accounts", file("long.csv", book.toString())))
        .as(said.toString())
        .isZero();
    assertThat(said.toString()).contains("1100 optimal, 1 refused");
    assertWeight(
        SparkBatchTest.collect(SESSION.read().parquet(folder + "/out").where("account = 'a1099'"))
            .get("a1099@may"),
        "A",
        0.7099);
    assertThat(folder).isDirectoryNotContaining("glob:**/_accounts-*");
  }
}
