package io.qpivot.internal.linalg.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One block of all the matrices of a problem, as the nonzeros of their upper triangles. A piece is
 * the run of entries that one matrix has here; piece 0 is F0's, and may be empty. A value of the
 * block is an array: the whole square by columns, or the diagonal alone.
 */
public final class BlockData {
  public static final int CONSTANT = -1;

  public final int order;
  public final boolean diagonal;
  public final int pieces;
  public final int[] variables;
  public final int[] starts;

  /** The variable of each entry, as {@link #variables} has that of each piece. */
  public final int[] owners;

  public final int[] rows;
  public final int[] columns;

  /** Where each entry lies in a value of the block. */
  public final int[] cells;

  public final double[] values;

  /** The values, doubled off the diagonal, where an entry stands for two. */
  public final double[] weights;

  private record Entry(int variable, int row, int column, double value) {}

  private static final Comparator<Entry> BY_PLACE =
      Comparator.comparingInt(Entry::variable)
          .thenComparingInt(Entry::column)
          .thenComparingInt(Entry::row);

  /** Entries in any order. */
  public static final class Collector {
    public final int order;
    public final boolean diagonal;
    private final List<Entry> entries = new ArrayList<>();

    public Collector(int order, boolean diagonal) {
      this.order = order;
      this.diagonal = diagonal;
    }

    public void add(int variable, int row, int column, double value) {
      entries.add(new Entry(variable, row, column, value));
    }

    private List<Entry> summed() {
      entries.sort(BY_PLACE);
      List<Entry> sums = new ArrayList<>();
      for (int k = 0; k < entries.size(); ) {
        Entry first = entries.get(k);
        double sum = 0;
        while (k < entries.size() && BY_PLACE.compare(entries.get(k), first) == 0) {
          sum += entries.get(k++).value;
        }
        if (!Double.isFinite(sum)) {
          throw new IllegalArgumentException("the values of one entry add up to " + sum);
        }
        if (sum != 0) {
          sums.add(new Entry(first.variable, first.row, first.column, sum));
        }
      }
      return sums;
    }
  }

  public BlockData(Collector collected) {
    order = collected.order;
    diagonal = collected.diagonal;
    List<Entry> entries = collected.summed();
    int count = entries.size();
    rows = new int[count];
    columns = new int[count];
    cells = new int[count];
    values = new double[count];
    weights = new double[count];
    owners = new int[count];
    int[] ofPiece = new int[count + 1];
    int[] firsts = new int[count + 2];
    ofPiece[0] = CONSTANT;
    int piece = 0;
    for (int k = 0; k < count; k++) {
      Entry entry = entries.get(k);
      if (entry.variable != ofPiece[piece]) {
        ofPiece[++piece] = entry.variable;
        firsts[piece] = k;
      }
      owners[k] = entry.variable;
      rows[k] = entry.row;
      columns[k] = entry.column;
      cells[k] = cell(entry.row, entry.column);
      values[k] = entry.value;
      weights[k] = entry.row == entry.column ? entry.value : 2 * entry.value;
    }
    pieces = piece + 1;
    firsts[pieces] = count;
    variables = Arrays.copyOf(ofPiece, pieces);
    starts = Arrays.copyOf(firsts, pieces + 1);
  }

  public int length() {
    return diagonal ? order : order * order;
  }

  public int cell(int row, int column) {
    return diagonal ? row : row + column * order;
  }

  public int size(int piece) {
    return starts[piece + 1] - starts[piece];
  }

  public double[] diagonalOf(double[] value) {
    return IntStream.range(0, order).mapToDouble(i -> value[cell(i, i)]).toArray();
  }

  public void addToDiagonal(double[] value, double amount) {
    for (int i = 0; i < order; i++) {
      value[cell(i, i)] += amount;
    }
  }

  /** The trace of a piece times a symmetric matrix, whose upper triangle is read. */
  public double trace(int piece, double[] matrix) {
    double sum = 0;
    for (int k = starts[piece], end = starts[piece + 1]; k < end; k++) {
      sum += weights[k] * matrix[cells[k]];
    }
    return sum;
  }

  /** Adds tr(Fi matrix) to each sums[i]. */
  public void addTraces(double[] matrix, double[] sums) {
    for (int piece = 1; piece < pieces; piece++) {
      sums[variables[piece]] += trace(piece, matrix);
    }
  }

  /** Writes x1 F1 + ... + xm Fm + constant F0. */
  public void combine(double[] x, double constant, double[] into) {
    Arrays.fill(into, 0);
    for (int piece = 0; piece < pieces; piece++) {
      double factor = piece == 0 ? constant : x[variables[piece]];
      for (int k = starts[piece], end = starts[piece + 1]; k < end; k++) {
        int cell = cells[k];
        into[cell] += factor * values[k];
        into[cell(columns[k], rows[k])] = into[cell];
      }
    }
  }

  /** The Frobenius norm of a piece. */
  public double norm(int piece) {
    double sum = 0;
    for (int k = starts[piece]; k < starts[piece + 1]; k++) {
      sum += weights[k] * values[k];
    }
    return Math.sqrt(sum);
  }

  /** Divides entry (i, j) of a value by the roots of scales i and j, where those are not 0. */
  public void divideBothSides(double[] scales, double[] value) {
    double[] factors =
        Arrays.stream(scales).map(scale -> scale > 0 ? 1 / Math.sqrt(scale) : 1).toArray();
    for (int j = 0; j < order; j++) {
      for (int i = firstRow(j); i < endRow(j); i++) {
        value[cell(i, j)] *= factors[i] * factors[j];
      }
    }
  }

  /** Zeroes a row of a value, and its column. */
  public void clearRow(double[] value, int row) {
    for (int i = firstRow(row); i < endRow(row); i++) {
      value[cell(i, row)] = 0;
      value[cell(row, i)] = 0;
    }
  }

  /** The first row that a value stores of a column. */
  public int firstRow(int column) {
    return diagonal ? column : 0;
  }

  public int endRow(int column) {
    return diagonal ? column + 1 : order;
  }

  /** The diagonal of |x1 F1| + ... + |xm Fm|. */
  public double[] diagonalTerms(double[] x) {
    double[] terms = new double[order];
    for (int k = starts[1]; k < values.length; k++) {
      terms[rows[k]] += rows[k] == columns[k] ? Math.abs(values[k] * x[owners[k]]) : 0;
    }
    return terms;
  }

  /** The diagonal of F0. */
  public double[] diagonalConstants() {
    double[] constants = new double[order];
    for (int k = 0; k < starts[1]; k++) {
      constants[rows[k]] += rows[k] == columns[k] ? values[k] : 0;
    }
    return constants;
  }

  /** The diagonal of x1 F1 + ... + xm Fm - F0. */
  public double[] diagonalAt(double[] x) {
    double[] sums = new double[order];
    for (int k = 0; k < values.length; k++) {
      sums[rows[k]] +=
          rows[k] == columns[k] ? values[k] * (owners[k] == CONSTANT ? -1 : x[owners[k]]) : 0;
    }
    return sums;
  }
}
