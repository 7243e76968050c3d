package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.cli.common.Answer;
import io.qpivot.cli.common.Json;
import io.qpivot.expression.Form;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;

/** A solution with its problem and times, as a report, JSON or CSV. */
record SolutionAnswer(Form form, Solution solution, Effort effort) implements Answer {
  /** The variables and rows that the solution speaks of. */
  Problem problem() {
    return form.base().orElseThrow();
  }

  PointOutput point() {
    return PointOutput.of(problem(), solution);
  }

  RayOutput ray() {
    return new RayOutput(problem().variableNames(), solution.ray().orElseThrow());
  }

  @Override
  public void writeReport(Writer out, int most) throws IOException {
    new SolutionReport(this, problem(), solution, most).writeTo(out);
  }

  @Override
  public void writeJson(JsonGenerator out) throws IOException {
    Json.status(out, solution.status(), solution.message());
    if (solution.status() == Status.INFEASIBLE) {
      if (solution.infeasibilityCertificate().isPresent()) {
        Outline.of(problem())
            .writeCertificate(out, solution.infeasibilityCertificate().orElseThrow());
      }
    } else if (solution.status() == Status.UNBOUNDED) {
      Json.vector(out, "x", problem().variableNames(), solution.x());
      ray().writeJson(out);
    } else {
      point().writeJson(out);
      Json.number(out, "bound", solution.bound());
      Json.number(out, "global_gap", solution.globalGap());
      Json.number(out, "frank_wolfe_gap", solution.frankWolfeGap());
    }
    out.writeStringField("class", form.name());
    out.writeStringField("curvature", Words.status(solution.curvature()));
    out.writeStringField("method", Words.choice(solution.method()));
    out.writeArrayFieldStart("attempts");
    for (Method attempt : solution.attempts()) {
      out.writeString(Words.choice(attempt));
    }
    out.writeEndArray();
    effort.writeJson(out);
  }

  @Override
  public void writeCsv(Writer writer) throws IOException {
    PointCsv out = new PointCsv(writer, Outline.of(problem()), solution.status());
    if (solution.status() == Status.INFEASIBLE) {
      if (solution.infeasibilityCertificate().isPresent()) {
        out.writeCertificate(solution.infeasibilityCertificate().orElseThrow());
      }
    } else if (solution.status() == Status.UNBOUNDED) {
      out.writeRay(point(), solution.ray().orElseThrow());
    } else {
      out.write(point());
    }
  }
}
