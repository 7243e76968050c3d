package io.qpivot.internal.format;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.model.Hessian;
import org.jspecify.annotations.Nullable;

/** Walks the nonzeros on and above a Hessian's diagonal, row by row, whatever its form. */
public final class Triangle {
  private final SymmetricMatrix matrix;
  private final @Nullable RowMatrix stored;
  private int row;
  private int column;
  private int step;
  private double value;

  public Triangle(Hessian hessian) {
    matrix = Storage.of(hessian);
    stored = matrix instanceof ExplicitSymmetric explicit ? explicit.entries() : null;
  }

  /** Moves to the next entry, and returns whether there is one. */
  public boolean advance() {
    for (; row < matrix.order(); row++, step = 0) {
      int length = stored == null ? matrix.order() : stored.start(row + 1) - stored.start(row);
      while (step < length) {
        int position = stored == null ? step : stored.start(row) + step;
        column = stored == null ? position : stored.columnAt(row, position);
        step++;
        if (column >= row) {
          value = stored == null ? matrix.get(row, column) : stored.valueAt(position);
          if (value != 0) {
            return true;
          }
        }
      }
    }
    return false;
  }

  public int row() {
    return row;
  }

  public int column() {
    return column;
  }

  public double value() {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(
          "the Hessian's entry (" + row + ", " + column + ") overflows when multiplied out");
    }
    return value;
  }
}
