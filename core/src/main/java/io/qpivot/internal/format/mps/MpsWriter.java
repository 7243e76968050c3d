package io.qpivot.internal.format.mps;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.DistinctNames;
import io.qpivot.internal.format.Text;
import io.qpivot.internal.format.TextOutput;
import io.qpivot.internal.format.Triangle;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.support.WholeFile;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.model.VariableKind;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Writes free MPS, aligned to the fixed columns where names are short enough. */
public final class MpsWriter implements WholeFile.Content {
  /** More digits than a double has, which tells the reader to add the range before rounding. */
  private static final int LONG_RANGE_DIGITS = 25;

  private static final double NO_BOUND = 1e30;

  private final Problem problem;
  private final String[] columns;
  private final String[] rows;
  private final String objective;
  private final double[] rowLower;
  private final double[] rowUpper;

  public MpsWriter(Problem problem, String file) throws BadFile {
    this.problem = problem;
    columns = DistinctNames.mend(problem.variableNames(), MpsWriter::mend);
    rows = DistinctNames.mend(problem.rowNames(), MpsWriter::mend);
    objective = new DistinctNames(Arrays.asList(rows)).claim("obj");
    rowLower = problem.rowLower();
    rowUpper = problem.rowUpper();
    for (int i = 0; i < rows.length; i++) {
      if (rowLower[i] > rowUpper[i]) {
        throw new BadFile(
            file,
            "the limits of row " + Text.quote(rows[i]) + " cross, which only an .lp file can hold");
      }
    }
  }

  private static String mend(String name) {
    return name.equalsIgnoreCase("'marker'") ? "_" + name : DistinctNames.withoutBlanks(name);
  }

  @Override
  public void writeTo(OutputStream stream) throws IOException {
    TextOutput out = new TextOutput(stream);
    out.line(("NAME          " + DistinctNames.title(problem.name())).trim());
    if (problem.sense() == Sense.MAXIMIZE) {
      out.line("OBJSENSE");
      out.line("    MAX");
    }
    writeRows(out);
    writeColumns(out);
    writeRightHandSides(out);
    writeRanges(out);
    writeBounds(out);
    writeHessian(out);
    out.line("ENDATA");
    out.flush();
  }

  /**
   * A range is measured from the limit nearer to zero, so that the other loses no digits. A free
   * row is an L row without a limit, because readers drop N rows.
   */
  private String kind(int i) {
    if (Double.compare(rowLower[i], rowUpper[i]) == 0) {
      return "E";
    }
    return Math.abs(rowLower[i]) < Math.abs(rowUpper[i]) ? "G" : "L";
  }

  private static TextOutput fields(TextOutput out, String type, String first, String second) {
    return out.word(type).padTo(3).word(first).padTo(13).word(second);
  }

  private static void entry(TextOutput out, String type, String first, String second, double value)
      throws IOException {
    fields(out, type, first, second).padTo(23).number(value).endLine();
  }

  private void writeRows(TextOutput out) throws IOException {
    out.line("ROWS");
    out.text(" N ").word(objective).endLine();
    for (int i = 0; i < rows.length; i++) {
      out.word(kind(i)).padTo(3).word(rows[i]).endLine();
    }
  }

  private void writeColumns(TextOutput out) throws IOException {
    out.line("COLUMNS");
    double[] costs = problem.costs();
    RowMatrix matrix = Storage.of(problem.rows());
    SparseRows byColumn = matrix instanceof SparseRows sparse ? sparse.transposed() : null;
    boolean marked = false;
    for (int j = 0; j < columns.length; j++) {
      marked = mark(out, marked, problem.kind(j).isWhole());
      // Even a zero cost is written, since it declares a variable that is in no row.
      entry(out, "", columns[j], objective, costs[j]);
      int end = byColumn == null ? rows.length : byColumn.start(j + 1);
      for (int p = byColumn == null ? 0 : byColumn.start(j); p < end; p++) {
        int i = byColumn == null ? p : byColumn.columnAt(j, p);
        double value = byColumn == null ? matrix.get(i, j) : byColumn.valueAt(p);
        if (value != 0) {
          entry(out, "", columns[j], rows[i], value);
        }
      }
    }
    mark(out, marked, false);
  }

  private static boolean mark(TextOutput out, boolean marked, boolean whole) throws IOException {
    if (marked != whole) {
      fields(out, "", "MARKER", "'MARKER'")
          .padTo(38)
          .word(whole ? "'INTORG'" : "'INTEND'")
          .endLine();
    }
    return whole;
  }

  private void writeRightHandSides(TextOutput out) throws IOException {
    out.line("RHS");
    if (!TextOutput.isDefault(problem.constant())) {
      entry(out, "", "rhs", objective, -problem.constant());
    }
    for (int i = 0; i < rows.length; i++) {
      double limit = kind(i).equals("G") ? rowLower[i] : rowUpper[i];
      if (!TextOutput.isDefault(limit)) {
        entry(out, "", "rhs", rows[i], limit);
      }
    }
  }

  private void writeRanges(TextOutput out) throws IOException {
    boolean started = false;
    for (int i = 0; i < rows.length; i++) {
      double range = rowUpper[i] - rowLower[i];
      if (Double.isInfinite(range) || kind(i).equals("E")) {
        continue;
      }
      if (!started) {
        out.line("RANGES");
        started = true;
      }
      if (kind(i).equals("G")
          ? rowLower[i] + range == rowUpper[i]
          : rowUpper[i] - range == rowLower[i]) {
        entry(out, "", "rng", rows[i], range);
      } else {
        fields(out, "", "rng", rows[i]).padTo(23).word(longRange(i)).endLine();
      }
    }
  }

  private String longRange(int i) {
    BigDecimal range =
        new BigDecimal(rowUpper[i])
            .subtract(new BigDecimal(rowLower[i]), new MathContext(LONG_RANGE_DIGITS));
    return range.setScale(range.scale() + LONG_RANGE_DIGITS - range.precision()).toString();
  }

  private void writeBounds(TextOutput out) throws IOException {
    out.line("BOUNDS");
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    for (int j = 0; j < columns.length; j++) {
      VariableKind kind = problem.kind(j);
      if (kind == VariableKind.BINARY && lower[j] == 0 && upper[j] == 1) {
        fields(out, "BV", "bnd", columns[j]).endLine();
        continue;
      }
      if (kind.isSemi()) {
        writeSemi(out, columns[j], lower[j], upper[j]);
        continue;
      }
      if (Double.compare(lower[j], upper[j]) == 0) {
        entry(out, "FX", "bnd", columns[j], lower[j]);
        continue;
      }
      if (Double.isInfinite(lower[j])) {
        fields(out, Double.isInfinite(upper[j]) ? "FR" : "MI", "bnd", columns[j]).endLine();
      } else if (!TextOutput.isDefault(lower[j]) || upper[j] < 0) {
        entry(out, "LO", "bnd", columns[j], lower[j]);
      }
      if (Double.isFinite(upper[j])) {
        entry(out, "UP", "bnd", columns[j], upper[j]);
      } else if (kind.isWhole() && Double.isFinite(lower[j])) {
        // Without an upper bound, many readers take a marked variable for a binary one.
        fields(out, "PL", "bnd", columns[j]).endLine();
      }
    }
  }

  /** The lower bound comes last, since after a positive one a zero would stand for no bound. */
  private static void writeSemi(TextOutput out, String column, double lower, double upper)
      throws IOException {
    entry(out, "SC", "bnd", column, Math.min(upper, NO_BOUND));
    if (Double.isInfinite(lower)) {
      fields(out, "MI", "bnd", column).endLine();
    } else {
      entry(out, "LO", "bnd", column, lower);
    }
  }

  private void writeHessian(TextOutput out) throws IOException {
    Triangle.write(
        problem.hessian(),
        (i, j, value, first) -> {
          if (first) {
            out.line("QUADOBJ");
          }
          entry(out, "", columns[i], columns[j], value);
        });
  }
}
