package io.qpivot.nativebridge;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Backend;
import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.result.Status;
import io.qpivot.testing.TinyCase;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Methods and back ends must agree with the planted answer, and so with each other. */
class DifferentialTest {
  private static final int SLICE = 1500;
  private static final int PROBLEMS = Integer.getInteger("qpivot.problems", SLICE);
  private static final int FIRST_SEED = Integer.getInteger("qpivot.firstSeed", 0);
  private static final int THREADS = Runtime.getRuntime().availableProcessors();
  private static final int HANG_SECONDS = 60;
  private static final int SHARE_OF_A_CLASS = 5;
  private static final List<Method> METHODS =
      List.of(
          Method.AUTO,
          Method.PIVOT,
          Method.LEMKE,
          Method.INTERIOR,
          Method.SIMPLEX,
          Method.FRANK_WOLFE,
          Method.WOLFE,
          Method.ENUMERATE);
  private static final List<Backend> BACKENDS =
      List.of(Backend.JAVA, Backend.JBLAS, Backend.OPENBLAS);

  /** Three endings, changed or not, degenerate or not, on each back end. */
  private static final int KINDS = 3 * 2 * 2 * BACKENDS.size();

  private record Attempt(PlantedCase planted, Method method, Backend backend) {
    Solution solve() {
      Settings settings =
          Settings.defaults().withMethod(method).withBackend(backend).withThreads(1);
      try (Solver solver = new Solver(settings)) {
        return solver.solve(planted.problem);
      }
    }

    List<Object> kind() {
      return List.of(planted.ending, planted.changed, planted.degenerate, backend);
    }

    @Override
    public String toString() {
      return "seed " + planted.seed + " (" + planted.ending + "), " + method + " on " + backend;
    }
  }

  private record Running(Attempt attempt, Future<Solution> answer) {}

  private static final class Tally {
    int proven;
    final List<Integer> inaccurateSeeds = new ArrayList<>();
    final Set<List<Object>> provenKinds = new HashSet<>();
  }

  private final List<String> faults = new ArrayList<>();
  private final Map<Method, Tally> tallies = new EnumMap<>(Method.class);

  @Test
  void noStatusIsFalseAndNoSolveHangs() throws InterruptedException {
    ExecutorService workers = Executors.newFixedThreadPool(THREADS, DifferentialTest::daemon);
    try {
      solveAll(workers);
    } finally {
      workers.shutdownNow();
      printTallies();
    }
    assertThat(faults).isEmpty();
    assertThat(tallyOf(Method.AUTO).inaccurateSeeds).hasSizeLessThanOrEqualTo(PROBLEMS / 1000);
    if (PROBLEMS >= SLICE) {
      METHODS.forEach(
          method -> assertThat(tallyOf(method).provenKinds).as("%s", method).hasSize(KINDS));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noOtherClassOfProblemGetsAFalseStatus(TinyCase.Kind kind) {
    int count = PROBLEMS / SHARE_OF_A_CLASS;
    Map<TinyCase.Grade, List<String>> grades = new EnumMap<>(TinyCase.Grade.class);
    Arrays.stream(TinyCase.Grade.values()).forEach(grade -> grades.put(grade, new ArrayList<>()));
    for (int seed = FIRST_SEED; seed < FIRST_SEED + Math.max(1, count); seed++) {
      TinyCase.Result result = TinyCase.run(kind, seed);
      grades.get(result.grade()).add("seed " + seed + ": " + result.answer());
    }
    List<String> unproven = grades.get(TinyCase.Grade.UNPROVEN);
    System.out.printf(
        "%-16s %7d proven %5d inaccurate%n",
        kind, grades.get(TinyCase.Grade.PROVEN).size(), unproven.size());
    assertThat(grades.get(TinyCase.Grade.FALSE)).isEmpty();
    assertThat(unproven).hasSizeLessThanOrEqualTo(count / 100);
  }

  /** A solve that hangs must not keep the JVM alive. */
  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work);
    thread.setDaemon(true);
    return thread;
  }

  private void solveAll(ExecutorService workers) throws InterruptedException {
    Deque<Running> queue = new ArrayDeque<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + PROBLEMS; seed++) {
      for (Attempt attempt : attemptsAt(new PlantedCase(seed))) {
        queue.add(new Running(attempt, workers.submit(attempt::solve)));
      }
      while (queue.size() > 100 * THREADS) {
        await(queue.remove());
      }
    }
    while (!queue.isEmpty()) {
      await(queue.remove());
    }
  }

  private static List<Attempt> attemptsAt(PlantedCase planted) {
    int turn = planted.seed / PlantedCase.PERIOD;
    return METHODS.stream()
        .filter(planted::suits)
        .map(m -> new Attempt(planted, m, BACKENDS.get((turn + m.ordinal()) % BACKENDS.size())))
        .toList();
  }

  /** Watches from outside, because a loop that hangs may never look at a time limit. */
  private void await(Running running) throws InterruptedException {
    try {
      judge(running.attempt(), running.answer().get(HANG_SECONDS, TimeUnit.SECONDS));
    } catch (ExecutionException thrown) {
      faults.add(running.attempt() + " threw " + thrown.getCause());
    } catch (TimeoutException late) {
      throw new AssertionError(running.attempt() + " hangs; faults so far: " + faults, late);
    }
  }

  private void judge(Attempt attempt, Solution found) {
    Tally tally = tallyOf(attempt.method());
    if (found.status() == Status.INACCURATE) {
      tally.inaccurateSeeds.add(attempt.planted().seed);
    } else if (attempt.planted().isMetBy(found)) {
      tally.proven++;
      tally.provenKinds.add(attempt.kind());
    } else {
      faults.add(attempt + ": " + found);
    }
  }

  private Tally tallyOf(Method method) {
    return tallies.computeIfAbsent(method, absent -> new Tally());
  }

  private void printTallies() {
    System.out.println(PROBLEMS + " problems, " + faults.size() + " faults");
    tallies.forEach(
        (method, tally) ->
            System.out.printf(
                "%-12s %7d proven %5d inaccurate, first at seeds %s%n",
                method,
                tally.proven,
                tally.inaccurateSeeds.size(),
                tally.inaccurateSeeds.stream().limit(5).toList()));
  }
}
