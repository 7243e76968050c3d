package io.qpivot.model;

import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.SerialForms;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stored form of a {@link Matrix}: its entries row by row, with their places if sparse. */
record SerialMatrix(
    int version,
    int rows,
    int columns,
    int @Nullable [] rowOf,
    int @Nullable [] columnOf,
    double[] values)
    implements Serializable {
  static SerialMatrix of(Matrix matrix) {
    RowMatrix entries = matrix.storage;
    int rows = entries.rows();
    double[] values = new double[entries.start(rows)];
    Arrays.setAll(values, entries::valueAt);
    if (entries instanceof DenseRows) {
      return new SerialMatrix(SerialForms.VERSION, rows, entries.columns(), null, null, values);
    }
    int[] rowOf = new int[values.length];
    int[] columnOf = new int[values.length];
    for (int i = 0; i < rows; i++) {
      for (int p = entries.start(i); p < entries.start(i + 1); p++) {
        rowOf[p] = i;
        columnOf[p] = entries.columnAt(i, p);
      }
    }
    return new SerialMatrix(SerialForms.VERSION, rows, entries.columns(), rowOf, columnOf, values);
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore(
        "matrix",
        version,
        () ->
            rowOf == null || columnOf == null
                ? Matrix.dense(rows, columns, values)
                : Matrix.sparse(rows, columns, rowOf, columnOf, values));
  }
}
