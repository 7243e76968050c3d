package io.qpivot.cli.solve;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.Solution;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import io.qpivot.result.Residuals;
import io.qpivot.smooth.SmoothPoint;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;

/** Writes the point of a quadratic or smooth problem, with its multipliers. */
record PointOutput(
    Outline problem, double objective, Residuals residuals, Part variables, Part rows) {
  /** The figures of the variables, or those of the rows. */
  record Part(List<String> names, double[] values, double[] duals, List<Activity> activities) {
    void writeTable(Writer out, Shortening chosen, String title) throws IOException {
      Table table = new Table(title, ">Value", "At limit", ">Dual");
      for (int k : chosen.shown()) {
        boolean held = activities.get(k) != Activity.BETWEEN;
        table.add(
            names.get(k),
            Numbers.plain(values[k]),
            held ? Words.status(activities.get(k)) : "",
            held ? Numbers.plain(duals[k]) : "");
      }
      chosen.write(out, table, title.toLowerCase(Locale.ROOT));
    }

    void writeActive(JsonGenerator out, String field) throws IOException {
      out.writeObjectFieldStart(field);
      for (int k = 0; k < names.size(); k++) {
        if (activities.get(k) != Activity.BETWEEN) {
          out.writeStringField(names.get(k), Words.status(activities.get(k)));
        }
      }
      out.writeEndObject();
    }
  }

  static PointOutput of(Problem problem, Solution at) {
    return new PointOutput(
        Outline.of(problem),
        at.objective(),
        at.residuals(),
        new Part(problem.variableNames(), at.x(), at.boundDuals(), at.variableActivities()),
        new Part(problem.rowNames(), at.rowValues(), at.rowDuals(), at.rowActivities()));
  }

  static PointOutput of(SmoothProblem problem, SmoothPoint at) {
    return new PointOutput(
        Outline.of(problem),
        at.objective(),
        at.residuals(),
        new Part(problem.variableNames(), at.x(), at.boundDuals(), at.variableActivities()),
        new Part(problem.rowNames(), at.rowValues(), at.rowDuals(), at.rowActivities()));
  }

  void writeJson(JsonGenerator out) throws IOException {
    Json.number(out, "objective", objective);
    Json.vector(out, "x", variables.names, variables.values);
    problem.writeDuals(out, rows.duals, variables.duals);
    Json.residuals(out, residuals);
  }

  void summarise(Table summary) {
    summary.add("Objective", Numbers.digits(objective, 12));
    summary.add("Residuals", Numbers.residuals(residuals));
  }

  /** Lists the largest variables, and the rows with the largest duals. */
  void writeTables(Writer out, int most) throws IOException {
    variables.writeTable(out, new Shortening(variables.values, most, true), "Variable");
    rows.writeTable(out, new Shortening(rows.duals, most, true), "Row");
  }

  /** The best point of an unfinished solve need not be feasible, and must not look it. */
  void writeViolations(Writer out, int most, SmoothPoint point) throws IOException {
    double[] misses = Outline.joined(point.rowViolations(), point.boundViolations());
    writeLimits(out, most, new Table("This point violates", ">By"), misses);
  }

  /** Lists the rows and variables whose figure is not zero. */
  void writeLimits(Writer out, int most, Table table, double[] figures) throws IOException {
    Shortening chosen = new Shortening(figures, most, false);
    for (int k : chosen.shown()) {
      table.add(problem.label(k), Numbers.plain(figures[k]));
    }
    chosen.write(out, table, "limit");
  }
}
