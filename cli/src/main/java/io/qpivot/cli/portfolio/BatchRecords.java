package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Spool;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.tables.internal.common.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of a batch in full, as the CSV rows or JSON objects that were asked for. */
final class BatchRecords implements Closeable {
  private static final List<String> HEADINGS =
      List.of(
          "account",
          "status",
          "message",
          "return",
          "variance",
          "sharpe",
          "turnover",
          "trading_cost");
  private static final List<String> MORE =
      List.of("tracking_error", "information_ratio", "breaches");

  private final Spool rows = new Spool();
  private final Spool objects = new Spool();
  private final @Nullable JsonGenerator json;
  private @Nullable CsvOutput csv;
  private int width;

  BatchRecords(boolean withJson) throws IOException {
    json = withJson ? Json.generator(objects.writer()) : null;
    if (json != null) {
      json.writeStartArray();
    }
  }

  /** Starts the rows, unless that is done. More columns are for benchmarks and soft limits. */
  void startCsv(List<String> assets, boolean withMore) throws IOException {
    if (csv == null) {
      String[] headings =
          Stream.concat(HEADINGS.stream(), withMore ? MORE.stream() : Stream.of())
              .toArray(String[]::new);
      csv = CsvOutput.wide(rows.writer(), "weight:", assets, headings);
      width = headings.length;
    }
  }

  static String status(AccountResult result) {
    Portfolio portfolio = result.portfolio();
    return portfolio == null ? "refused" : Words.status(portfolio.status());
  }

  void add(AccountResult result) throws IOException {
    if (json != null) {
      addObject(json, result);
    }
    if (csv != null) {
      addRow(csv, result);
    }
  }

  private static void addObject(JsonGenerator out, AccountResult result) throws IOException {
    out.writeStartObject();
    out.writeStringField("account", result.id());
    Portfolio portfolio = result.portfolio();
    if (portfolio == null) {
      out.writeStringField("status", status(result));
      out.writeStringField("message", result.message());
    } else {
      new PortfolioOutput(portfolio, true).writeJson(out);
      Figures.writeNotes(out, portfolio.warnings());
    }
    out.writeEndObject();
  }

  private void addRow(CsvOutput out, AccountResult result) throws IOException {
    Portfolio best = result.portfolio();
    if (best == null || !result.isOptimal()) {
      out.wideRow(new double[0], result.id(), status(result), result.message());
      return;
    }
    Object[] cells = {
      result.id(),
      status(result),
      "",
      best.expectedReturn(),
      best.variance(),
      best.sharpe(),
      best.turnover(),
      best.tradingCost(),
      best.trackingError().orElse(Double.NaN),
      best.informationRatio().orElse(Double.NaN),
      PortfolioOutput.breaches(best)
    };
    out.wideRow(best.weights(), Arrays.copyOf(cells, width));
  }

  /** Writes the array of the accounts, to which none can be added afterwards. */
  void writeJson(JsonGenerator out) throws IOException {
    Objects.requireNonNull(json).close();
    out.writeRawValue("");
    objects.copyTo(out::writeRaw);
  }

  void writeCsv(Writer out) throws IOException {
    rows.copyTo(out::write);
  }

  @Override
  public void close() throws IOException {
    rows.close();
    objects.close();
  }
}
