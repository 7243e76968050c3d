package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The results of a batch as a report, JSON or CSV. */
record BatchAnswer(List<AccountResult> results, Setup setup, List<String> notes, double seconds)
    implements Answer {
  private static String status(AccountResult result) {
    Portfolio portfolio = result.portfolio();
    return portfolio == null ? "refused" : Words.status(portfolio.status());
  }

  /** The highest code of any account; a refused one counts as having no optimum. */
  int exitCode() {
    return results.stream()
        .map(AccountResult::portfolio)
        .mapToInt(
            portfolio ->
                portfolio == null ? ExitCodes.NO_OPTIMUM : ExitCodes.of(portfolio.status()))
        .max()
        .orElse(ExitCodes.SOLVED);
  }

  private Map<String, Long> counts() {
    return results.stream()
        .collect(Collectors.groupingBy(BatchAnswer::status, TreeMap::new, Collectors.counting()));
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    Table summary =
        new Table(
            "Accounts",
            counts().entrySet().stream()
                    .map(entry -> entry.getValue() + " " + entry.getKey())
                    .collect(Collectors.joining(", "))
                + ", in "
                + Numbers.time(seconds));
    summary.add("Market", setup.source().description());
    summary.writeTo(out);
    Table table =
        new Table(
            "Account",
            "Status",
            ">Return",
            ">Risk",
            ">Turnover",
            "Largest weights, or why there are none");
    Stream<AccountResult> shown = results.stream();
    // Where not all fit, those that need attention come first.
    for (AccountResult result :
        (results.size() > most
                ? shown.sorted(Comparator.comparing(AccountResult::isOptimal))
                : shown)
            .limit(most)
            .toList()) {
      Portfolio best = result.portfolio();
      if (best != null && result.isOptimal()) {
        table.add(
            result.id(),
            status(result),
            Numbers.percent(best.expectedReturn()),
            Numbers.percent(best.risk()),
            Numbers.percent(best.turnover()),
            Figures.leading(best.nonzeroWeights()));
      } else {
        table.add(result.id(), status(result), "", "", "", result.message());
      }
    }
    Shortening.write(out, table, results.size() - most, "account");
    Figures.writeNotes(out, notes);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    out.writeObjectFieldStart("counts");
    for (Map.Entry<String, Long> entry : counts().entrySet()) {
      out.writeNumberField(entry.getKey(), entry.getValue());
    }
    out.writeEndObject();
    Json.seconds(out, setup.readSeconds(), seconds);
    Figures.writeNotes(out, notes);
    out.writeArrayFieldStart("accounts");
    for (AccountResult result : results) {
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
    out.writeEndArray();
  }

  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out =
        CsvOutput.wide(
            writer,
            "weight:",
            setup.source().assets(),
            "account",
            "status",
            "message",
            "return",
            "variance",
            "sharpe",
            "turnover",
            "trading_cost");
    for (AccountResult result : results) {
      Portfolio best = result.portfolio();
      if (best != null && result.isOptimal()) {
        out.wideRow(
            best.weights(),
            result.id(),
            status(result),
            "",
            best.expectedReturn(),
            best.variance(),
            best.sharpe(),
            best.turnover(),
            best.tradingCost());
      } else {
        out.wideRow(new double[0], result.id(), status(result), result.message());
      }
    }
  }
}
