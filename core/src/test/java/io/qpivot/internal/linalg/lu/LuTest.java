package io.qpivot.internal.linalg.lu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.testing.DenseProblem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A sparse factorisation ends in a dense one, so full matrices test that one too. */
class LuTest {
  private final DenseKernels kernels = Backends.open("java", 1);
  private final SparseLu lu = new SparseLu(kernels);

  /** A shuffled matrix with a dominant diagonal. */
  private static double[][] regular(Random random, int order) {
    double density = random.nextBoolean() ? 1 : 3.0 / order;
    double[][] a = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        a[i][j] = random.nextDouble() < density ? random.nextGaussian() : 0;
      }
      a[i][i] = 1 + Arrays.stream(a[i]).map(Math::abs).sum();
      int other = random.nextInt(i + 1);
      double[] kept = a[i];
      a[i] = a[other];
      a[other] = kept;
    }
    return a;
  }

  private boolean factor(double[][] a) {
    lu.begin(a.length);
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < a.length; j++) {
        lu.add(i, j, a[i][j]);
      }
    }
    return lu.factor(1e-10);
  }

  @Property(tries = 100, seed = "1")
  void recoversAKnownSolution(@ForAll long seed, @ForAll @IntRange(max = 150) int order) {
    Random random = new Random(seed);
    double[][] a = regular(random, order);
    double[] x = random.doubles(order).toArray();
    double[] b = Arrays.stream(a).mapToDouble(row -> DenseProblem.dot(row, x)).toArray();
    assertThat(factor(a)).isTrue();
    lu.solve(b);
    assertThat(b).containsExactly(x, within(1e-11));
  }

  @Property(tries = 100, seed = "2")
  void countsTheDependentColumns(
      @ForAll long seed, @ForAll @IntRange(min = 9, max = 150) int order) {
    Random random = new Random(seed);
    double[][] a = regular(random, order);
    int lost = 1 + random.nextInt(order / 3);
    for (double[] row : a) {
      for (int k = 0; k < lost; k++) {
        row[3 * k] = 0.3 * row[3 * k + 1] - row[order - 1];
      }
    }
    assertThat(factor(a)).isFalse();
    assertThat(IntStream.range(0, order).filter(lu::isDependent)).hasSize(lost);
  }
}
