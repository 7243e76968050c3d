package io.qpivot.internal.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.model.Matrix;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The constraints as rows over the segments: each is a constant plus its row times x. */
final class SegmentRows {
  final Matrix matrix;
  final double[] constants;
  final double[] lower;
  final double[] upper;

  private final int[] rowOf;
  private final int[] columnOf;
  private final double[] values;
  private int count;

  /** Shares the matrix of earlier rows if it is equal, which lets the engine keep its factor. */
  SegmentRows(List<Constraint> constraints, Segments segments, @Nullable SegmentRows earlier) {
    int rows = constraints.size();
    int entries = constraints.stream().mapToInt(row -> entries(row, segments)).sum();
    rowOf = new int[entries];
    columnOf = new int[entries];
    values = new double[entries];
    constants = new double[rows];
    lower = new double[rows];
    upper = new double[rows];
    for (int row = 0; row < rows; row++) {
      Constraint constraint = constraints.get(row);
      constants[row] =
          switch (constraint.kind()) {
            case GROSS -> addAll(row, segments.grossSlopes, segments.grossAtOffsets());
            case TURNOVER -> addAll(row, segments.tradeSlopes, 0);
            default -> addLinear(row, constraint, segments);
          };
      lower[row] = less(constraint.min(), constants[row]);
      upper[row] = less(constraint.max(), constants[row]);
    }
    matrix =
        earlier != null && hasEntriesOf(earlier, segments.size())
            ? earlier.matrix
            : Matrix.sparse(rows, segments.size(), rowOf, columnOf, values);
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
          Arrays.stream(constraint.assets())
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

  private double addLinear(int row, Constraint constraint, Segments segments) {
    double constant = 0;
    for (int slot = 0; slot < constraint.assets().length; slot++) {
      int i = constraint.assets()[slot];
      constant += constraint.coefficients()[slot] * segments.offsets[i];
      for (int j = segments.first[i]; j < segments.first[i + 1]; j++) {
        add(row, j, constraint.coefficients()[slot]);
      }
    }
    return constant;
  }

  private void add(int row, int column, double value) {
    rowOf[count] = row;
    columnOf[count] = column;
    values[count++] = value;
  }
}
