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

/** Writes the point of a quadratic or smooth problem, with its multipliers. */
record PointOutput(
    Outline problem,
    double objective,
    Residuals residuals,
    double[] x,
    double[] boundDuals,
    List<Activity> variableActivities,
    double[] rowValues,
    double[] rowDuals,
    List<Activity> rowActivities) {

  static PointOutput of(Problem problem, Solution point) {
    return new PointOutput(
        Outline.of(problem),
        point.objective(),
        point.residuals(),
        point.x(),
        point.boundDuals(),
        point.variableActivities(),
        point.rowValues(),
        point.rowDuals(),
        point.rowActivities());
  }

  static PointOutput of(SmoothProblem problem, SmoothPoint point) {
    return new PointOutput(
        Outline.of(problem),
        point.objective(),
        point.residuals(),
        point.x(),
        point.boundDuals(),
        point.variableActivities(),
        point.rowValues(),
        point.rowDuals(),
        point.rowActivities());
  }

  void writeJson(JsonGenerator out) throws IOException {
    Json.number(out, "objective", objective);
    Json.vector(out, "x", problem.variables(), x);
    problem.writeDuals(out, rowDuals, boundDuals);
    Json.residuals(out, residuals);
  }

  void summarise(Table summary) {
    summary.add("Objective", Numbers.digits(objective, 12));
    summary.add("Residuals", Numbers.residuals(residuals));
  }

  /** Lists the largest variables, and the rows with the largest duals. */
  void writeTables(Writer out, int most) throws IOException {
    Shortening variables = new Shortening(x, most, true);
    Table table = new Table("Variable", ">Value", "At limit", ">Dual");
    for (int j : variables.shown()) {
      addLine(table, problem.variables().get(j), x[j], variableActivities.get(j), boundDuals[j]);
    }
    variables.write(out, table, "variable");

    Shortening rows = new Shortening(rowDuals, most, true);
    table = new Table("Row", ">Value", "At limit", ">Dual");
    for (int i : rows.shown()) {
      addLine(table, problem.rows().get(i), rowValues[i], rowActivities.get(i), rowDuals[i]);
    }
    rows.write(out, table, "row");
  }

  private static void addLine(Table table, String name, double value, Activity at, double dual) {
    boolean held = at != Activity.BETWEEN;
    table.add(
        name, Numbers.plain(value), held ? Words.status(at) : "", held ? Numbers.plain(dual) : "");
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
