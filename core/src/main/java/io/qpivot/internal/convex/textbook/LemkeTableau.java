package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lemke's method (1965) on the tableau of w - Mz - d z0 = q. The artificial z0 enters on the row
 * that needs it most. From then on the complement of the variable that left enters, until z0 leaves
 * or nothing blocks. Rows and columns are scaled by powers of two, which does not change the path.
 */
public final class LemkeTableau {
  private final int order;
  private final int artificial;

  /** A value in the tableau, times this, is in the user's units. */
  private final double[] units;

  private final int[] slacks;
  private final Tableau tableau;
  private double @Nullable [] ray;

  /** Sets up the tableau for a covering vector that is positive wherever q is negative. */
  public LemkeTableau(double[][] matrix, double[] q, double[] covering) {
    order = q.length;
    artificial = 2 * order;
    units = new double[artificial + 1];
    double[][] system = new double[order][artificial + 2];
    for (int i = 0; i < order; i++) {
      units[i] = sizeOf(Vectors.maxAbs(order, matrix[i], 0));
      system[i][i] = 1;
      for (int j = 0; j < order; j++) {
        system[i][order + j] = -matrix[i][j] / units[i];
      }
      system[i][artificial] = -covering[i] / units[i];
      system[i][artificial + 1] = q[i] / units[i];
    }
    for (int column = order; column <= artificial; column++) {
      units[column] = normalise(system, column);
    }
    slacks = IntStream.range(0, order).toArray();
    tableau = new Tableau(system, artificial + 1, slacks);
  }

  private static double sizeOf(double largest) {
    return largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
  }

  private static double normalise(double[][] system, int column) {
    double size =
        sizeOf(Arrays.stream(system).mapToDouble(row -> Math.abs(row[column])).max().orElse(0));
    for (double[] row : system) {
      row[column] /= size;
    }
    return 1 / size;
  }

  /** Pivots until z0 leaves, nothing blocks, or the budget is spent. */
  public void run(Budget budget) {
    if (Arrays.stream(tableau.values()).allMatch(value -> value >= 0)) {
      return;
    }
    int entering = artificial;
    while (!tableau.isWornOut() && budget.allowsStep("lemke", artificialValue())) {
      int[] tied = tableau.blockingRows(entering, entering == artificial ? -1 : 1, any -> true);
      if (tied.length == 0) {
        budget.trace("lemke: nothing blocks " + name(entering));
        tableau.rebuild();
        ray = partInZ(tableau.direction(entering));
        return;
      }
      int leaving = tableau.pivot(leavingRow(tied, entering), entering);
      report(budget, entering, leaving);
      if (leaving == artificial) {
        break;
      }
      entering = (leaving + order) % artificial;
    }
    tableau.rebuild();
  }

  private int leavingRow(int[] tied, int entering) {
    return Arrays.stream(tied)
        .filter(row -> tableau.basicIn(row) == artificial)
        .findFirst()
        .orElseGet(() -> tableau.breakTie(tied, entering, slacks));
  }

  private double artificialValue() {
    return tableau.values()[artificial] * units[artificial];
  }

  /** The present z. */
  public double[] point() {
    return partInZ(tableau.values());
  }

  /** How z moves along the ray that ended the path, or null if none did. */
  public double @Nullable [] ray() {
    return ray;
  }

  private double[] partInZ(double[] values) {
    double[] z = new double[order];
    Arrays.setAll(z, j -> Math.max(0, values[order + j]) * units[order + j]);
    return z;
  }

  private String name(int column) {
    return column == artificial ? "z0" : (column < order ? "w" : "z") + (column % order + 1);
  }

  private void report(Budget budget, int entering, int leaving) {
    if (budget.isTracing()) {
      budget.trace(
          ("lemke " + budget.iterations() + ": enters " + name(entering))
              + ("; leaves " + name(leaving) + "; z0 = " + TraceText.number(artificialValue())));
    }
  }
}
