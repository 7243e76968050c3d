package io.qpivot.cli.solve;

import io.qpivot.Method;
import io.qpivot.Solution;
import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.IntPredicate;

/** A solution as a short report for a person. */
record SolutionReport(SolutionAnswer answer, Problem problem, Solution solution, int mostRows) {
  void writeTo(Writer out) throws IOException {
    writeSummary(out);
    if (solution.status() == Status.INFEASIBLE) {
      if (solution.infeasibilityCertificate().isPresent()) {
        writeConflict(out, solution.infeasibilityCertificate().orElseThrow());
      }
    } else if (solution.status() == Status.UNBOUNDED) {
      answer.ray().writeTable(out, solution.x(), mostRows);
    } else {
      answer.point().writeTables(out, mostRows);
      if (solution.status() == Status.INACCURATE || solution.status() == Status.LIMIT_REACHED) {
        writeViolations(out);
      }
    }
  }

  private void writeSummary(Writer out) throws IOException {

    Table summary = new Table("Status", Words.status(solution.status(), solution.message()));
    if (solution.status() != Status.INFEASIBLE && solution.status() != Status.UNBOUNDED) {
      answer.point().summarise(summary);
      if (Double.isFinite(solution.bound().orElse(Double.NaN))) {
        summary.add("Bound", Numbers.digits(solution.bound().orElseThrow(), 12));
        summary.add("Global gap", Numbers.rough(solution.globalGap().orElseThrow()));
      }
      solution.frankWolfeGap().ifPresent(gap -> summary.add("Frank-Wolfe gap", Numbers.rough(gap)));
    }
    String name = problem.name().isEmpty() ? "" : problem.name() + ": ";
    summary.add("Problem", name + Outline.of(problem).describe(kind()));
    List<String> methods = Words.choices(solution.attempts().toArray(new Method[0]));
    answer.effort().summarise(summary, String.join(", then ", methods));
    summary.writeTo(out);
  }

  private String kind() {
    String curvature = Words.status(solution.curvature());
    String name = answer.form().name().replace('_', '-');
    return (problem.isContinuous() ? "" : "mixed-integer ")
        + (name.equals(curvature) ? name : curvature + " " + name);
  }

  /** The best point of an unfinished solve need not be feasible, and must not look it. */
  private void writeViolations(Writer out) throws IOException {
    double[] values = Outline.joined(solution.rowValues(), solution.x());
    double[] lower = Outline.joined(problem.rowLower(), problem.relaxed().lower());
    double[] upper = Outline.joined(problem.rowUpper(), problem.relaxed().upper());
    double[] misses = new double[values.length];
    for (int k = 0; k < misses.length; k++) {
      misses[k] = Math.max(0, Math.max(lower[k] - values[k], values[k] - upper[k]));
    }
    Table table = new Table("This point violates", "Limit", ">By");
    writeLimits(out, table, misses, k -> values[k] < lower[k], "violated limit");
  }

  private void writeConflict(Writer out, InfeasibilityCertificate proof) throws IOException {
    double[] multipliers = Outline.joined(proof.rowDuals(), proof.boundDuals());
    if (Vectors.maxAbs(multipliers) == 0) {
      return;
    }
    Table table = new Table("These conflict", "Limit", ">Multiplier");
    writeLimits(out, table, multipliers, k -> multipliers[k] > 0, "limit");
    out.write(
        "\nAdded up with these multipliers, the variables cancel and a false claim is left.\n");
  }

  /** Lists the limits whose figure is not zero, each on the side that the figure speaks of. */
  private void writeLimits(
      Writer out, Table table, double[] figures, IntPredicate isLower, String noun)
      throws IOException {
    double[] lower = Outline.joined(problem.rowLower(), problem.relaxed().lower());
    double[] upper = Outline.joined(problem.rowUpper(), problem.relaxed().upper());
    Shortening chosen = new Shortening(figures, mostRows, false);
    for (int k : chosen.shown()) {
      String limit =
          isLower.test(k) ? ">= " + Numbers.plain(lower[k]) : "<= " + Numbers.plain(upper[k]);
      table.add(Outline.of(problem).label(k), limit, Numbers.plain(figures[k]));
    }
    chosen.write(out, table, noun);
  }
}
