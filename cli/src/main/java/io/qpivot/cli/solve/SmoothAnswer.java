package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.result.Curvature;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A smooth solution with its problem and times, as a report, JSON or CSV.
 *
 * @param form the name of the class that the file was read as
 */
record SmoothAnswer(SmoothProblem problem, String form, SmoothSolution solution, Effort effort)
    implements Answer {
  private PointOutput point() {
    return PointOutput.of(problem, solution.point());
  }

  private String kind() {
    boolean special =
        solution.method() == SmoothMethod.ENTROPY || solution.method() == SmoothMethod.GEOMETRIC;
    return special && form.equals("general") ? Words.status(solution.method()) : form;
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, solution.status(), solution.message());
    Optional<InfeasibilityCertificate> proof = solution.infeasibilityCertificate();
    if (proof.isPresent()) {
      Outline.of(problem).writeCertificate(out, proof.get());
    } else {
      point().writeJson(out);
      writeWeights(out, solution.dualWeights());
      Json.number(out, "dual_bound", solution.dualBound());
    }
    out.writeStringField("class", kind());
    out.writeStringField("curvature", Words.status(solution.curvature()));
    out.writeStringField("method", Words.choice(solution.method()));
    effort().writeJson(out);
  }

  private void writeWeights(JsonGenerator out, List<double[]> weights) throws IOException {
    if (weights.isEmpty()) {
      return;
    }
    out.writeObjectFieldStart("dual_weights");
    out.writeFieldName("objective");
    out.writeArray(weights.get(0), 0, weights.get(0).length);
    out.writeObjectFieldStart("rows");
    for (int k = 1; k < weights.size(); k++) {
      out.writeFieldName(problem.rowNames().get(k - 1));
      out.writeArray(weights.get(k), 0, weights.get(k).length);
    }
    out.writeEndObject();
    out.writeEndObject();
  }

  @Override
  public void writeCsv(Writer out) throws IOException {
    Optional<InfeasibilityCertificate> proof = solution.infeasibilityCertificate();
    PointCsv csv = new PointCsv(out, Outline.of(problem), solution.status());
    if (proof.isPresent()) {
      csv.writeCertificate(proof.get());
    } else {
      csv.write(point());
    }
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    Optional<InfeasibilityCertificate> proof = solution.infeasibilityCertificate();
    Table summary = new Table("Status", Words.status(solution.status(), solution.message()));
    if (proof.isEmpty()) {
      point().summarise(summary);
      solution.dualBound().ifPresent(bound -> summary.add("Dual bound", Numbers.digits(bound, 12)));
    }
    boolean convex =
        solution.curvature() == Curvature.CONVEX && solution.method() != SmoothMethod.GEOMETRIC;
    summary.add(
        "Problem",
        Outline.of(problem).describe((convex ? "convex " : "") + kind().replace('_', '-')));
    effort().summarise(summary, Words.choice(solution.method()));
    summary.writeTo(out);
    if (proof.isPresent()) {
      double[] multipliers = Outline.joined(proof.get().rowDuals(), proof.get().boundDuals());
      point().writeLimits(out, most, new Table("These conflict", ">Multiplier"), multipliers);
    } else {
      point().writeTables(out, most);
      if (ExitCodes.of(solution.status()) != ExitCodes.SOLVED) {
        point().writeViolations(out, most, solution.point());
      }
      listWeights(out, most, solution.dualWeights());
    }
  }

  private void listWeights(Writer out, int most, List<double[]> weights) throws IOException {
    Table table = new Table("Terms of", "Dual weights");
    for (int k = 0; k < Math.min(most, weights.size()); k++) {
      String shown =
          Arrays.stream(weights.get(k))
              .limit(most)
              .mapToObj(Numbers::plain)
              .collect(Collectors.joining(", "));
      table.add(
          k == 0 ? "the objective" : problem.rowNames().get(k - 1),
          weights.get(k).length > most ? shown + ", ..." : shown);
    }
    Shortening.write(out, table, weights.size() - most, "row");
  }
}
