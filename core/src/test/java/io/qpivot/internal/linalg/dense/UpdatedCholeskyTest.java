package io.qpivot.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class UpdatedCholeskyTest {
  private static final int SIZE = 90;

  @Property(tries = 30, seed = "1")
  void solvesAfterAnyExtensionsAndRemovals(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] vectors = new double[SIZE][];
    Arrays.setAll(vectors, i -> random.doubles(2 * SIZE, -1, 1).toArray());
    List<double[]> members = new ArrayList<>();
    UpdatedCholesky factor = new UpdatedCholesky(new JavaKernels(1));
    factor.clear(SIZE);
    for (int next = 0; next < SIZE; ) {
      int added = Math.min(SIZE - next, 1 + random.nextInt(40));
      members.addAll(Arrays.asList(vectors).subList(next, next + added));
      next += added;
      int order = members.size();
      double[] columns = new double[added * order];
      Arrays.setAll(
          columns,
          p -> Vectors.dot(members.get(p % order), members.get(order - added + p / order)));
      assertThat(factor.extend(added, columns)).isTrue();
      factor.setSide(members.stream().mapToDouble(member -> member[0]).toArray());
      factor.scaleSide(2);
      for (int removed = random.nextInt(added); removed > 0; removed--) {
        int position = random.nextInt(members.size());
        members.remove(position);
        factor.remove(position);
      }
      double[] x = new double[SIZE];
      factor.solve(x);
      for (double[] member : members) {
        double sum =
            IntStream.range(0, members.size())
                .mapToDouble(k -> x[k] * Vectors.dot(member, members.get(k)))
                .sum();
        assertThat(sum).isCloseTo(2 * member[0], within(1e-11));
      }
    }
  }

  @Test
  void refusesAnIndefiniteMatrix() {
    UpdatedCholesky factor = new UpdatedCholesky(new JavaKernels(1));
    factor.clear(2);
    assertThat(factor.extend(1, new double[] {1})).isTrue();
    assertThat(factor.extend(1, new double[] {2, 1})).isFalse();
  }
}
