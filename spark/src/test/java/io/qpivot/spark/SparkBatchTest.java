package io.qpivot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Settings;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

/** Uncorrelated assets have their least risk at weights inverse to their variances. */
class SparkBatchTest {
  private static final SparkSession SESSION = Loopback.shared();
  private static final Market CALM = pair("A", "B", 1, 0, 3);
  private static final AtomicInteger FAILURES = new AtomicInteger();

  private static Market pair(String first, String second, double a, double between, double b) {
    return Market.ofCovariance(
        List.of(first, second),
        new double[] {0.1, 0.1},
        new double[][] {{a, between}, {between, b}});
  }

  private static Dataset<Row> table(String schema, Row... rows) {
    return SESSION.createDataFrame(List.of(rows), StructType.fromDDL(schema));
  }

  private static Row row(Object... cells) {
    return RowFactory.create(cells);
  }

  private static SparkBatch batch(Map<String, Market> markets, Mandate shared) {
    return SparkBatch.of(SESSION, markets, shared, Goal.minVariance(), Settings.defaults());
  }

  /** By account and market; a repeated row throws. */
  static Map<String, Row> collect(Dataset<Row> results) {
    return results.collectAsList().stream()
        .collect(Collectors.toMap(row -> row.getString(0) + "@" + row.getString(1), row -> row));
  }

  static void assertWeight(Row row, String asset, double expected) {
    assertThat(row.<String>getAs("status")).as(row.toString()).isEqualTo("optimal");
    Map<String, Double> weights = row.getJavaMap(row.fieldIndex("weights"));
    assertThat(weights.get(asset)).isCloseTo(expected, within(1e-9));
  }

  static void assertRefused(Row row, String cause) {
    assertThat(row.<String>getAs("status")).isEqualTo("refused");
    assertThat(row.<String>getAs("message")).contains(cause);
    assertThat(row.<Object>getAs("weights")).isNull();
  }

  @Test
  void badAndInfeasibleAccountsAreRows() {
    Dataset<Row> accounts =
        table(
            "Account string, goal string, `Max Weight` float, `min:B` string, notes string",
            row("plain", null, null, null, "any text"),
            row("capped", null, 0.6f, "", null),
            row("floored", "min-variance", null, "0.5", null),
            row("tight", null, 0.1f, null, null),
            row("wordy", null, null, "lots", null),
            row("aimless", "riches", null, null, null),
            row(null, null, null, null, null));
    try (SparkBatch batch =
        SparkBatch.of(SESSION, CALM, Mandate.defaults(), Goal.minVariance(), Settings.defaults())) {
      Map<String, Row> results = collect(batch.solve(accounts));
      assertThat(results).hasSize(7);
      assertWeight(results.get("plain@"), "A", 0.75);
      assertThat(results.get("plain@").<Double>getAs("variance")).isCloseTo(0.75, within(1e-9));
      assertWeight(results.get("capped@"), "A", 0.6);
      assertWeight(results.get("floored@"), "A", 0.5);
      assertThat(results.get("tight@").<String>getAs("status")).isEqualTo("infeasible");
      assertRefused(results.get("wordy@"), "'lots' under 'min:B' is not a number");
      assertRefused(results.get("aimless@"), "riches");
      assertRefused(results.get("@"), "no name");
    }
  }

  @Test
  void anAccountMeetsTheMarketThatItNamesOrEach() {
    Map<String, Market> markets =
        Map.of("calm", CALM, "later", pair("A", "C", 9, 0, 1), "broken", pair("A", "B", 1, 5, 1));
    Dataset<Row> accounts =
        table(
            "account int, market string, `hold:B` double",
            row(1, null, null),
            row(2, "later", null),
            row(3, "never", null),
            row(4, "later", 1.0));
    try (SparkBatch batch = batch(markets, Mandate.builder().bounds("C", 0, 0.8).build())) {
      Map<String, Row> results = collect(batch.solve(accounts));
      assertThat(results).hasSize(6);
      assertWeight(results.get("1@calm"), "A", 0.75);
      assertWeight(results.get("1@later"), "C", 0.8);
      assertRefused(results.get("1@broken"), "eigenvalue");
      assertWeight(results.get("2@later"), "A", 0.2);
      assertThat(results.get("4@later").<String>getAs("notes")).contains("holdings of B");
      assertRefused(results.get("3@never"), "no market is named 'never'");
      assertThat(results.get("4@later").<Double>getAs("turnover"))
          .as("B is sold")
          .isCloseTo(2, within(1e-9));
    }
  }

  /** A and B are the same asset, so every split is optimal, and earlier accounts lean both ways. */
  @Test
  void tiesAreBrokenAlikeWhateverThePartitionsAndRetries() {
    List<Row> rows = new ArrayList<>();
    for (int k = 0; k < 1200; k++) {
      rows.add(row("n" + k, k % 3 == 0 ? 0.9 : null, k % 3 == 1 ? 0.8 : null));
    }
    Dataset<Row> accounts =
        table("account string, `min:A` double, `min:B` double", rows.toArray(Row[]::new));
    JavaRDD<Row> flaky = accounts.javaRDD().repartition(7).map(SparkBatchTest::failingOnce);
    try (SparkBatch batch = batch(Map.of("twins", pair("A", "B", 1, 1, 1)), Mandate.defaults())) {
      for (Dataset<Row> input :
          List.of(accounts, SESSION.createDataFrame(flaky, accounts.schema()))) {
        Map<String, Row> results = collect(batch.solve(input));
        assertThat(results).hasSameSizeAs(rows);
        for (int k = 0; k < rows.size(); k++) {
          assertWeight(results.get("n" + k + "@twins"), "A", new double[] {0.9, 0.2, 0.5}[k % 3]);
        }
      }
    }
    assertThat(FAILURES).hasValue(1);
  }

  private static Row failingOnce(Row row) {
    if (row.getString(0).equals("n600") && TaskContext.get().attemptNumber() == 0) {
      FAILURES.incrementAndGet();
      throw new IllegalStateException("a failure that the test plants");
    }
    return row;
  }

  @Test
  void settingsReachTheTasks() {
    Settings hasty = Settings.defaults().withTimeLimit(Duration.ZERO);
    Mandate capped = Mandate.builder().maxWeight(0.6).build();
    try (SparkBatch batch = SparkBatch.of(SESSION, CALM, capped, Goal.minVariance(), hasty)) {
      Row result = collect(batch.solve(table("account string", row("a")))).get("a@");
      assertThat(result.<String>getAs("status")).isEqualTo("limit_reached");
    }
  }

  @Test
  void faultsOfTheWholeTableAreRefusedOnTheDriver() {
    try (SparkBatch batch = batch(Map.of("calm", CALM), Mandate.defaults())) {
      Map.of(
              "id string", "no column named 'account'",
              "account string, max_wieght double", "has no meaning",
              "account string, cost date", "holds date",
              "account string, max_weight double, `Max Weight` double", "two columns")
          .forEach(
              (schema, cause) ->
                  assertThatIllegalArgumentException()
                      .isThrownBy(() -> batch.solve(table(schema)))
                      .withMessageContaining(cause));
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> batch(Map.of("calm", CALM), Mandate.builder().bounds("Z", 0, 1).build()))
        .withMessageContaining("'Z'");
  }
}
