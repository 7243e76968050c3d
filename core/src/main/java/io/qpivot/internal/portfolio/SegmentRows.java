package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.model.Matrix;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The constraints as rows over the segments: each is a constant plus its row times x. */
final class SegmentRows {
  final Matrix matrix;

  /**
   * The row of each column beyond the segments, which is the breach of one side of a soft limit.
   */
  final int[] softRows;

  private final double[] constants;
  final double[] lower;
  final double[] upper;

  private final int[] rowOf;
  private final int[] columnOf;
  private final double[] values;
  private int count;

  /** Shares the matrix of earlier rows if it is equal, which lets the engine keep its factor. */
  SegmentRows(List<Constraint> constraints, Segments segments, @Nullable SegmentRows earlier) {
    int rows = constraints.size();
    softRows =
        IntStream.range(0, rows)
            .filter(row -> constraints.get(row).isSoft())
            .flatMap(row -> IntStream.of(row, row))
            .toArray();
    int columns = segments.size() + softRows.length;
    int entries =
        constraints.stream().mapToInt(row -> entries(row, segments)).sum() + softRows.length;
    rowOf = new int[entries];
    columnOf = new int[entries];
    values = new double[entries];
    constants = new double[rows];
    lower = new double[rows];
    upper = new double[rows];
    for (int row = 0; row < rows; row++) {
      Constraint constraint =
          constraints.get(row).isCap() ? constraints.get(row).lifted() : constraints.get(row);
      constants[row] =
          switch (constraint.kind()) {
            case GROSS -> addAll(row, segments.grossSlopes, segments.grossAtOffsets());
            case TURNOVER -> addAll(row, segments.tradeSlopes, 0);
            default -> addLinear(row, constraint.coefficients(), segments);
          };
      lower[row] = less(constraint.min(), constants[row]);
      upper[row] = less(constraint.max(), constants[row]);
    }
    for (int k = 0; k < softRows.length; k++) {
      add(softRows[k], segments.size() + k, k % 2 == 0 ? 1 : -1);
    }
    matrix =
        earlier != null && hasEntriesOf(earlier, columns)
            ? earlier.matrix
            : Matrix.sparse(rows, columns, rowOf, columnOf, values);
  }

  private static double less(double limit, double constant) {
    return Math.abs(limit - constant) <= Tolerances.LIMIT_MET * Math.abs(constant)
        ? 0
        : limit - constant;
  }

  private static int entries(Constraint constraint, Segments segments) {
    return switch (constraint.kind()) {
      case GROSS, TURNOVER -> segments.size();
      default ->
          IntStream.range(0, constraint.coefficients().count())
              .filter(slot -> constraint.coefficients().values()[slot] != 0)
              .map(constraint.coefficients()::indexAt)
              .map(i -> segments.first[i + 1] - segments.first[i])
              .sum();
    };
  }

  private boolean hasEntriesOf(SegmentRows other, int columns) {
    return other.constants.length == constants.length
        && other.matrix.columns() == columns
        && Arrays.equals(rowOf, other.rowOf)
        && Arrays.equals(columnOf, other.columnOf)
        && Arrays.equals(values, other.values);
  }

  private double addAll(int row, double[] slopes, double constant) {
    for (int j = 0; j < slopes.length; j++) {
      add(row, j, slopes[j]);
    }
    return constant;
  }

  private double addLinear(int row, Column coefficients, Segments segments) {
    for (int slot = 0; slot < coefficients.count(); slot++) {
      int i = coefficients.indexAt(slot);
      double value = coefficients.values()[slot];
      for (int j = segments.first[i]; value != 0 && j < segments.first[i + 1]; j++) {
        add(row, j, value);
      }
    }
    return coefficients.dot(segments.offsets);
  }

  private void add(int row, int column, double value) {
    rowOf[count] = row;
    columnOf[count] = column;
    values[count++] = value;
  }
}
