package io.qpivot.internal.convex.separable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Charges;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.Optimum;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeparableSolverTest {
  private static final int ASSETS = 400;

  private final Random random = new Random(1);
  private final Factors factors =
      Factors.ofUnit(
          Stream.generate(() -> Column.of(random.doubles(ASSETS, -0.1, 0.1).toArray()))
              .limit(8)
              .toList(),
          random.doubles(ASSETS, 0.02, 0.2).toArray());
  private final Universe universe =
      new Universe(random.doubles(ASSETS, 0, 0.1).toArray(), new RiskModel(factors));
  private final Terms terms =
      new Terms(
          universe,
          universe.filled(0),
          universe.filled(0.02),
          List.of(
              new Constraint(Constraint.Kind.NET, "net", Column.of(universe.filled(1)), 1, 1),
              new Constraint(
                  Constraint.Kind.TURNOVER,
                  "turnover",
                  Column.EMPTY,
                  Double.NEGATIVE_INFINITY,
                  0.5)),
          universe.filled(1.0 / ASSETS),
          new Charges(universe.filled(0.001), universe.filled(0), 0),
          universe.filled(0),
          false,
          null);

  private Optimum solve(SeparableSolver solver, Terms mandate, Budget budget) {
    assertThat(solver.solve(mandate, factors, 0.05, mandate.benchmark(), ray -> false, budget))
        .isEqualTo(SeparableSolver.Ending.SOLVED);
    return solver.optimum(0.05);
  }

  @Test
  void aChangedBoundTakesFewerRoundsFromTheLastAnswerAndEndsAlike() {
    try (DenseKernels kernels = Backends.open("java", 1)) {
      SeparableSolver solver = new SeparableSolver(kernels);
      double[] first = solve(solver, terms, Budget.unlimited()).weights();
      double[] upper = terms.upper().clone();
      upper[IntStream.range(0, ASSETS).filter(i -> first[i] > 0.004).findFirst().orElseThrow()] = 0;
      Terms changed = terms.withLimits(terms.lower(), upper, terms.constraints());
      Budget warm = Budget.unlimited();
      Budget cold = Budget.unlimited();
      assertThat(solve(solver, changed, warm).weights())
          .containsExactly(
              solve(new SeparableSolver(kernels), changed, cold).weights(), within(1e-14));
      assertThat(warm.iterations()).isLessThan(cold.iterations());
    }
  }

  @Test
  void roundsAllocateNothing() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] allocated = new long[64];
    try (DenseKernels kernels = Backends.open("java", 1)) {
      int[] rounds = {0};
      for (int run = 0; run < 2; run++) {
        rounds[0] = 0;
        BooleanSupplier probe =
            () -> {
              allocated[rounds[0]++] = threads.getCurrentThreadAllocatedBytes();
              return false;
            };
        solve(
            new SeparableSolver(kernels),
            terms,
            new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, probe, null));
      }
      assertThat(rounds[0]).isGreaterThan(3);
      assertThat(allocated[rounds[0] - 1]).isEqualTo(allocated[0]);
    }
  }
}
