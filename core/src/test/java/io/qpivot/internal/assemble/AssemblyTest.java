package io.qpivot.internal.assemble;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import org.junit.jupiter.api.Test;

class AssemblyTest {
  @Test
  void entriesAddUpAndRowsMoveDown() {
    MatrixEntries entries = new MatrixEntries();
    entries.addRows(1, Storage.of(Matrix.dense(new double[][] {{1, 2}, {0, 3}})));
    entries.add(1, 0, 4);
    double[] product = new double[3];
    Storage.of(entries.toMatrix(3, 2)).multiply(new double[] {1, 10}, product, 0);
    assertThat(product).containsExactly(0, 25, 30);
  }

  @Test
  void factorFormsAreSpelledOut() {
    Hessian hessian =
        Hessian.diagonalPlusLowRank(new double[] {1, 2}, Matrix.dense(new double[][] {{3}, {4}}));
    double[] product = new double[2];
    Expansion.of(Storage.of(hessian)).multiply(new double[] {1, 100}, product, 0);
    assertThat(product).containsExactly(10 + 1200, 12 + 1800);
  }

  @Test
  void storageIsWrappedWithoutCopying() {
    RowMatrix storage = Storage.of(Matrix.dense(new double[][] {{1, 2}}));
    assertThat(Storage.of(Storage.wrap(storage))).isSameAs(storage);
  }
}
