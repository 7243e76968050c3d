package io.qpivot.bench;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.Solver;
import io.qpivot.internal.linalg.dense.WarmUp;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Sets {@code auto} beside each named method on dense problems of many shapes, and fails if one is
 * twice as fast. The arguments are the number of shapes for each size, and the sizes.
 */
public final class Sweep {
  private static final List<Method> RIVALS =
      List.of(Method.PIVOT, Method.LEMKE, Method.INTERIOR, Method.SIMPLEX, Method.FRANK_WOLFE);
  private static final double WORST_ALLOWED = 2;
  private static final int REPEATS = 5;
  private static final int WARM_UP_SHAPES = 60;

  private Sweep() {}

  /** Prints a line for each shape, and then the worst ratio. */
  public static void main(String[] arguments) {
    int shapes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 40;
    int[] sizes =
        arguments.length > 1
            ? Arrays.stream(arguments).skip(1).mapToInt(Integer::parseInt).toArray()
            : new int[] {30, 100, 300};
    WarmUp.vectorLoops();
    Random random = new Random(1);
    for (int k = 0; k < WARM_UP_SHAPES; k++) {
      race(Shape.draw(40, random), random, line -> {});
    }
    System.out.println(
        "    n rows/n equal.  rank   cond active  auto, ms  ratio to the best other");
    double worst = 0;
    for (int size : sizes) {
      for (int k = 0; k < shapes; k++) {
        worst = Math.max(worst, race(Shape.draw(size, random), random, System.out::println));
      }
    }
    System.out.printf(Locale.ROOT, "worst ratio %.2f%n", worst);
    System.exit(worst <= WORST_ALLOWED ? 0 : 1);
  }

  private static double race(Shape shape, Random random, Consumer<String> report) {
    Problem problem = shape.build(random);
    double auto = seconds(problem, Settings.defaults());
    // A rival that needs several times as long has lost.
    Settings limited =
        Settings.defaults().withTimeLimit(Duration.ofNanos((long) (3e9 * Math.min(auto, 100))));
    double best = Double.POSITIVE_INFINITY;
    String winner = "none is near";
    for (Method rival : RIVALS) {
      if (rival != Method.SIMPLEX || shape.rankShare() == 0) {
        double time = seconds(problem, limited.withMethod(rival));
        winner = time < best ? rival.name().toLowerCase(Locale.ROOT) : winner;
        best = Math.min(best, time);
      }
    }
    double ratio = Double.isFinite(auto) ? auto / best : auto;
    report.accept(
        String.format(Locale.ROOT, "%s %9.3f  %5.2f %s", shape, 1e3 * auto, ratio, winner));
    return ratio;
  }

  /** The least time of a few cold solves, or infinity if none ends in an optimum. */
  private static double seconds(Problem problem, Settings settings) {
    double least = Double.POSITIVE_INFINITY;
    try (Solver solver = new Solver(settings)) {
      for (int k = 0; k < (Double.isFinite(least) ? REPEATS : 2); k++) {
        solver.reset();
        long started = System.nanoTime();
        if (solver.solve(problem).status() == Status.OPTIMAL) {
          least = Math.min(least, 1e-9 * (System.nanoTime() - started));
        }
      }
    }
    return least;
  }
}
