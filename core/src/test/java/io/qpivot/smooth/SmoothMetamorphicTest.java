package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.qpivot.Settings;
import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Units, an unrelated variable and idle bounds change neither the status nor the solution. */
class SmoothMetamorphicTest {
  private static final int COUNT = Integer.getInteger("qpivot.problems", 260);
  private static final int FIRST_SEED = Integer.getInteger("qpivot.firstSeed", 0);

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
      int unrelated = planted.kind == PlantedModel.Kind.EQUATIONS ? 0 : random.nextInt(4);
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
      if (planted.kind != PlantedModel.Kind.NOT_ATTAINED && random.nextInt(3) == 0) {
        double none = Math.pow(10, random.nextInt(13, 20));
        text.append("idle: #0 + #1" + (unrelated == 0 ? "" : " + u") + " <= " + none + ";\n");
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

  /** The problems that a method does not get right, by the status that it gives them. */
  private static Map<Status, List<String>> faultsOf(
      SmoothMethod method, int count, Settings settings) {
    Map<Status, List<String>> faults = new EnumMap<>(Status.class);
    for (int seed = FIRST_SEED; seed < FIRST_SEED + count; seed++) {
      Disguise disguise = Disguise.of(seed);
      SmoothSolution solution =
          assertDoesNotThrow(
              () ->
                  new SmoothSolver(settings)
                      .solve(Models.problem(disguise.text), method, LineSearch.AUTO),
              disguise.text);
      if (!disguise.isRight(solution)) {
        faults
            .computeIfAbsent(solution.status(), status -> new ArrayList<>())
            .add(
                "%nseed %d: %s at %s for %s%n%s"
                    .formatted(
                        seed,
                        solution,
                        Arrays.toString(solution.x()),
                        Arrays.toString(disguise.planted.x),
                        disguise.text));
      }
    }
    return faults;
  }

  @Test
  void noStatusIsFalseAndHardlyAnyIsMissed() {
    Map<Status, List<String>> faults = faultsOf(SmoothMethod.AUTO, COUNT, Settings.defaults());
    List<String> missed = Objects.requireNonNullElse(faults.remove(Status.INACCURATE), List.of());
    System.out.printf("%d smooth problems: %d inaccurate%n", COUNT, missed.size());
    assertThat(faults).isEmpty();
    assertThat(missed).hasSizeLessThanOrEqualTo(COUNT / 1000);
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"AUTO", "ENTROPY", "GEOMETRIC"})
  void aNamedMethodMakesNoFalseClaimAndSolvesMost(SmoothMethod method) {
    int count = COUNT / 20;
    Map<Status, List<String>> faults =
        faultsOf(method, count, Settings.defaults().withIterationLimit(400));
    assertThat(faults.keySet())
        .as(faults.toString())
        .isSubsetOf(Status.INACCURATE, Status.LIMIT_REACHED);
    assertThat(faults.values().stream().flatMap(List::stream))
        .hasSizeLessThanOrEqualTo(count * 3 / 4);
  }
}
