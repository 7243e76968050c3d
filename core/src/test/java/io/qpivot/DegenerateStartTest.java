package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.testing.DenseProblem;
import io.qpivot.testing.Proofs;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DegenerateStartTest {
  /**
   * A truss with one load, and cosines printed to eight digits. Every right side but one is zero,
   * so the point stays at the origin for many pivots and gives no scale to tell rounding by.
   */
  @Property(tries = 10, seed = "1")
  void roundingIsNotTakenForABlockerAtTheOrigin(@ForAll long seed) {
    int width = 7;
    int nodes = 4 * width;
    Random random = new Random(seed);
    DenseProblem truss = new DenseProblem(nodes * (nodes - 1), 2 * nodes - 4);
    Arrays.fill(truss.lower, 0);
    Arrays.fill(truss.upper, truss.n, truss.n + truss.m, 0);
    int bar = 0;
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        double[] span = {to % width - from % width, to / width - from / width};
        double length = Math.hypot(span[0], span[1]);
        for (int axis = 0; axis < 2 && from != to && length < 3; axis++) {
          double cosine = Math.round(1e8 * span[axis] / length) / 1e8 * (from < to ? 1 : -1);
          push(truss, 2 * from + axis - 4, bar, cosine);
          push(truss, 2 * to + axis - 4, bar, -cosine);
        }
        if (from != to) {
          truss.costs[bar++] = length;
        }
      }
    }
    int loaded = truss.n + random.nextInt(truss.m);
    truss.lower[loaded] = 1;
    truss.upper[loaded] = 1;
    Settings settings = Settings.defaults().withMethod(Method.LEMKE).withIterationLimit(1000);
    try (Solver solver = new Solver(settings)) {
      Solution solution = solver.solve(truss.build());
      Proofs.assertOptimal(truss, solution);
      assertThat(solution.iterations()).isLessThan(1000);
    }
  }

  private static void push(DenseProblem truss, int row, int bar, double force) {
    if (row >= 0) {
      truss.rows[row][bar] = force;
    }
  }
}
