package io.qpivot.cli.solve;

import io.qpivot.cli.common.CsvOutput;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A line of CSV for each variable and row. Each carries the status, so that no point can be taken
 * for an optimum by mistake.
 */
final class PointCsv {
  private final CsvOutput out;
  private final Outline problem;
  private final String status;

  PointCsv(Writer writer, Outline problem, Status status) throws IOException {
    out = new CsvOutput(writer, "kind", "name", "value", "dual", "status");
    this.problem = problem;
    this.status = Words.status(status);
  }

  void write(PointOutput point) throws IOException {
    writeLines(
        "variable", problem.variables(), point.variables().values(), point.variables().duals());
    writeLines("row", problem.rows(), point.rows().values(), point.rows().duals());
  }

  void writeCertificate(InfeasibilityCertificate proof) throws IOException {
    writeLines("variable", problem.variables(), null, proof.boundDuals());
    writeLines("row", problem.rows(), null, proof.rowDuals());
  }

  void writeRay(PointOutput start, double[] ray) throws IOException {
    writeLines("variable", problem.variables(), start.variables().values(), null);
    writeLines("row", problem.rows(), start.rows().values(), null);
    writeLines("ray", problem.variables(), ray, null);
  }

  private void writeLines(
      String kind, List<String> names, double @Nullable [] values, double @Nullable [] duals)
      throws IOException {
    for (int k = 0; k < names.size(); k++) {
      out.row(kind, names.get(k), cell(values, k), cell(duals, k), status);
    }
  }

  private static Object cell(double @Nullable [] column, int k) {
    return column == null ? "" : column[k];
  }
}
