package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Words;
import io.qpivot.expression.Form;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

/** A solution with its problem and times, and its forms for programs to read. */
record Answer(Form form, Solution solution, double readSeconds, double solveSeconds) {
  /** The variables and rows that the solution speaks of. */
  Problem problem() {
    return form.base().orElseThrow();
  }

  void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, solution.status(), solution.message());
    if (solution.status() == Status.INFEASIBLE) {
      writeCertificate(out, problem(), solution.infeasibilityCertificate().orElseThrow());
    } else if (solution.status() == Status.UNBOUNDED) {
      Json.vector(out, "x", problem().variableNames(), solution.x());
      writeRay(out, problem(), solution.ray().orElseThrow());
    } else {
      writePoint(out);
    }
    out.writeStringField("class", form.name());
    out.writeStringField("curvature", Words.status(solution.curvature()));
    out.writeStringField("method", Words.choice(solution.method()));
    out.writeArrayFieldStart("attempts");
    for (Method attempt : solution.attempts()) {
      out.writeString(Words.choice(attempt));
    }
    out.writeEndArray();
    out.writeStringField("backend", solution.backend());
    out.writeNumberField("iterations", solution.iterations());
    Json.seconds(out, readSeconds, solveSeconds);
  }

  private void writePoint(JsonGenerator out) throws IOException {
    Json.number(out, "objective", solution.objective());
    Json.vector(out, "x", problem().variableNames(), solution.x());
    Json.vector(out, "row_duals", problem().rowNames(), solution.rowDuals());
    Json.vector(out, "bound_duals", problem().variableNames(), solution.boundDuals());
    writeResiduals(out, solution.residuals());
    if (solution.bound().isPresent()) {
      Json.number(out, "bound", solution.bound().getAsDouble());
      Json.number(out, "global_gap", solution.globalGap().orElseThrow());
    }
    if (solution.frankWolfeGap().isPresent()) {
      Json.number(out, "frank_wolfe_gap", solution.frankWolfeGap().getAsDouble());
    }
  }

  static void writeResiduals(JsonGenerator out, Residuals residuals) throws IOException {
    out.writeObjectFieldStart("residuals");
    Json.number(out, "primal", residuals.primal());
    Json.number(out, "dual", residuals.dual());
    Json.number(out, "gap", residuals.gap());
    out.writeEndObject();
  }

  static void writeCertificate(JsonGenerator out, Problem problem, InfeasibilityCertificate proof)
      throws IOException {
    out.writeObjectFieldStart("certificate");
    Json.vector(out, "row_duals", problem.rowNames(), proof.rowDuals());
    Json.vector(out, "bound_duals", problem.variableNames(), proof.boundDuals());
    out.writeEndObject();
  }

  static void writeRay(JsonGenerator out, Problem problem, double[] ray) throws IOException {
    out.writeObjectFieldStart("certificate");
    Json.vector(out, "ray", problem.variableNames(), ray);
    out.writeEndObject();
  }

  /** Each line carries the status, so that no point can be taken for an optimum by mistake. */
  void writeCsv(Writer writer) throws IOException {
    CsvOutput out = new CsvOutput(writer, "kind", "name", "value", "dual", "status");
    List<String> variables = problem().variableNames();
    List<String> rows = problem().rowNames();
    if (solution.status() == Status.INFEASIBLE) {
      InfeasibilityCertificate proof = solution.infeasibilityCertificate().orElseThrow();
      writeLines(out, "variable", variables, blank(variables), proof.boundDuals());
      writeLines(out, "row", rows, blank(rows), proof.rowDuals());
    } else if (solution.status() == Status.UNBOUNDED) {
      writeLines(out, "variable", variables, solution.x(), blank(variables));
      writeLines(out, "row", rows, solution.rowValues(), blank(rows));
      writeLines(out, "ray", variables, solution.ray().orElseThrow(), blank(variables));
    } else {
      writeLines(out, "variable", variables, solution.x(), solution.boundDuals());
      writeLines(out, "row", rows, solution.rowValues(), solution.rowDuals());
    }
  }

  /** A column of empty cells. */
  private static double[] blank(List<String> names) {
    double[] cells = new double[names.size()];
    Arrays.fill(cells, Double.NaN);
    return cells;
  }

  private void writeLines(
      CsvOutput out, String kind, List<String> names, double[] values, double[] duals)
      throws IOException {
    for (int k = 0; k < values.length; k++) {
      out.row(kind, names.get(k), values[k], duals[k], Words.status(solution.status()));
    }
  }
}
