package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Json;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** What an answer needs of its problem, quadratic or smooth: the sense and the names. */
record Outline(Sense sense, List<String> variables, List<String> rows) {
  static Outline of(Problem problem) {
    return new Outline(problem.sense(), problem.variableNames(), problem.rowNames());
  }

  static Outline of(SmoothProblem problem) {
    return new Outline(problem.sense(), problem.variableNames(), problem.rowNames());
  }

  String describe(String kind) {
    return String.join(
        ", ",
        sense == Sense.MINIMIZE ? "minimise" : "maximise",
        kind,
        Words.count(variables.size(), "variable"),
        Words.count(rows.size(), "row"));
  }

  /** The figures of the rows, followed by those of the variables. */
  static double[] joined(double[] byRow, double[] byVariable) {
    double[] both = Arrays.copyOf(byRow, byRow.length + byVariable.length);
    System.arraycopy(byVariable, 0, both, byRow.length, byVariable.length);
    return both;
  }

  /** Names an entry of {@link #joined}. */
  String label(int k) {
    return k < rows.size() ? "row " + rows.get(k) : "variable " + variables.get(k - rows.size());
  }

  void writeDuals(JsonGenerator out, double[] rowDuals, double[] boundDuals) throws IOException {
    Json.vector(out, "row_duals", rows, rowDuals);
    Json.vector(out, "bound_duals", variables, boundDuals);
  }

  void writeCertificate(JsonGenerator out, InfeasibilityCertificate proof) throws IOException {
    out.writeObjectFieldStart("certificate");
    writeDuals(out, proof.rowDuals(), proof.boundDuals());
    out.writeEndObject();
  }
}
