package io.qpivot.cli.portfolio;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.portfolio.Portfolio;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** The portfolio that meets a goal, as a report, JSON or CSV. */
record PortfolioAnswer(PortfolioOutput best, Setup setup, List<String> notes, double seconds)
    implements Answer {
  @Override
  public void writeReport(Writer out, int most) throws IOException {
    Portfolio portfolio = best.portfolio();
    Table summary =
        Figures.summary(portfolio.status(), portfolio.message(), setup.source().description());
    best.writeReport(out, summary, most);
    Figures.writeNotes(out, notes);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    best.writeJson(out);
    Figures.writeNotes(out, notes);
    Json.seconds(out, setup.readSeconds(), seconds);
  }

  /** It can be read back as --holdings. */
  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out = new CsvOutput(writer, "asset", "weight", "risk_contribution", "status");
    Portfolio portfolio = best.portfolio();
    double[] weights = portfolio.weights();
    double[] contributions = portfolio.riskContributions();
    String status = Words.status(portfolio.status());
    for (int j = 0; j < weights.length; j++) {
      out.row(portfolio.assets().get(j), weights[j], contributions[j], status);
    }
  }
}
