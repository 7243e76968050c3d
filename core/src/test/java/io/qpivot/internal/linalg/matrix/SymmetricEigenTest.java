package io.qpivot.internal.linalg.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Decompositions are checked by multiplying them back. */
class SymmetricEigenTest {
  @Property(tries = 60, seed = "1")
  void vectorsAreOrthonormalAndBelongToTheirValues(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(25);
    double unit = Math.pow(10, random.nextInt(400) - 200);
    int sparsity = 1 + random.nextInt(12);
    double[] a = new double[n * n];
    for (int i = 0; i < n; i++) {
      for (int j = 0; j <= i; j++) {
        a[i * n + j] = random.nextInt(sparsity) == 0 ? unit * (random.nextInt(3) - 1) : 0;
        a[j * n + i] = a[i * n + j];
      }
    }
    SymmetricEigen eigen = SymmetricEigen.of(n, a);
    double[] values = eigen.values();
    assertThat(values).isSorted().isEqualTo(SymmetricEigen.valuesOf(n, a));
    for (int k = 0; k < n; k++) {
      double[] v = eigen.vector(k);
      for (int i = 0; i < n; i++) {
        assertThat(Vectors.dot(n, a, i * n, v, 0))
            .isCloseTo(values[k] * v[i], within(1e-13 * unit));
        assertThat(Vectors.dot(n, eigen.vector(i), 0, v, 0))
            .isCloseTo(i == k ? 1 : 0, within(1e-13));
      }
    }
  }
}
