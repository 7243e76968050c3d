package io.qpivot.spark;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Compares the job's Parquet with the batch command's CSV, row by row. */
final class Agreement {
  private static final double TOLERANCE = 1e-7;
  static final String WEIGHT = "weight:";
  static final List<String> FIGURES =
      List.of("return", "variance", "sharpe", "turnover", "trading_cost");

  private Agreement() {}

  /** Returns the largest difference of a weight or a figure, and throws if the rows disagree. */
  static double check(SparkSession session, Path csv, Path parquet) {
    Map<String, Row> found = new HashMap<>();
    for (Row row : session.read().parquet(parquet.toString()).collectAsList()) {
      require(found.put(row.getAs("account"), row) == null, "a row is repeated: " + row.get(0));
    }
    List<Row> expected =
        session
            .read()
            .option("header", true)
            .option("escape", "\"")
            .csv(csv.toString())
            .collectAsList();
    require(found.size() == expected.size(), found.size() + " rows, not " + expected.size());
    return expected.stream()
        .mapToDouble(row -> difference(row, Objects.requireNonNull(found.get(row.getString(0)))))
        .max()
        .orElseThrow();
  }

  private static double difference(Row expected, Row found) {
    String status = expected.getAs("status");
    require(status.equals(found.getAs("status")), found.get(0) + " should be " + status);
    Map<String, Double> weights =
        found.getAs("weights") == null ? null : found.getJavaMap(found.fieldIndex("weights"));
    require(
        status.equals("optimal") == (weights != null),
        found.get(0) + " has the wrong kind of weights");
    if (weights == null) {
      return 0;
    }
    double largest = 0;
    String[] columns = expected.schema().fieldNames();
    for (int k = 0; k < columns.length; k++) {
      if (columns[k].startsWith(WEIGHT) || FIGURES.contains(columns[k])) {
        Double value =
            columns[k].startsWith(WEIGHT)
                ? weights.getOrDefault(columns[k].substring(WEIGHT.length()), 0.0)
                : found.<Double>getAs(columns[k]);
        largest = Math.max(largest, Math.abs(value - Double.parseDouble(expected.getString(k))));
      }
    }
    require(largest <= TOLERANCE, expected.getString(0) + " differs by " + largest);
    return largest;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new AssertionError(message);
    }
  }
}
