package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.format.ProblemFiles;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Direction;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Matrix;
import io.qpivot.model.NamedBuilder;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.model.VariableKind;
import io.qpivot.result.Status;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.testing.DenseProblem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with integer and semi-continuous variables, against enumeration and known answers. */
class IntegerProblemsTest {
  private static final int PROBLEMS = Integer.getInteger("qpivot.problems", 400);
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static Solution solve(Problem problem, Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(problem);
    }
  }

  /** Small whole data, in which up to five variables are of a random kind. */
  private static Problem random(int seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    DenseProblem data = new DenseProblem(2 + random.nextInt(6), random.nextInt(5));
    for (int rank = random.nextBoolean() ? 0 : random.nextInt(data.n + 2); rank > 0; rank--) {
      data.addSquare(random.ints(data.n, -2, 3).asDoubleStream().toArray());
    }
    for (int index = 0; index < data.n + data.m; index++) {
      boolean row = index >= data.n;
      data.lower[index] = random.nextInt(-6, 4) / 2.0;
      data.upper[index] =
          row && random.nextBoolean()
              ? NONE
              : data.lower[index] + random.nextInt(row ? 0 : 1, 8) / 2.0;
      if (row) {
        data.rows[index - data.n] = random.ints(data.n, -3, 4).asDoubleStream().toArray();
      } else {
        data.costs[index] = random.nextInt(-9, 10) * (seed % 2 == 0 ? 1 : random.nextDouble());
      }
    }
    VariableKind[] kinds = new VariableKind[data.n];
    Arrays.setAll(kinds, j -> VariableKind.values()[j == 0 ? 1 : j < 5 ? random.nextInt(5) : 0]);
    boolean maximise = seed % 3 == 0;
    data.scaleObjective(maximise ? -1 : 1);
    return data.build().toBuilder()
        .sense(maximise ? Sense.MAXIMIZE : Sense.MINIMIZE)
        .constant(seed % 5 / 2.0)
        .kinds(j -> kinds[j])
        .build();
  }

  /** The least objective, as a minimisation, over all choices for the variables from one on. */
  private static double enumerate(Problem problem, int variable, double[] lower, double[] upper) {
    if (variable == lower.length) {
      Solution found = Solver.solveOnce(problem.relaxed().toBuilder().bounds(lower, upper).build());
      assertThat(found.status()).isIn(Status.OPTIMAL, Status.INFEASIBLE);
      return found.status() == Status.OPTIMAL ? signOf(problem) * found.objective() : NONE;
    }
    double least = NONE;
    for (double[] piece : piecesOf(problem, variable)) {
      lower[variable] = piece[0];
      upper[variable] = piece[1];
      least = Math.min(least, enumerate(problem, variable + 1, lower, upper));
    }
    return least;
  }

  private static List<double[]> piecesOf(Problem problem, int variable) {
    double low = problem.lower()[variable];
    double high = problem.upper()[variable];
    List<double[]> pieces = new ArrayList<>();
    if (problem.kind(variable).isWhole()) {
      IntStream.rangeClosed((int) Math.ceil(low), (int) Math.floor(high))
          .forEach(value -> pieces.add(new double[] {value, value}));
    } else {
      pieces.add(new double[] {low, high});
    }
    if (problem.kind(variable).isSemi()) {
      pieces.add(new double[2]);
    }
    return pieces;
  }

  private static int signOf(Problem problem) {
    return problem.sense() == Sense.MINIMIZE ? 1 : -1;
  }

  @Test
  void smallProblemsAgreeWithEnumeration() {
    int feasible = 0;
    for (int seed = 0; seed < PROBLEMS; seed++) {
      Problem problem = random(seed);
      int n = problem.variableCount();
      double least = enumerate(problem, 0, new double[n], new double[n]);
      Solution found = solve(problem, Settings.defaults().withGlobalGap(1e-7));
      assertThat(found.status())
          .as("seed %s: %s", seed, found)
          .isEqualTo(least == NONE ? Status.INFEASIBLE : Status.OPTIMAL);
      if (least < NONE) {
        feasible++;
        double error = 1e-6 * (1 + Math.abs(least));
        assertThat(signOf(problem) * found.objective())
            .as("seed %s", seed)
            .isCloseTo(least, within(error));
        assertThat(signOf(problem) * found.bound().orElseThrow())
            .isBetween(least - error, least + error);
        for (int j = 0; j < n; j++) {
          double value = found.x()[j];
          assertThat(piecesOf(problem, j))
              .anyMatch(piece -> piece[0] <= value && value <= piece[1]);
        }
      }
    }
    assertThat(feasible).isBetween(PROBLEMS / 4, PROBLEMS - 1);
  }

  private static Problem knapsack() {
    Random random = new Random(1);
    double[] weights = random.doubles(22, 10, 20).toArray();
    return Problem.builder(weights.length)
        .sense(Sense.MAXIMIZE)
        .costs(Arrays.stream(weights).map(weight -> weight + 3 + random.nextDouble()).toArray())
        .rows(Matrix.dense(new double[][] {weights}), new double[] {0}, new double[] {150})
        .kinds(j -> VariableKind.BINARY)
        .build();
  }

  @Test
  void aLimitLeavesTheBestPointAndATrueBound() {
    Solution whole = Solver.solveOnce(knapsack());
    int withPoint = 0;
    for (long limit = 0; limit < whole.iterations(); limit += 1 + limit / 2) {
      Solution found = solve(knapsack(), Settings.defaults().withIterationLimit(limit));
      assertThat(found.bound().orElseThrow()).isGreaterThanOrEqualTo(whole.objective());
      if (Double.isFinite(found.globalGap().orElseThrow())) {
        withPoint++;
        assertThat(found.x()).containsOnly(0, 1);
        assertThat(found.rowValues()[0]).isLessThanOrEqualTo(150);
      } else {
        assertThat(found.message()).contains("before any allowed point");
      }
      assertThat(found.status()).isIn(Status.LIMIT_REACHED, Status.OPTIMAL);
    }
    assertThat(withPoint).isPositive();
  }

  @Test
  void aTinyFractionOpensNoLargeGate() {
    Problem problem =
        Problem.named()
            .variable("open", VariableKind.BINARY, 0, 1)
            .variable("flow", 1, NONE)
            .linear(100, "open")
            .row("gate", -NONE, Map.of("flow", 1, "open", -1e9), 0)
            .build();
    assertThat(Solver.solveOnce(problem).objective()).isEqualTo(100);
  }

  private static NamedBuilder twoFreeIntegers() {
    return Problem.named()
        .variable("x", VariableKind.INTEGER, -NONE, NONE)
        .variable("y", VariableKind.INTEGER, -NONE, NONE);
  }

  @Test
  void anUnboundedRelaxationNeedsAPoint() {
    Solution odd =
        Solver.solveOnce(
            twoFreeIntegers().linear(-1, "x").row("r", 1, Map.of("x", 2, "y", -2), 1).build());
    assertThat(odd.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(odd.infeasibilityCertificate()).isEmpty();
    Solution even =
        Solver.solveOnce(
            twoFreeIntegers().linear(-1, "x").row("r", 1, Map.of("x", 3, "y", -2), 1).build());
    assertThat(even.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(3 * even.value("x") - 2 * even.value("y")).isEqualTo(1);
    assertThat(even.value("x") % 1).isZero();
  }

  @Test
  @Timeout(60)
  void aSearchWithoutEndIsGivenUp() {
    Problem strip =
        twoFreeIntegers()
            .row("low", 0.25, Map.of("x", 1, "y", -1), NONE)
            .row("high", -NONE, Map.of("x", 1, "y", -1), 0.75)
            .build();
    assertThat(Solver.solveOnce(strip).status()).isIn(Status.INACCURATE, Status.INFEASIBLE);
  }

  @Test
  void whatTakesOnlyContinuousVariablesSaysSo() {
    Problem problem = knapsack();
    int n = problem.variableCount();
    assertThatThrownBy(() -> new Solver().trace(problem, Direction.none()))
        .hasMessageContaining("continuous");
    assertThatThrownBy(() -> SmoothProblem.of(problem)).hasMessageContaining("continuous");
    assertThatThrownBy(() -> new FractionalProblem(problem, new double[n], 1))
        .hasMessageContaining("continuous");
    assertThatThrownBy(
            () ->
                new AbsoluteProblem(
                    problem, new double[1], Matrix.dense(1, n, new double[n]), new double[1]))
        .hasMessageContaining("continuous");
    assertThatThrownBy(() -> Solver.solveOnce(twoFreeIntegers().quadratic(1, "x", "y").build()))
        .hasMessageContaining("convex objective");
  }

  @ParameterizedTest
  @ValueSource(strings = {"p.mps", "p.lp"})
  void filesKeepEveryDomain(String name, @TempDir Path folder) throws IOException {
    Problem unlimited =
        twoFreeIntegers()
            .variable("up", VariableKind.INTEGER, 0, NONE)
            .variable("semi", VariableKind.SEMI_CONTINUOUS, 2, NONE)
            .variable("short", VariableKind.SEMI_INTEGER, -NONE, -3)
            .build();
    for (int seed = 0; seed < 60; seed++) {
      Problem problem = seed == 0 ? unlimited : random(seed);
      ProblemFiles.write(problem, folder.resolve(name));
      Problem read = ProblemFiles.read(folder.resolve(name));
      assertThat(read.lower()).isEqualTo(problem.lower());
      assertThat(read.upper()).isEqualTo(problem.upper());
      for (int j = 0; j < problem.variableCount(); j++) {
        assertThat(read.kind(j).isWhole()).isEqualTo(problem.kind(j).isWhole());
        assertThat(read.kind(j).isSemi()).isEqualTo(problem.kind(j).isSemi());
      }
    }
  }

  @Test
  void aModelDeclaresEachKind(@TempDir Path folder) throws IOException {
    String variables =
        "var a integer >= 0; var b binary; var c in {0} union interval [2, 5]; var d integer, in {0} union [2.5, 9];";
    Path file =
        Files.writeString(
            folder.resolve("m.mod"),
            variables + "minimize f: (a - 1.7)^2 + (b - 3)^2 + (c - 0.9)^2 + (d - 1.6)^2;");
    assertThat(Solver.solveOnce(ProblemFiles.read(file)).x()).containsExactly(2, 1, 0, 3);
    assertThat(Solver.solveOnce(ProblemFiles.readRelaxed(file)).x())
        .containsExactly(new double[] {1.7, 1, 0.9, 1.6}, within(1e-12));
    Files.writeString(file, variables + "minimize f: exp(a);");
    assertThatThrownBy(() -> ProblemFiles.readForm(file))
        .hasMessageContaining("linear or quadratic");
    assertThatThrownBy(() -> ProblemFiles.readModel(file))
        .hasMessageContaining("linear or quadratic");
  }

  @Test
  void storedFormsKeepKindsAndSearches() throws IOException, ClassNotFoundException {
    assertThat(((Problem) stored(knapsack())).kind(3)).isEqualTo(VariableKind.BINARY);
    Solution none =
        Solver.solveOnce(twoFreeIntegers().row("r", 1, Map.of("x", 2, "y", -2), 1).build());
    assertThat(((Solution) stored(none)).status()).isEqualTo(Status.INFEASIBLE);
  }

  private static Object stored(Object value) throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }
}
