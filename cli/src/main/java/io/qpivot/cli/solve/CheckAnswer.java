package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.result.Activity;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import io.qpivot.smooth.PointCheck;
import io.qpivot.smooth.SmoothPoint;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.stream.Stream;

/** The examination of a point, as a report, JSON or CSV. */
record CheckAnswer(SmoothProblem problem, PointCheck check) implements Answer {
  private PointOutput point() {
    return PointOutput.of(problem, check.point());
  }

  private String verdict() {
    return switch (check.kind()) {
      case NOT_FEASIBLE -> "the point is not feasible";
      case NOT_STATIONARY -> "the point is feasible, but not stationary";
      case SADDLE -> "the point is a saddle";
      case UNDECIDED ->
          "the point is stationary, but its second derivatives do not decide its kind";
      case MINIMUM, MAXIMUM ->
          "the point is a "
              + (check.status() == Status.OPTIMAL ? "global " : "local ")
              + Words.status(check.kind());
    };
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    Table summary = new Table("Verdict", verdict());
    point().summarise(summary);
    SmoothPoint point = check.point();
    long active =
        Stream.concat(point.rowActivities().stream(), point.variableActivities().stream())
            .filter(at -> at != Activity.BETWEEN)
            .count();
    String gradients =
        check.hasIndependentGradients()
            ? ", with independent gradients"
            : ", with dependent gradients, so other multipliers may fit too";
    summary.add("Active", Words.count(active, "limit") + (active == 0 ? "" : gradients));
    boolean convex = check.curvature() == Curvature.CONVEX;
    if (check.dualBound().isPresent()) {
      summary.add(
          "Dual bound",
          Numbers.digits(check.dualBound().getAsDouble(), 12)
              + ", a gap of "
              + Numbers.rough(check.dualityGap().orElseThrow()));
    } else if (convex) {
      summary.add("Dual bound", "none was found for these multipliers");
    }
    summary.add("Problem", Outline.of(problem).describe(convex ? "convex" : "not proven convex"));
    summary.writeTo(out);
    point().writeTables(out, most);
    if (check.kind() == PointCheck.Kind.NOT_FEASIBLE) {
      point().writeViolations(out, most, point);
    }
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, check.status(), verdict());
    out.writeStringField("verdict", Words.status(check.kind()));
    out.writeBooleanField("feasible", check.kind() != PointCheck.Kind.NOT_FEASIBLE);
    point().writeJson(out);
    point().rows().writeActive(out, "active_rows");
    point().variables().writeActive(out, "active_bounds");
    out.writeBooleanField("independent", check.hasIndependentGradients());
    Json.vector(out, "row_violations", problem.rowNames(), check.point().rowViolations());
    Json.vector(out, "bound_violations", problem.variableNames(), check.point().boundViolations());
    out.writeStringField("curvature", Words.status(check.curvature()));
    Json.number(out, "dual_bound", check.dualBound());
    Json.number(out, "duality_gap", check.dualityGap());
  }

  @Override
  public void writeCsv(Writer out) throws IOException {
    new PointCsv(out, Outline.of(problem), check.status()).write(point());
  }
}
