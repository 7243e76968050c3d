package io.qpivot.spark;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.qpivot.portfolio.AccountColumns;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Portfolio;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalDouble;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/** Results as rows. The figures and the weights are null unless the status is optimal. */
final class ResultRows {
  static final StructType SCHEMA =
      new StructType()
          .add(AccountColumns.ID, StringType, false)
          .add(Markets.COLUMN, StringType, false)
          .add("status", StringType, false)
          .add("message", StringType, false)
          .add("return", DoubleType)
          .add("risk", DoubleType)
          .add("variance", DoubleType)
          .add("sharpe", DoubleType)
          .add("turnover", DoubleType)
          .add("trading_cost", DoubleType)
          .add("weights", DataTypes.createMapType(StringType, DoubleType, false))
          .add("tracking_error", DoubleType)
          .add("information_ratio", DoubleType)
          .add("breaches", DataTypes.createMapType(StringType, DoubleType, false))
          .add("notes", StringType);

  private ResultRows() {}

  static Row of(String market, AccountResult result) {
    Portfolio best = result.portfolio();
    String status = best == null ? "refused" : best.status().name().toLowerCase(Locale.ROOT);
    if (best == null || !result.isOptimal()) {
      Object[] words = {result.id(), market, status, result.message()};
      return RowFactory.create(Arrays.copyOf(words, SCHEMA.size()));
    }
    return RowFactory.create(
        result.id(),
        market,
        status,
        result.message(),
        best.expectedReturn(),
        best.risk(),
        best.variance(),
        best.sharpe(),
        best.turnover(),
        best.tradingCost(),
        CollectionConverters.asScala(best.nonzeroWeights()),
        orNull(best.trackingError()),
        orNull(best.informationRatio()),
        CollectionConverters.asScala(best.breaches()),
        String.join("\n", best.warnings()));
  }

  private static @Nullable Double orNull(OptionalDouble figure) {
    return figure.isPresent() ? figure.getAsDouble() : null;
  }
}
