package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import io.qpivot.model.Problem;
import io.qpivot.result.Progress;
import io.qpivot.result.Status;
import io.qpivot.testing.Markets;
import io.qpivot.testing.Planted;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Reads the thread's allocation counter in the first and in the last iteration of a solve. */
@Tag("plain-loops")
class AllocationTest {
  private static final class Meter implements Consumer<Progress> {
    private final ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private String stage = "";
    private long first;
    private long allocated;

    @Override
    public void accept(Progress progress) {
      long now = threads.getCurrentThreadAllocatedBytes();
      first = progress.iterations() == 1 ? now : first;
      allocated = progress.stage().startsWith(stage) ? now - first : allocated;
    }
  }

  private static Stream<Planted> largePlanted() {
    return Stream.iterate(0, seed -> seed + 1)
        .map(seed -> new Planted(seed, 120))
        .filter(planted -> planted.problem.n > 60 && planted.problem.m > 30);
  }

  static Stream<Arguments> solves() {
    Markets market = new Markets(1, 200, 5);
    Problem dense = market.fullyInvested(market.denseForm(), -0.005, 0.02);
    Problem factor = market.fullyInvested(market.factorForm(), -0.005, 0.02);
    Stream<Problem> degenerate = largePlanted().limit(6).map(planted -> planted.problem.build());
    return Stream.concat(Stream.of(dense, factor), degenerate)
        .flatMap(
            problem ->
                Stream.of(
                    Arguments.of(Method.PIVOT, problem), Arguments.of(Method.LEMKE, problem)));
  }

  @ParameterizedTest
  @EnumSource(names = {"FRANK_WOLFE", "FRANK_WOLFE_CLASSICAL"})
  void frankWolfeStepsAllocateNothing(Method method) {
    Markets market = new Markets(1, 200, 5);
    Meter meter = new Meter();
    meter.stage = "Frank-Wolfe";
    assertNoAllocation(method, market.fullyInvested(market.factorForm(), 0, 0.02), meter);
  }

  @Test
  void warmSimplexIterationsAllocateNothing() {
    Meter meter = new Meter();
    Problem problem = largePlanted().findFirst().orElseThrow().linearised().problem.build();
    Problem boxed = problem.toBuilder().bounds(-9, 9).build();
    double[] opposite = Arrays.stream(boxed.costs()).map(cost -> -cost).toArray();
    Problem[] problems = {boxed, boxed.toBuilder().costs(opposite).build()};
    Settings settings = Settings.defaults().withMethod(Method.SIMPLEX).withProgressListener(meter);
    try (Solver solver = new Solver(settings)) {
      for (int run = 0; run < 4 || (run < 5000 && meter.allocated > 0); run++) {
        assertThat(solver.solve(problems[run % 2]).iterations()).isGreaterThan(10);
      }
    }
    assertThat(meter.allocated).isZero();
  }

  @ParameterizedTest
  @MethodSource("solves")
  void iterationsAllocateNothing(Method method, Problem problem) {
    assertNoAllocation(method, problem, new Meter());
  }

  private static void assertNoAllocation(Method method, Problem problem, Meter meter) {
    try (Solver solver =
        new Solver(Settings.defaults().withMethod(method).withProgressListener(meter))) {
      Solution solution = solver.solve(problem);
      // The Vector API boxes its vectors until the JIT has compiled it, which takes repeats.
      int repeats = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() ? 5000 : 3;
      for (int run = 0; run == 0 || (run < repeats && meter.allocated > 0); run++) {
        solver.reset();
        solution = solver.solve(problem);
      }
      assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
      assertThat(solution.iterations()).isGreaterThan(1);
      assertThat(meter.allocated).isZero();
    }
  }
}
