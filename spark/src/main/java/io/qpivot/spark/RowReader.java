package io.qpivot.spark;

import io.qpivot.portfolio.AccountColumns;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.market.AccountTable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/** Reads a Dataset's rows as {@link AccountColumns}. A row that makes no sense is refused alone. */
final class RowReader implements FlatMapFunction<Iterator<Row>, Request> {
  private static final long serialVersionUID = 1;

  private final String[] names;
  private final int idColumn;
  private final int goalColumn;
  private final int marketColumn;
  private final int[] numeric;
  private final Market universe;
  private final Mandate shared;
  private final Goal goal;

  /** Checks the columns, on the driver. */
  RowReader(StructType schema, Market universe, Mandate shared, Goal goal) {
    this.universe = universe;
    this.shared = shared;
    this.goal = goal;
    names = schema.fieldNames();
    List<String> keys = Arrays.stream(names).map(AccountColumns::keyOf).toList();
    idColumn = keys.indexOf(AccountColumns.ID);
    goalColumn = keys.indexOf(AccountColumns.GOAL);
    marketColumn = keys.indexOf(Markets.COLUMN);
    if (idColumn < 0) {
      throw new IllegalArgumentException("there is no column named '" + AccountColumns.ID + "'");
    }
    // The compiler copies the constant, so the API runs without the tables module.
    numeric =
        IntStream.range(0, names.length)
            .filter(k -> k != idColumn && k != goalColumn && k != marketColumn)
            .filter(k -> !keys.get(k).matches(AccountTable.REMARKS))
            .toArray();
    requireDistinctNames();
    columns();
    for (int k : numeric) {
      DataType type = schema.apply(k).dataType();
      if (!(type instanceof NumericType
          || type instanceof StringType
          || type instanceof NullType)) {
        throw new IllegalArgumentException(
            "the column '" + names[k] + "' holds " + type.simpleString() + ", not numbers");
      }
    }
  }

  private void requireDistinctNames() {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      String[] parts = name.split(":", 2);
      if (!seen.add(
          AccountColumns.keyOf(parts[0]) + (parts.length > 1 ? ":" + parts[1].strip() : ""))) {
        throw new IllegalArgumentException("two columns are named '" + name + "'");
      }
    }
  }

  private AccountColumns columns() {
    return new AccountColumns(
        Arrays.stream(numeric).mapToObj(k -> names[k]).toList(), universe, shared, goal);
  }

  @Override
  public Iterator<Request> call(Iterator<Row> rows) {
    AccountColumns columns = columns();
    return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, 0), false)
        .map(row -> read(row, columns))
        .iterator();
  }

  private Request read(Row row, AccountColumns columns) {
    String id = text(row, idColumn);
    String market = text(row, marketColumn);
    if (id.isEmpty()) {
      return Request.refused(id, market, "the account has no name");
    }
    try {
      double[] values = Arrays.stream(numeric).mapToDouble(k -> number(row, k)).toArray();
      return Request.of(columns.read(id, text(row, goalColumn), values), market);
    } catch (IllegalArgumentException senseless) {
      return Request.refused(id, market, String.valueOf(senseless.getMessage()));
    }
  }

  private static String text(Row row, int column) {
    return column < 0 || row.isNullAt(column) ? "" : row.get(column).toString().strip();
  }

  /** NaN for an empty cell. A float is read as it prints, so that 0.1f caps a weight at 0.1. */
  private double number(Row row, int column) {
    if (row.get(column) instanceof Double value) {
      return value;
    }
    String cell = text(row, column);
    try {
      return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    } catch (NumberFormatException notANumber) {
      throw new IllegalArgumentException(
          "'" + cell + "' under '" + names[column] + "' is not a number", notANumber);
    }
  }
}
