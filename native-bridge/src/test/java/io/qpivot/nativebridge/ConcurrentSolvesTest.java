package io.qpivot.nativebridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.Backend;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.Markets;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class ConcurrentSolvesTest {
  private static List<Solution> solveAll(List<Problem> problems, Backend backend) {
    try (Solver solver = new Solver(Settings.defaults().withBackend(backend).withThreads(1))) {
      return problems.stream().map(solver::solve).toList();
    }
  }

  @Test
  void fourThreadsOnJblasGetTheSingleThreadedAnswers() throws Exception {
    List<Problem> problems =
        IntStream.range(0, 150)
            .mapToObj(seed -> new Markets(seed, 20 + seed % 9 * 15, 5))
            .map(market -> market.fullyInvested(market.denseForm(), -0.02, 0.1))
            .toList();
    List<Solution> alone = solveAll(problems, Backend.JBLAS);
    List<Solution> inJava = solveAll(problems, Backend.JAVA);
    Callable<List<Solution>> task = () -> solveAll(problems, Backend.JBLAS);
    ExecutorService pool = Executors.newFixedThreadPool(4);
    try {
      for (Future<List<Solution>> thread : pool.invokeAll(Collections.nCopies(4, task))) {
        for (int k = 0; k < problems.size(); k++) {
          Solution solution = thread.get().get(k);
          assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
          assertThat(solution.backend()).isEqualTo("jblas");
          assertThat(solution.iterations()).isEqualTo(alone.get(k).iterations());
          assertThat(solution.x()).containsExactly(alone.get(k).x());
          assertThat(solution.x()).containsExactly(inJava.get(k).x(), within(1e-12));
        }
      }
    } finally {
      pool.shutdown();
    }
  }
}
