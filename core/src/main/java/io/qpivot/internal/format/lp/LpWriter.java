package io.qpivot.internal.format.lp;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.format.DistinctNames;
import io.qpivot.internal.format.TextOutput;
import io.qpivot.internal.format.Triangle;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.WholeFile;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.model.VariableKind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/** Writes the CPLEX LP format. */
public final class LpWriter implements WholeFile.Content {
  private static final int WIDTH = 80;
  private static final Set<String> RESERVED = Set.of("inf", "infinity", "nan", "free");

  private final Problem problem;
  private final String[] columns;
  private final String[] rows;

  public LpWriter(Problem problem) {
    this.problem = problem;
    columns = DistinctNames.mend(problem.variableNames(), LpWriter::mend);
    rows = DistinctNames.mend(problem.rowNames(), LpWriter::mend);
  }

  private static String mend(String name) {
    String mended = DistinctNames.withoutBlanks(name).replaceAll("[-+*^<>=:\\\\]", "_");
    if (!mended.matches("[^\\[\\]]++(\\[[^\\[\\]]*+\\][^\\[\\]]*+){0,9}")) {
      mended = mended.replace('[', '_').replace(']', '_');
    }
    byte[] bytes = mended.getBytes(StandardCharsets.UTF_8);
    boolean misleads =
        "0123456789./".indexOf(mended.charAt(0)) >= 0
            || RESERVED.contains(mended.toLowerCase(Locale.ROOT))
            || LpKeyword.at(bytes, 0, bytes.length) != null;
    return misleads ? "_" + mended : mended;
  }

  @Override
  public void writeTo(OutputStream stream) throws IOException {
    TextOutput out = new TextOutput(stream);
    if (!problem.name().isBlank()) {
      out.line("\\Problem name: " + DistinctNames.title(problem.name()));
    }
    writeObjective(out);
    writeRows(out);
    writeBounds(out);
    writeKind(out, "Binaries", kind -> kind == VariableKind.BINARY);
    writeKind(out, "Generals", kind -> kind.isWhole() && kind != VariableKind.BINARY);
    writeKind(out, "Semi-continuous", VariableKind::isSemi);
    out.line("End");
    out.flush();
  }

  private static TextOutput signed(TextOutput out, double value) throws IOException {
    if (out.column() > WIDTH) {
      out.endLine();
    }
    return out.word(Math.copySign(1, value) < 0 ? "-" : "+").number(Math.abs(value));
  }

  private void writeObjective(TextOutput out) throws IOException {
    out.line(problem.sense() == Sense.MAXIMIZE ? "Maximize" : "Minimize");
    out.word(new DistinctNames(Arrays.asList(rows)).claim("obj")).text(":");
    double[] costs = problem.costs();
    for (int j = 0; j < columns.length; j++) {
      // Even a zero cost is written, since first use sets the order of the variables.
      signed(out, costs[j]).word(columns[j]);
    }
    boolean any =
        Triangle.write(
            problem.hessian(),
            (i, j, value, first) -> writeProduct(out.text(first ? " + [" : ""), i, j, value));
    out.text(any ? " ] / 2" : "");
    if (!TextOutput.isDefault(problem.constant())) {
      signed(out, problem.constant());
    }
    out.endLine();
  }

  private void writeProduct(TextOutput out, int i, int j, double value) throws IOException {
    if (i == j) {
      signed(out, value).word(columns[i]).word("^ 2");
      return;
    }
    // Twice the entry may overflow, but the entry written twice cannot.
    boolean huge = Double.isInfinite(2 * value);
    for (int copy = huge ? 2 : 1; copy > 0; copy--) {
      signed(out, (huge ? 1 : 2) * value).word(columns[i]).word("*").word(columns[j]);
    }
  }

  private void writeRows(TextOutput out) throws IOException {
    out.line("Subject To");
    RowMatrix matrix = Storage.of(problem.rows());
    double[] lower = problem.rowLower();
    double[] upper = problem.rowUpper();
    for (int i = 0; i < rows.length; i++) {
      out.word(rows[i]).text(":");
      boolean equality = Double.compare(lower[i], upper[i]) == 0;
      boolean range = !equality && Double.isFinite(lower[i]) && Double.isFinite(upper[i]);
      if (range) {
        out.number(lower[i]).word("<=");
      }
      if (matrix.largestInRow(i) == 0 && columns.length > 0) {
        out.word("0").word(columns[0]);
      }
      for (int p = matrix.start(i); p < matrix.start(i + 1); p++) {
        if (matrix.valueAt(p) != 0) {
          signed(out, matrix.valueAt(p)).word(columns[matrix.columnAt(i, p)]);
        }
      }
      boolean below = Double.isFinite(upper[i]);
      out.word(equality ? "=" : below ? "<=" : ">=").number(below ? upper[i] : lower[i]).endLine();
    }
  }

  private void writeBounds(TextOutput out) throws IOException {
    out.line("Bounds");
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    for (int j = 0; j < columns.length; j++) {
      if (Double.compare(lower[j], upper[j]) == 0) {
        out.word(columns[j]).word("=").number(lower[j]).endLine();
      } else if (Double.isFinite(upper[j])) {
        out.number(lower[j]).word("<=").word(columns[j]).word("<=").number(upper[j]).endLine();
      } else if (Double.isInfinite(lower[j])) {
        out.word(columns[j]).word("free").endLine();
      } else if (!TextOutput.isDefault(lower[j])) {
        out.word(columns[j]).word(">=").number(lower[j]).endLine();
      }
    }
  }

  private void writeKind(TextOutput out, String section, Predicate<VariableKind> belongs)
      throws IOException {
    boolean started = false;
    for (int j = 0; j < columns.length; j++) {
      if (belongs.test(problem.kind(j))) {
        if (!started) {
          out.line(section);
        }
        started = true;
        out.word(columns[j]).endLine();
      }
    }
  }
}
