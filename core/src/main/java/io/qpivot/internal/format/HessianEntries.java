package io.qpivot.internal.format;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.AsymmetryException;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Hessian;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the nonzero entries of a Hessian: in a list at first, and in the final dense array once
 * they are many, so that a dense file takes little more memory than its matrix.
 */
public final class HessianEntries {
  /** What an entry off the diagonal says about its mirror image. */
  public enum Form {
    /** It stands for both, and the file must not give both. */
    TRIANGLE,
    /** It stands for itself, and the file must give both alike. */
    SQUARE,
    /** It adds to both. */
    TERMS
  }

  private static final int TILE = 32;

  final Form form;
  private final LineSource source;
  private final MemoryBudget budget;
  private final NameTable names;
  private final Triplets list;
  private double @Nullable [] dense;

  /** The line of each dense entry, kept only once an error could need it. */
  private int @Nullable [] lines;

  private int order;
  private long count;
  private boolean sawUpper;
  private boolean sawLower;

  HessianEntries(Form form, LineSource source, MemoryBudget budget, NameTable names) {
    this.form = form;
    this.source = source;
    this.budget = budget;
    this.names = names;
    list = new Triplets(budget);
  }

  /** Adds an entry. Except among terms, every variable must be known by now. */
  public void add(int row, int column, double value) throws BadFile {
    if (value == 0) {
      return;
    }
    count++;
    sawUpper |= row < column;
    sawLower |= row > column;
    if (dense == null && form != Form.TERMS && repaysDense()) {
      becomeDense();
    }
    if (dense == null) {
      list.add(row, column, value, source.number());
    } else {
      put(dense, row, column, value, source.number());
    }
  }

  private boolean repaysDense() {
    long cells = (long) names.size() * names.size();
    long bytes = cells * Double.BYTES;
    long growth = list.nextGrowth();
    return count >= cells / 8
        || (count >= cells / 64 && cells < 1 << 25 && budget.allows(4 * bytes))
        || (!budget.allows(growth) && bytes < budget.projected(growth));
  }

  private void becomeDense() throws BadFile {
    order = names.size();
    double[] values = new double[budget.takeDense(order, order, Double.BYTES)];
    for (int k = 0; k < list.size(); k++) {
      put(values, list.row(k), list.column(k), list.value(k), list.line(k));
    }
    list.clear();
    dense = values;
  }

  private void put(double[] values, int row, int column, double value, int line) throws BadFile {
    values[row * order + column] += value;
    if (form == Form.SQUARE || mayRepeatMirror()) {
      if (lines == null) {
        lines = new int[budget.takeDense(order, order, Integer.BYTES)];
      }
      lines[row * order + column] = line;
    }
  }

  private boolean mayRepeatMirror() {
    return form == Form.TRIANGLE && sawUpper && sawLower;
  }

  Hessian toHessian() throws BadFile {
    if (dense == null && repaysDense()) {
      becomeDense();
    }
    order = names.size();
    if (mayRepeatMirror()) {
      refuseBothTriangles(matrix());
    }
    if (form != Form.SQUARE) {
      mirror();
    }
    RowMatrix matrix = matrix();
    try {
      return Hessian.of(Storage.wrap(sparseIfBetter(matrix)));
    } catch (AsymmetryException unlike) {
      throw pairError(
          "the Hessian is not symmetric: ",
          matrix,
          unlike.row,
          unlike.column,
          "; QMATRIX lists both triangles, and QUADOBJ one");
    }
  }

  private RowMatrix matrix() throws BadFile {
    return dense == null ? list.toMatrix(order, order) : new DenseRows(order, order, dense);
  }

  private RowMatrix sparseIfBetter(RowMatrix matrix) throws BadFile {
    long nonzeros = form == Form.SQUARE ? count : 2 * count;
    if (dense == null || RowMatrix.isBetterDense(nonzeros, order, order)) {
      return matrix;
    }
    Triplets kept = new Triplets(budget);
    for (int p = 0; p < dense.length; p++) {
      if (dense[p] != 0) {
        kept.add(p / order, p % order, dense[p], 0);
      }
    }
    return kept.toMatrix(order, order);
  }

  private void mirror() throws BadFile {
    if (dense != null) {
      for (int first = 0; first < order; first += TILE) {
        mirrorColumns(dense, order, first);
      }
    }
    for (int k = 0, given = list.size(); k < given; k++) {
      if (list.row(k) != list.column(k)) {
        list.add(list.column(k), list.row(k), list.value(k), list.line(k));
      }
    }
  }

  /** Takes a few columns at a time, so that their mirror images stay in the cache. */
  private static void mirrorColumns(double[] values, int order, int first) {
    for (int i = first; i < order; i++) {
      for (int j = first, end = Math.min(first + TILE, i); j < end; j++) {
        double sum = values[i * order + j] + values[j * order + i];
        values[i * order + j] = sum;
        values[j * order + i] = sum;
      }
    }
  }

  /** Some programs add such a pair up and others count it once, so any choice could be wrong. */
  private void refuseBothTriangles(RowMatrix given) throws BadFile {
    for (int i = 0; i < order; i++) {
      for (int p = given.start(i); p < given.start(i + 1) && given.columnAt(i, p) < i; p++) {
        int j = given.columnAt(i, p);
        if (given.valueAt(p) != 0 && given.get(j, i) != 0) {
          throw pairError(
              "this section takes one triangle of the Hessian, yet ",
              given,
              i,
              j,
              "; if it lists the whole matrix, name it QMATRIX");
        }
      }
    }
  }

  private BadFile pairError(String before, RowMatrix matrix, int i, int j, String after) {
    int line = lines == null ? 0 : Math.max(lines[i * order + j], lines[j * order + i]);
    for (int k = 0; k < list.size(); k++) {
      if (Math.max(list.row(k), list.column(k)) == Math.max(i, j)
          && Math.min(list.row(k), list.column(k)) == Math.min(i, j)) {
        line = list.line(k);
      }
    }
    return source.errorAt(
        line, before + describe(matrix, i, j) + " and " + describe(matrix, j, i) + after);
  }

  private String describe(RowMatrix matrix, int i, int j) {
    return "entry (" + names.quoted(i) + ", " + names.quoted(j) + ") is " + matrix.get(i, j);
  }
}
