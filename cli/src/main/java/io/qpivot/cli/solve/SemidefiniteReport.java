package io.qpivot.cli.solve;

import io.qpivot.cli.common.Shortening;
import io.qpivot.cli.common.Table;
import io.qpivot.result.Status;
import io.qpivot.semidefinite.BlockMatrix;
import io.qpivot.semidefinite.SemidefiniteProblem;
import io.qpivot.semidefinite.SemidefiniteSolution;
import io.qpivot.tables.internal.common.Numbers;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A semidefinite solution as a short report for a person. */
record SemidefiniteReport(SemidefiniteAnswer answer, int mostRows) {
  void writeTo(Writer out) throws IOException {
    SemidefiniteSolution solution = answer.solution();
    writeSummary(out, solution, answer.problem());
    if (solution.status() == Status.INFEASIBLE) {
      writeMatrix(out, "Certificate", solution.infeasibilityCertificate().orElseThrow());
      out.write(
          "\nThis matrix Y is semidefinite, yet tr(S Y) = -1 for every x, so no S is semidefinite.\n");
    } else if (solution.status() == Status.UNBOUNDED) {
      answer.ray().writeTable(out, solution.x(), mostRows);
    } else {
      double[] x = solution.x();
      Shortening chosen = new Shortening(x, mostRows, true);
      Table table = new Table("Variable", ">Value");
      List<String> names = answer.names();
      for (int i : chosen.shown()) {
        table.add(names.get(i), Numbers.plain(x[i]));
      }
      chosen.write(out, table, "variable");
      writeMatrix(out, "Dual matrix", solution.dualMatrix());
    }
  }

  private void writeSummary(Writer out, SemidefiniteSolution solution, SemidefiniteProblem problem)
      throws IOException {
    Table summary = new Table("Status", Words.status(solution.status(), solution.message()));
    if (solution.status() != Status.INFEASIBLE && solution.status() != Status.UNBOUNDED) {
      summary.add("Objective", Numbers.digits(solution.objective(), 10));
      summary.add("Dual objective", Numbers.digits(solution.dualObjective(), 10));
      summary.add("Residuals", Numbers.residuals(solution.residuals()));
    }
    boolean usual = solution.tolerance() == 1e-7;
    summary.add(
        "Tolerance",
        Numbers.plain(solution.tolerance())
            + (usual ? ", the default for semidefinite programs" : ""));
    int largest = IntStream.range(0, problem.blockCount()).map(problem::order).max().orElse(0);
    String blocks =
        Words.count(problem.blockCount(), "block")
            + (problem.blockCount() > 1 ? " of order up to " : " of order ")
            + largest;
    String variables = Words.count(problem.variableCount(), "variable");
    summary.add("Problem", "minimise, semidefinite, " + variables + ", " + blocks);
    answer.effort().summarise(summary, "interior");
    summary.writeTo(out);
  }

  private void writeMatrix(Writer out, String title, BlockMatrix matrix) throws IOException {
    List<int[]> places = new ArrayList<>();
    DoubleStream.Builder collected = DoubleStream.builder();
    SemidefiniteAnswer.forEachEntry(
        matrix,
        (block, row, column, value) -> {
          places.add(new int[] {block, row, column});
          collected.add(value);
        });
    double[] values = collected.build().toArray();
    if (values.length == 0) {
      out.write("\nThe dual matrix is zero.\n");
      return;
    }
    Shortening chosen = new Shortening(values, mostRows, false);
    Table table = new Table(title, ">Row", ">Column", ">Value");
    for (int k : chosen.shown()) {
      int[] place = places.get(k);
      table.add("block " + place[0], "" + place[1], "" + place[2], Numbers.plain(values[k]));
    }
    chosen.write(out, table, "matrix element");
  }
}
