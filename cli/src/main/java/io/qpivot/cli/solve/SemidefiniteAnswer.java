package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.CsvOutput;
import io.qpivot.cli.common.Json;
import io.qpivot.result.Status;
import io.qpivot.semidefinite.BlockMatrix;
import io.qpivot.semidefinite.SemidefiniteProblem;
import io.qpivot.semidefinite.SemidefiniteSolution;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.IntStream;

/** A semidefinite solution with its times, as a report, JSON or CSV. */
record SemidefiniteAnswer(SemidefiniteProblem problem, SemidefiniteSolution solution, Effort effort)
    implements Answer {

  /** Takes an entry of a matrix, counted from 1 as in the file. */
  interface Entries {
    void accept(int block, int row, int column, double value) throws IOException;
  }

  /** The file names nothing, so the variables are x1, x2 and so on. */
  List<String> names() {
    return IntStream.rangeClosed(1, problem.variableCount()).mapToObj(i -> "x" + i).toList();
  }

  /** Visits the nonzeros of the upper triangle. */
  static void forEachEntry(BlockMatrix matrix, Entries entries) throws IOException {
    for (int b = 0; b < matrix.blockCount(); b++) {
      for (int i = 0; i < matrix.order(b); i++) {
        for (int j = i; j < (matrix.isDiagonal(b) ? i + 1 : matrix.order(b)); j++) {
          if (matrix.get(b, i, j) != 0) {
            entries.accept(b + 1, i + 1, j + 1, matrix.get(b, i, j));
          }
        }
      }
    }
  }

  RayOutput ray() {
    return new RayOutput(names(), solution.ray().orElseThrow());
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    new SemidefiniteReport(this, most).writeTo(out);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, solution.status(), solution.message());
    if (solution.status() == Status.INFEASIBLE) {
      out.writeObjectFieldStart("certificate");
      writeMatrix(out, "dual_matrix", solution.infeasibilityCertificate().orElseThrow());
      out.writeEndObject();
    } else if (solution.status() == Status.UNBOUNDED) {
      Json.vector(out, "x", names(), solution.x());
      ray().writeJson(out);
    } else {
      Json.number(out, "objective", solution.objective());
      Json.number(out, "dual_objective", solution.dualObjective());
      Json.vector(out, "x", names(), solution.x());
      writeMatrix(out, "slack_matrix", solution.slackMatrix());
      writeMatrix(out, "dual_matrix", solution.dualMatrix());
      Json.residuals(out, solution.residuals());
    }
    Json.number(out, "tolerance", solution.tolerance());
    out.writeStringField("class", "semidefinite");
    out.writeStringField("curvature", "linear");
    out.writeStringField("method", "interior");
    effort().writeJson(out);
  }

  private static void writeMatrix(JsonGenerator out, String field, BlockMatrix matrix)
      throws IOException {
    out.writeArrayFieldStart(field);
    forEachEntry(
        matrix,
        (block, row, column, value) -> {
          out.writeStartArray();
          out.writeNumber(block);
          out.writeNumber(row);
          out.writeNumber(column);
          out.writeNumber(value);
          out.writeEndArray();
        });
    out.writeEndArray();
  }

  @Override
  public void writeCsv(Writer writer) throws IOException {
    CsvOutput out =
        new CsvOutput(writer, "kind", "name", "block", "row", "column", "value", "status");
    if (solution.status() == Status.INFEASIBLE) {
      writeLines(out, "certificate", solution.infeasibilityCertificate().orElseThrow());
      return;
    }
    writeLines(out, "variable", solution.x());
    if (solution.status() == Status.UNBOUNDED) {
      writeLines(out, "ray", solution.ray().orElseThrow());
    } else {
      writeLines(out, "slack_matrix", solution.slackMatrix());
      writeLines(out, "dual_matrix", solution.dualMatrix());
    }
  }

  private void writeLines(CsvOutput out, String kind, double[] values) throws IOException {
    List<String> names = names();
    for (int i = 0; i < values.length; i++) {
      out.row(kind, names.get(i), "", "", "", values[i], Words.status(solution.status()));
    }
  }

  private void writeLines(CsvOutput out, String kind, BlockMatrix matrix) throws IOException {
    String status = Words.status(solution.status());
    forEachEntry(
        matrix,
        (block, row, column, value) -> out.row(kind, "", block, row, column, value, status));
  }
}
