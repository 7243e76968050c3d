package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.tables.internal.common.Numbers;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The results of a batch as a report, JSON or CSV. It holds only what the report shows. */
final class BatchAnswer implements Answer {
  private static final int MOST_REMARKS = 20;
  private static final int MOST_NAMED = 5;

  private final Setup setup;
  private final BatchRecords records;
  private final int mostRows;
  private final Map<String, Long> counts = new TreeMap<>();

  /** The first results, and the first that need attention. */
  private final List<Line> lines = new ArrayList<>();

  /** The first remarks on accounts, with the first few accounts of each. */
  private final Map<String, List<String>> remarks = new LinkedHashMap<>();

  private List<String> notes = List.of();
  private double seconds;
  private int total;
  private int unusual;
  private int exitCode = ExitCodes.SOLVED;

  private record Line(boolean isPlain, List<String> cells) {}

  BatchAnswer(Setup setup, BatchRecords records, int mostRows) {
    this.setup = setup;
    this.records = records;
    this.mostRows = mostRows;
  }

  void add(AccountResult result) throws IOException {
    records.add(result);
    Portfolio best = result.portfolio();
    counts.merge(BatchRecords.status(result), 1L, Long::sum);
    exitCode =
        Math.max(exitCode, best == null ? ExitCodes.NO_OPTIMUM : ExitCodes.of(best.status()));
    boolean isPlain = best != null && result.isOptimal() && best.breaches().isEmpty();
    total++;
    remember(result.id(), best == null ? List.of() : best.warnings());
    unusual += isPlain ? 0 : 1;
    if (total <= mostRows || (!isPlain && unusual <= mostRows)) {
      lines.add(new Line(isPlain, cells(result)));
    }
  }

  private void remember(String account, List<String> warnings) {
    for (String warning : warnings) {
      if (remarks.size() < MOST_REMARKS || remarks.containsKey(warning)) {
        List<String> accounts = remarks.computeIfAbsent(warning, unused -> new ArrayList<>());
        if (accounts.size() <= MOST_NAMED) {
          accounts.add(accounts.size() < MOST_NAMED ? account : "...");
        }
      }
    }
  }

  private static List<String> cells(AccountResult result) {
    Portfolio best = result.portfolio();
    String status = BatchRecords.status(result);
    if (best == null || !result.isOptimal()) {
      return List.of(result.id(), status, "", "", "", "", result.message());
    }
    return List.of(
        result.id(),
        status,
        Numbers.percent(best.expectedReturn()),
        Numbers.percent(best.volatility()),
        best.trackingError().isPresent() ? Numbers.percent(best.trackingError().getAsDouble()) : "",
        Numbers.percent(best.turnover()),
        (best.breaches().isEmpty() ? "" : "breaks " + PortfolioOutput.breaches(best) + "; ")
            + Figures.leading(best.nonzeroWeights()));
  }

  void finish(List<String> allNotes, double elapsed) {
    notes = new ArrayList<>(allNotes);
    boolean full = remarks.size() == MOST_REMARKS;
    allNotes.forEach(remarks::remove);
    remarks.forEach((warning, accounts) -> notes.add(String.join(", ", accounts) + ": " + warning));
    if (full) {
      notes.add("there may be more remarks on accounts; the JSON has them all");
    }
    seconds = elapsed;
  }

  /** The highest code of any account; a refused one counts as having no optimum. */
  int exitCode() {
    return exitCode;
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    String tally =
        counts.entrySet().stream()
            .map(entry -> entry.getValue() + " " + entry.getKey())
            .collect(Collectors.joining(", "));
    Table summary = new Table("Accounts", tally + ", in " + Numbers.time(seconds));
    summary.add("Market", setup.source().description());
    summary.writeTo(out);
    List<String> headings =
        List.of(
            "Account",
            "Status",
            ">Return",
            ">Risk",
            ">Tracking error",
            ">Turnover",
            "Largest weights, or why there are none");
    int tracking = headings.indexOf(">Tracking error");
    boolean tracks = lines.stream().anyMatch(line -> !line.cells.get(tracking).isEmpty());
    Function<List<String>, String[]> shown =
        cells ->
            IntStream.range(0, cells.size())
                .filter(k -> tracks || k != tracking)
                .mapToObj(cells::get)
                .toArray(String[]::new);
    Table table = new Table(shown.apply(headings));
    // Where not all fit, those that need attention come first.
    lines.stream()
        .sorted(Comparator.comparing(line -> total > most && line.isPlain))
        .limit(most)
        .forEach(line -> table.add(shown.apply(line.cells)));
    Shortening.write(out, table, total - most, "account");
    Figures.writeNotes(out, notes);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    out.writeObjectFieldStart("counts");
    for (Map.Entry<String, Long> entry : counts.entrySet()) {
      out.writeNumberField(entry.getKey(), entry.getValue());
    }
    out.writeEndObject();
    Json.seconds(out, setup.readSeconds(), seconds);
    Figures.writeNotes(out, notes);
    out.writeFieldName("accounts");
    records.writeJson(out);
  }

  @Override
  public void writeCsv(Writer out) throws IOException {
    records.writeCsv(out);
  }
}
