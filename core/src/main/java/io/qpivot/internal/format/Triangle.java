package io.qpivot.internal.format;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.model.Hessian;
import java.io.IOException;

/** Walks the nonzeros on and above a Hessian's diagonal, row by row, whatever its form. */
public final class Triangle {
  /** Writes an entry, and is told whether it is the first. */
  public interface Entries {
    void write(int row, int column, double value, boolean first) throws IOException;
  }

  private Triangle() {}

  /** Returns whether there was any entry. */
  public static boolean write(Hessian hessian, Entries entries) throws IOException {
    SymmetricMatrix matrix = Storage.of(hessian);
    RowMatrix stored = matrix instanceof ExplicitSymmetric explicit ? explicit.entries() : null;
    boolean any = false;
    for (int row = 0; row < matrix.order(); row++) {
      int end = stored == null ? matrix.order() : stored.start(row + 1);
      for (int p = stored == null ? row : stored.start(row); p < end; p++) {
        int column = stored == null ? p : stored.columnAt(row, p);
        double value = stored == null ? matrix.get(row, column) : stored.valueAt(p);
        if (!Double.isFinite(value)) {
          throw new IllegalArgumentException(
              "the Hessian's entry (" + row + ", " + column + ") overflows when multiplied out");
        }
        if (column >= row && value != 0) {
          entries.write(row, column, value, !any);
          any = true;
        }
      }
    }
    return any;
  }
}
