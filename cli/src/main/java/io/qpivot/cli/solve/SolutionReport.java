package io.qpivot.cli.solve;

import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.cli.common.Content;
import io.qpivot.cli.common.Numbers;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.cli.common.Words;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Activity;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;

/** A solution as a short report for a person. */
final class SolutionReport implements Content {
  private final Answer answer;
  private final Problem problem;
  private final Solution solution;
  private final int mostRows;

  SolutionReport(Answer answer, int mostRows) {
    this.answer = answer;
    this.mostRows = mostRows;
    problem = answer.problem();
    solution = answer.solution();
  }

  @Override
  public void writeTo(Writer out) throws IOException {
    writeSummary(out);
    if (solution.status() == Status.INFEASIBLE) {
      writeConflict(out, solution.infeasibilityCertificate().orElseThrow());
    } else if (solution.status() == Status.UNBOUNDED) {
      writeRay(out, problem.variableNames(), solution.x(), solution.ray().orElseThrow(), mostRows);
    } else {
      double[] x = solution.x();
      double[] y = solution.rowDuals();
      writeEntries(
          out,
          mostRows,
          "Variable",
          problem.variableNames(),
          x,
          x,
          solution.boundDuals(),
          solution.variableActivities());
      writeEntries(
          out,
          mostRows,
          "Row",
          problem.rowNames(),
          y,
          solution.rowValues(),
          y,
          solution.rowActivities());
      if (solution.status() == Status.INACCURATE || solution.status() == Status.LIMIT_REACHED) {
        writeViolations(out);
      }
    }
  }

  private void writeSummary(Writer out) throws IOException {

    Table summary = new Table("Status", Words.status(solution.status(), solution.message()));
    if (solution.status() != Status.INFEASIBLE && solution.status() != Status.UNBOUNDED) {
      summary.add("Objective", Numbers.digits(solution.objective(), 12));
      summary.add("Residuals", describe(solution.residuals()));
      if (Double.isFinite(solution.bound().orElse(Double.NaN))) {
        summary.add("Bound", Numbers.digits(solution.bound().orElseThrow(), 12));
        summary.add("Global gap", Numbers.rough(solution.globalGap().orElseThrow()));
      }
      solution.frankWolfeGap().ifPresent(gap -> summary.add("Frank-Wolfe gap", Numbers.rough(gap)));
    }
    summary.add(
        "Problem",
        String.join(
            ", ",
            (problem.name().isEmpty() ? "" : problem.name() + ": ")
                + (problem.sense() == Sense.MINIMIZE ? "minimise" : "maximise"),
            kind(),
            Words.count(problem.variableCount(), "variable"),
            Words.count(problem.rowCount(), "row")));
    summary.add(
        "Method",
        String.join(", then ", Words.choices(solution.attempts().toArray(new Method[0])))
            + " on "
            + solution.backend()
            + ", "
            + Words.count(solution.iterations(), "iteration"));
    summary.add(
        "Time",
        Numbers.time(answer.solveSeconds())
            + " to solve, "
            + Numbers.time(answer.readSeconds())
            + " to read");
    summary.writeTo(out);
  }

  static String describe(Residuals residuals) {
    return "primal "
        + Numbers.rough(residuals.primal())
        + ", dual "
        + Numbers.rough(residuals.dual())
        + ", gap "
        + Numbers.rough(residuals.gap());
  }

  private String kind() {
    String curvature = Words.status(solution.curvature());
    String name = answer.form().name().replace('_', '-');
    return name.equals(curvature) ? name : curvature + " " + name;
  }

  static void writeEntries(
      Writer out,
      int mostRows,
      String kind,
      List<String> names,
      double[] importance,
      double[] values,
      double[] duals,
      List<Activity> activities)
      throws IOException {
    if (names.isEmpty()) {
      return;
    }
    Shortening chosen = new Shortening(importance, mostRows, true);
    Table table = new Table(kind, ">Value", "At limit", ">Dual");
    for (int k : chosen.shown()) {
      String limit = activities.get(k) == Activity.BETWEEN ? "" : Words.status(activities.get(k));
      table.add(
          names.get(k),
          Numbers.plain(values[k]),
          limit,
          limit.isEmpty() ? "" : Numbers.plain(duals[k]));
    }
    chosen.write(out, table, kind.equals("Row") ? "row" : "variable");
  }

  /** The best point of an unfinished solve need not be feasible, and must not look it. */
  private void writeViolations(Writer out) throws IOException {
    double[] values = joined(solution.rowValues(), solution.x());
    double[] lower = joined(problem.rowLower(), problem.lower());
    double[] upper = joined(problem.rowUpper(), problem.upper());
    double[] misses = new double[values.length];
    for (int k = 0; k < misses.length; k++) {
      misses[k] = Math.max(0, Math.max(lower[k] - values[k], values[k] - upper[k]));
    }
    Shortening chosen = new Shortening(misses, mostRows, false);
    if (chosen.shown().isEmpty()) {
      return;
    }
    Table table = new Table("This point violates", "Limit", ">By");
    for (int k : chosen.shown()) {
      table.add(
          label(k), limit(values[k] < lower[k], lower[k], upper[k]), Numbers.plain(misses[k]));
    }
    chosen.write(out, table, "violated limit");
  }

  /** Names an entry of the rows followed by the variables. */
  private String label(int k) {
    int rows = problem.rowCount();
    return k < rows
        ? "row " + problem.rowNames().get(k)
        : "variable " + problem.variableNames().get(k - rows);
  }

  private static String limit(boolean isLower, double lower, double upper) {
    return isLower ? ">= " + Numbers.plain(lower) : "<= " + Numbers.plain(upper);
  }

  private void writeConflict(Writer out, InfeasibilityCertificate proof) throws IOException {
    double[] multipliers = joined(proof.rowDuals(), proof.boundDuals());
    double[] lower = joined(problem.rowLower(), problem.lower());
    double[] upper = joined(problem.rowUpper(), problem.upper());
    Shortening chosen = new Shortening(multipliers, mostRows, false);
    if (chosen.shown().isEmpty()) {
      return;
    }
    Table table = new Table("These conflict", "Limit", ">Multiplier");
    for (int k : chosen.shown()) {
      table.add(
          label(k), limit(multipliers[k] > 0, lower[k], upper[k]), Numbers.plain(multipliers[k]));
    }
    chosen.write(out, table, "limit");
    out.write(
        "\nAdded up with these multipliers, the variables cancel and a false claim is left.\n");
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  static void writeRay(Writer out, List<String> names, double[] x, double[] ray, int mostRows)
      throws IOException {
    Shortening chosen = new Shortening(ray, mostRows, false);
    Table table = new Table("Variable", ">Starts at", ">Moves by");
    for (int j : chosen.shown()) {
      table.add(names.get(j), Numbers.plain(x[j]), Numbers.plain(ray[j]));
    }
    chosen.write(out, table, "moving variable");
    out.write("\nAny multiple of this move is feasible, and a larger one is better.\n");
  }
}
