package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Numbers;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.cli.common.Words;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import io.qpivot.smooth.SmoothPoint;
import io.qpivot.smooth.SmoothProblem;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Writes a smooth problem's point, with its multipliers, in each form. */
record PointOutput(SmoothProblem problem, SmoothPoint point) {
  void writeJson(JsonGenerator out) throws IOException {
    Json.number(out, "objective", point.objective());
    Json.vector(out, "x", problem.variableNames(), point.x());
    Json.vector(out, "row_duals", problem.rowNames(), point.rowDuals());
    Json.vector(out, "bound_duals", problem.variableNames(), point.boundDuals());
    Answer.writeResiduals(out, point.residuals());
  }

  void writeCsv(Writer writer, Status status, double[] boundDuals, double[] rowDuals)
      throws IOException {
    CsvOutput out = new CsvOutput(writer, "kind", "name", "value", "dual", "status");
    double[] x = point.x();
    double[] values = point.rowValues();
    if (status == Status.INFEASIBLE) {
      Arrays.fill(x, Double.NaN);
      Arrays.fill(values, Double.NaN);
    }
    for (int j = 0; j < x.length; j++) {
      out.row(
          "variable", problem.variableNames().get(j), x[j], boundDuals[j], Words.status(status));
    }
    for (int i = 0; i < values.length; i++) {
      out.row("row", problem.rowNames().get(i), values[i], rowDuals[i], Words.status(status));
    }
  }

  void summarise(Table summary) {
    summary.add("Objective", Numbers.digits(point.objective(), 12));
    summary.add("Residuals", SolutionReport.describe(point.residuals()));
  }

  String describeProblem(String kind) {
    return String.join(
        ", ",
        problem.sense() == Sense.MINIMIZE ? "minimise" : "maximise",
        kind,
        Words.count(problem.variableNames().size(), "variable"),
        Words.count(problem.rowNames().size(), "row"));
  }

  void writeTables(Writer out, int most, boolean withViolations) throws IOException {
    double[] x = point.x();
    double[] y = point.rowDuals();
    SolutionReport.writeEntries(
        out,
        most,
        "Variable",
        problem.variableNames(),
        x,
        x,
        point.boundDuals(),
        point.variableActivities());
    SolutionReport.writeEntries(
        out, most, "Row", problem.rowNames(), y, point.rowValues(), y, point.rowActivities());
    if (withViolations) {
      writeLimits(
          out,
          most,
          new Table("This point violates", ">By"),
          point.rowViolations(),
          point.boundViolations());
    }
  }

  /** Lists the rows and variables whose figure is not zero. */
  void writeLimits(Writer out, int most, Table table, double[] byRow, double[] byVariable)
      throws IOException {
    double[] all = DoubleStream.concat(Arrays.stream(byRow), Arrays.stream(byVariable)).toArray();
    Shortening chosen = new Shortening(all, most, false);
    for (int k : chosen.shown()) {
      String label =
          k < byRow.length
              ? "row " + problem.rowNames().get(k)
              : "variable " + problem.variableNames().get(k - byRow.length);
      table.add(label, Numbers.plain(all[k]));
    }
    if (!chosen.shown().isEmpty()) {
      chosen.write(out, table, "limit");
    }
  }
}
