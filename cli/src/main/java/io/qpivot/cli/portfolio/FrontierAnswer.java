package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.Corner;
import io.qpivot.portfolio.Frontier;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A frontier as a report, JSON or CSV, with the portfolio that a goal picked on it. */
record FrontierAnswer(
    Frontier frontier,
    Setup setup,
    List<String> notes,
    @Nullable PortfolioOutput pick,
    double seconds)
    implements Answer {

  String riskName() {
    return frontier.tracksBenchmark() ? "Tracking error" : "Risk";
  }

  Table summary() {
    Table summary =
        Figures.summary(frontier.status(), frontier.message(), setup.source().description());
    if (!frontier.corners().isEmpty()) {
      String ray =
          frontier.ray().isPresent() ? ", then a ray on which the return has no limit" : "";
      summary.add(
          "Frontier",
          Words.count(frontier.corners().size(), "corner")
              + ray
              + ", traced and verified in "
              + Numbers.time(seconds));
    }
    return summary;
  }

  Table corners(int most) {
    Table table =
        new Table(">Corner", ">Lambda", ">Return", ">" + riskName(), ">Held", "Largest weights");
    for (int k : Figures.spread(frontier.corners().size(), most)) {
      Corner corner = frontier.corners().get(k);
      Map<String, Double> weights = corner.nonzeroWeights();
      table.add(
          String.valueOf(k + 1),
          Numbers.digits(corner.lambda(), 4),
          Numbers.percent(corner.expectedReturn()),
          Numbers.percent(corner.risk()),
          String.valueOf(weights.values().stream().filter(Figures::isHeld).count()),
          Figures.leading(weights));
    }
    return table;
  }

  @Override
  public void writeReport(Writer out, int mostRows) throws IOException {
    summary().writeTo(out);
    if (!frontier.corners().isEmpty()) {
      Shortening.write(out, corners(mostRows), frontier.corners().size() - mostRows, "corner");
    }
    if (pick != null) {
      out.write('\n');
      pick.writeReport(
          out,
          new Table(
              "Portfolio", Words.status(pick.portfolio().status(), pick.portfolio().message())),
          mostRows);
    }
    Figures.writeNotes(out, notes);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, frontier.status(), frontier.message());
    Json.seconds(out, setup.readSeconds(), seconds);
    Figures.writeNotes(out, notes);
    Figures.writeConflict(out, frontier.conflict());
    out.writeArrayFieldStart("corners");
    for (Corner corner : frontier.corners()) {
      out.writeStartObject();
      Json.number(out, "lambda", corner.lambda());
      Json.number(out, "return", corner.expectedReturn());
      Json.number(out, "variance", corner.variance());
      Figures.writeWeights(out, corner.nonzeroWeights());
      out.writeEndObject();
    }
    out.writeEndArray();
    if (frontier.ray().isPresent()) {
      Json.vector(out, "ray", frontier.market().assets(), frontier.ray().get());
    }
    if (pick != null) {
      out.writeObjectFieldStart("portfolio");
      pick.writeJson(out);
      out.writeEndObject();
    }
  }

  /** A row for each corner; a final ray is a row without a lambda. */
  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out =
        CsvOutput.wide(
            writer,
            "weight:",
            frontier.market().assets(),
            "corner",
            "lambda",
            "return",
            "variance");
    int number = 0;
    for (Corner corner : frontier.corners()) {
      out.wideRow(
          corner.weights(), ++number, corner.lambda(), corner.expectedReturn(), corner.variance());
    }
    if (frontier.ray().isPresent()) {
      out.wideRow(frontier.ray().get(), "ray");
    }
  }
}
