package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrices of a problem as the methods see them: scaled, and as a minimisation. With column
 * scales D, row scales E and the weight s, they are sDPD and EAD. The rows are copied; the Hessian
 * is scaled as it is read, so it keeps its form and takes no more memory.
 *
 * <p>Indices below n are variables, and n + i is row i.
 */
public final class ScaledMatrices {
  private final int variables;
  private final SymmetricMatrix original;
  private final RowMatrix originalRows;
  private final Sense sense;
  private final RowMatrix rows;
  private final double[] columnScales;

  /** By index: see {@link #unit}. They are powers of two, so their inverses are exact. */
  private final double[] units;

  private final double[] inverseUnits;
  private final double weight;
  private final double[] diagonal;
  private final double[] work;
  private final Scratch exposures = new Scratch();
  private final boolean diagonalOnly;
  private final boolean linear;
  private @Nullable ResidentHessian resident;
  private @Nullable RowMatrix expanded;
  private @Nullable RowMatrix columns;

  /** What the scales are chosen for: see {@link Scaling} and {@link NaturalUnits}. */
  enum Aim {
    CONVEX,
    INDEFINITE,
    ALL_DATA
  }

  /** Chooses the scales. */
  public ScaledMatrices(Problem problem) {
    this(problem, Aim.CONVEX);
  }

  ScaledMatrices(Problem problem, Aim aim) {
    variables = problem.variableCount();
    original = Storage.of(problem.hessian());
    originalRows = Storage.of(problem.rows());
    sense = problem.sense();
    diagonal = new double[variables];
    for (int j = 0; j < variables; j++) {
      diagonal[j] = original.get(j, j);
    }
    Scaling scaling =
        switch (aim) {
          case CONVEX -> new Scaling(diagonal, originalRows);
          case INDEFINITE -> new Scaling(problem, Expansion.of(original), originalRows);
          case ALL_DATA ->
              new Scaling(
                  NaturalUnits.of(problem, Expansion.of(original), originalRows),
                  diagonal,
                  originalRows);
        };
    columnScales = scaling.columns;
    units = Arrays.copyOf(columnScales, variables + originalRows.rows());
    inverseUnits = new double[units.length];
    for (int i = 0; i < units.length; i++) {
      units[i] = i < variables ? units[i] : 1 / scaling.rows[i - variables];
      inverseUnits[i] = 1 / units[i];
    }
    weight = sense == Sense.MINIMIZE ? scaling.objective : -scaling.objective;
    rows = originalRows.scaled(scaling.rows, columnScales);
    for (int j = 0; j < variables; j++) {
      diagonal[j] *= weight * columnScales[j] * columnScales[j];
    }
    work = new double[variables];
    diagonalOnly = original.isDiagonal();
    linear = Vectors.maxAbs(variables, diagonal, 0) == 0 && original.isZero();
  }

  /** Also puts the Hessian on the kernels' device, if they have one for it and it is not there. */
  public ScaledMatrices(Problem problem, DenseKernels kernels, @Nullable ScaledMatrices previous) {
    this(problem);
    resident = ResidentHessian.of(original, kernels, previous == null ? null : previous.resident);
  }

  /** Whether a problem has the very same Hessian, rows and sense. */
  public boolean belongTo(Problem problem) {
    return hasHessianOf(problem) && Storage.of(problem.rows()) == originalRows;
  }

  /** Whether a problem has the very same Hessian and sense. */
  public boolean hasHessianOf(Problem problem) {
    return Storage.of(problem.hessian()) == original && problem.sense() == sense;
  }

  /** The number of variables, n. */
  public int variables() {
    return variables;
  }

  /** The number of variables and rows. */
  public int size() {
    return variables + rows.rows();
  }

  /** The scaled rows. */
  public RowMatrix rows() {
    return rows;
  }

  /** The transpose of the scaled rows. The first call makes it. */
  public RowMatrix columns() {
    if (columns == null) {
      columns = rows.transposed();
    }
    return columns;
  }

  RowMatrix expandedHessian() {
    if (expanded == null) {
      double[] weighted = Arrays.stream(columnScales).map(unit -> unit * weight).toArray();
      expanded = Expansion.of(original).scaled(weighted, columnScales);
    }
    return expanded;
  }

  /** The Hessian before scaling. */
  public SymmetricMatrix originalHessian() {
    return original;
  }

  /** The factor s on the objective; it is negative for a maximisation. */
  public double weight() {
    return weight;
  }

  /** A scaled value of a variable or a row, times this, is in the user's units. */
  public double unit(int index) {
    return units[index];
  }

  double[] scaledLimits(double[] bounds, double[] rowLimits) {
    double[] limits = Arrays.copyOf(bounds, size());
    System.arraycopy(rowLimits, 0, limits, variables, rowLimits.length);
    Vectors.multiplyEach(limits.length, 1, inverseUnits, 0, limits, 0);
    return limits;
  }

  double[] scaledCosts(double[] costs, double factor) {
    double[] scaled = Arrays.copyOf(costs, size());
    Vectors.multiplyEach(variables, factor, columnScales, 0, scaled, 0);
    return scaled;
  }

  /** The duals of a range of indices in the user's units, under this weight of the objective. */
  double[] unscaledDuals(double[] duals, int from, int to, double factor) {
    double[] unscaled = Arrays.copyOfRange(duals, from, to);
    Vectors.multiplyEach(to - from, 1 / factor, inverseUnits, from, unscaled, 0);
    for (int i = 0; i < unscaled.length; i++) {
      // This turns the -0.0 of a maximisation into 0.0.
      unscaled[i] += 0.0;
    }
    return unscaled;
  }

  /** The number of families; see {@link #family}. */
  public int families() {
    return original.source().order();
  }

  /**
   * Variables of one family have the same column in the Hessian, as the purchase and the sale of an
   * asset do. Freeing two of them at once makes it singular.
   */
  public int family(int variable) {
    return original.sourceIndex(variable);
  }

  public boolean isDiagonal() {
    return diagonalOnly;
  }

  /** Whether a dense factor of order n wastes little: the Hessian is dense, or many rows are. */
  public boolean isDense() {
    if (original.source() instanceof ExplicitSymmetric explicit
        && explicit.entries() instanceof DenseRows
        && !diagonalOnly) {
      return true;
    }
    return rows instanceof DenseRows && (diagonalOnly ? 8L : 2L) * rows.rows() >= variables;
  }

  /** Whether eliminating the variables leaves a smaller system than eliminating the rows. */
  public boolean isWide() {
    return diagonalOnly && rows.rows() < variables;
  }

  public boolean isLinear() {
    return linear;
  }

  /** A diagonal entry of the scaled Hessian. */
  public double diagonal(int variable) {
    return diagonal[variable];
  }

  /** The largest term on the diagonal of Px, which bounds its rounding from below. */
  public double largestDiagonalTerm(double[] x) {
    return Vectors.maxAbsProduct(variables, x, 0, diagonal, 0);
  }

  /** An entry of the KKT matrix [P A'; A 0]. */
  public double entry(int first, int second) {
    if (first >= variables) {
      return second >= variables ? 0 : rows.get(first - variables, second);
    }
    return second >= variables
        ? rows.get(second - variables, first)
        : weight * columnScales[first] * columnScales[second] * original.get(first, second);
  }

  /** Writes a column of the KKT matrix at the chosen variables, and then at the chosen rows. */
  public void gatherColumn(int index, IndexSet chosenVariables, IndexSet chosenRows, double[] out) {
    int count = chosenVariables.size();
    if (index >= variables) {
      rows.gatherRow(index - variables, chosenVariables, out, 0);
      Arrays.fill(out, count, count + chosenRows.size(), 0);
      return;
    }
    original.gatherRow(index, chosenVariables, out);
    chosenVariables.gather(count, columnScales, 0, work, 0);
    Vectors.multiplyEach(count, weight * columnScales[index], work, 0, out, 0);
    for (int slot = 0; slot < chosenRows.size(); slot++) {
      out[count + slot] = rows.get(chosenRows.get(slot), index);
    }
  }

  /** Sets the first n entries of y to the scaled Hessian times those of x. */
  public void multiplyHessian(double[] x, double[] y) {
    for (int j = 0; j < variables; j++) {
      work[j] = columnScales[j] * x[j];
    }
    if (resident == null || !resident.multiply(work, y)) {
      original.multiply(work, y, exposures);
    }
    for (int j = 0; j < variables; j++) {
      y[j] *= weight * columnScales[j];
    }
  }

  /**
   * Extends the Cholesky factor R of the scaled Hessian from the first {@code known} chosen
   * variables to all of them, and returns whether every new pivot was positive.
   */
  public boolean extendFactor(
      IndexSet chosen, int known, double[] r, int stride, DenseKernels kernels, Scratch scratch) {
    if (resident != null) {
      ResidentHessian.Factoring factoring =
          resident.extendFactor(chosen, known, columnScales, weight, r, stride);
      if (factoring != ResidentHessian.Factoring.NOT_DONE) {
        return factoring == ResidentHessian.Factoring.POSITIVE;
      }
    }
    int added = chosen.size() - known;
    int block = known * stride;
    gatherHessian(chosen, known, r, stride, kernels, scratch);
    if (known > 0) {
      kernels.solveTransposed(known, added, r, 0, stride, r, block, stride);
      kernels.addGram(added, known, -1, r, block, stride, r, block + known, stride);
    }
    return kernels.cholesky(added, r, block + known, stride);
  }

  /** Writes part of the scaled Hessian as {@link SymmetricMatrix#gatherUpper} does. */
  public void gatherHessian(
      IndexSet chosen, int first, double[] out, int stride, DenseKernels kernels, Scratch scratch) {
    original.gatherUpper(chosen, first, out, stride, kernels, scratch);
    chosen.gather(chosen.size(), columnScales, 0, work, 0);
    for (int slot = first; slot < chosen.size(); slot++) {
      Vectors.multiplyEach(slot + 1, weight * work[slot], work, 0, out, slot * stride);
    }
  }
}
