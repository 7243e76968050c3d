package io.qpivot.internal.search.global;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import org.junit.jupiter.api.Test;

class DiagonalShiftTest {
  @Test
  void findsTheLeastShiftOfATriangle() {
    // By symmetry the best shift is even, and the least eigenvalue is -2.
    double[] matrix = {0, -1, -1, -1, 0, -1, -1, -1, 0};
    try (DenseKernels kernels = Backends.open("java", 1, 1)) {
      DiagonalShift shift = new DiagonalShift(3, matrix, new boolean[] {true, true, true}, kernels);
      assertThat(shift.minimise(0, 1e-4, Budget.unlimited())).isTrue();
      assertThat(shift.sum()).isBetween(6.0, 6.01);
      DiagonalShift hopeless =
          new DiagonalShift(3, matrix, new boolean[] {true, true, false}, kernels);
      assertThat(hopeless.minimise(0, 1e-4, Budget.unlimited())).isFalse();
    }
  }
}
