package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Units, an unrelated variable and idle bounds change neither the status nor the solution. */
class SmoothMetamorphicTest {
  private static final int COUNT = Integer.getInteger("qpivot.metamorphic", 200);
  private static final int FIRST_SEED = Integer.getInteger("qpivot.seed", 0);

  /** A planted model in disguise, whose variable j is the planted one times units[j]. */
  private record Disguise(PlantedModel planted, double[] units, String text) {
    static Disguise of(int seed) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      PlantedModel.Kind[] kinds = PlantedModel.Kind.values();
      PlantedModel planted = new PlantedModel(kinds[seed % kinds.length], random);
      double[] units = DoubleStream.generate(() -> factor(random)).limit(planted.n).toArray();
      StringBuilder text = new StringBuilder();
      for (int j = 0; j < units.length; j++) {
        // A bound would make a limit attained, and a geometric program's lower one is its domain.
        double far =
            random.nextInt(3) > 0 || planted.kind == PlantedModel.Kind.NOT_ATTAINED
                ? Double.POSITIVE_INFINITY
                : Math.min(1e19, Math.max(1, units[j]) * Math.pow(10, random.nextInt(7, 20)));
        text.append("var x" + j)
            .append(limit(" >= ", Math.max(-far, units[j] * planted.lower[j])))
            .append(limit(" <= ", Math.min(far, units[j] * planted.upper[j])))
            .append(limit(" := ", units[j] * planted.start[j]))
            .append(";\n");
      }
      double large = Math.pow(10, random.nextInt(6, 13));
      int unrelated = random.nextInt(4);
      text.append(unrelated == 0 ? "" : "var u >= 0 <= " + large + ";\n");
      String extra =
          List.of("", " - 0.01*u", " + (u - " + large / 2 + ")^2", " + u").get(unrelated);
      text.append("minimize f: " + factor(random) + "*(" + planted.objective + ")" + extra + ";\n");
      int i = 0;
      for (PlantedModel.Row row : planted.rows) {
        double factor = factor(random);
        String relation =
            row.lower() == row.upper()
                ? limit(" = ", factor * row.lower())
                : limit(" >= ", factor * row.lower()) + limit(" <= ", factor * row.upper());
        text.append("c" + i++ + ": " + factor + "*(" + row.body() + ")" + relation + ";\n");
      }
      String whole = text.toString();
      for (int j = 0; j < units.length; j++) {
        whole = whole.replace("#" + j, "(x" + j + "/" + units[j] + ")");
      }
      return new Disguise(planted, units, whole);
    }

    private static double factor(Random random) {
      return random.nextBoolean() ? 1 : Math.pow(10, random.nextInt(-8, 9));
    }

    private static String limit(String relation, double value) {
      return Double.isFinite(value) ? relation + value : "";
    }

    /** A model that is not proven convex in every disguise may be a local optimum instead. */
    boolean isRight(SmoothSolution solution) {
      if (planted.status() == Status.INFEASIBLE || planted.status() == Status.INACCURATE) {
        return solution.status() == planted.status();
      }
      boolean claims =
          solution.status() == Status.LOCAL_OPTIMUM || solution.status() == planted.status();
      return claims
          && IntStream.range(0, units.length)
              .allMatch(j -> Math.abs(solution.x()[j] / units[j] - planted.x[j]) <= 1e-4);
    }
  }

  @Test
  void noStatusIsFalseAndHardlyAnyIsMissed() throws IOException {
    List<String> wrong = new ArrayList<>();
    List<String> missed = new ArrayList<>();
    for (int seed = FIRST_SEED; seed < FIRST_SEED + COUNT; seed++) {
      Disguise disguise = Disguise.of(seed);
      SmoothSolution solution = Models.solve(disguise.text);
      if (!disguise.isRight(solution)) {
        (solution.status() == Status.INACCURATE ? missed : wrong)
            .add(
                "seed "
                    + seed
                    + ": "
                    + solution
                    + " at "
                    + Arrays.toString(solution.x())
                    + " for "
                    + Arrays.toString(disguise.planted.x)
                    + "\n"
                    + disguise.text);
      }
    }
    System.out.printf(
        "%d smooth problems: %d false, %d inaccurate%n", COUNT, wrong.size(), missed.size());
    if (Boolean.getBoolean("v")) {
      wrong.forEach(s -> System.out.println("WRONG " + s));
      missed.forEach(s -> System.out.println("MISSED " + s));
    }
    assertThat(wrong).isEmpty();
    assertThat(missed).hasSizeLessThanOrEqualTo(COUNT / 1000);
  }
}
