package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.format.ProblemFiles;
import io.qpivot.internal.convex.textbook.ShortForm;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The published answers of Wolfe (1959), Martos (1969), Rapcsák (2007) and Malozemov (2014). */
class WorkedExamplesTest {
  private static final String FREE = "var a; var b;";
  private static final String PAIR = "var a >= 0; var b >= 0;";
  private static final String TRIPLE = PAIR + "var c >= 0;";
  private static final String SECOND =
      FREE
          + "minimize f: 3*a^2 + b*(b - 2*a) + 3*b - 4*a;"
          + "first: a + 3 >= 3*b; second: 2*b - a >= 1;";

  @TempDir private Path folder = Path.of("");
  private final List<String> steps = new ArrayList<>();

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("example.mod"), text);
  }

  private Solution optimum(Method method, String text, double objective, double... x)
      throws IOException {
    try (Solver solver = new Solver(Settings.defaults().withMethod(method).withTrace(steps::add))) {
      Solution solution = solver.solve(ProblemFiles.readForm(file(text)));
      assertThat(solution.status()).as(text).isEqualTo(Status.OPTIMAL);
      assertThat(solution.objective()).isCloseTo(objective, within(1e-9));
      assertClose(solution.x(), x);
      return solution;
    }
  }

  private static void assertClose(double[] found, double... expected) {
    assertThat(found).containsExactly(expected, within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(names = {"PIVOT", "LEMKE", "WOLFE", "ENUMERATE"})
  void wolfe(Method method) throws IOException {
    String rest = TRIPLE + "minimize f: k*(a - 2*c) + 0.5*(a*a + b*b + c*c); r: a + c = 1 + b;";
    optimum(method, "param k := 1;" + rest, -1.75, 0, 0.5, 1.5);
    optimum(method, "param k := 1/4;" + rest, -1. / 64, 0.125, 0, 0.875);
  }

  @ParameterizedTest
  @EnumSource(names = {"PIVOT", "LEMKE", "WOLFE", "ENUMERATE"})
  void malozemov(Method method) throws IOException {
    String first = FREE + "minimize f: (a - b)^2 + 2*b^2; p: 2*a - b >= 2; r: b - a = -1;";
    assertClose(optimum(method, first, 1, 1, 0).rowDuals(), 0, -2);
    assertClose(optimum(method, SECOND, 0.75, 2. / 3, 5. / 6).rowDuals(), 0, 5. / 3);
    String third =
        PAIR + "minimize f: a*(a - b - 3) + b*(b + 5); p: 2*a + b >= 0; r: 3*b - a >= -1;";
    Solution corner = optimum(method, third, -2, 1, 0);
    assertClose(corner.rowDuals(), 0, 1);
    assertClose(corner.boundDuals(), 0, 1);
    String bowl = FREE + "minimize f: a*(a + b) + 2*b^2";
    optimum(method, bowl + "+ 3*abs(1 - a - b);", 0.875, 0.75, 0.25);
    optimum(method, bowl + "- 3*abs(1 - a - b);", -39. / 7, -9. / 7, -3. / 7);
    assertThat(steps).contains("piece {abs1 >= 0}: at best -5.57143");
  }

  @ParameterizedTest
  @EnumSource(names = {"PIVOT", "LEMKE", "WOLFE", "ENUMERATE"})
  void rapcsak(Method method) throws IOException {
    String sales = FREE + "maximize f: a*(8 - 2*a + b) + b*(3 - b); budget: 3*a + b = 10;";
    assertClose(optimum(method, sales, 841. / 56, 69. / 28, 73. / 28).rowDuals(), 0.25);
    String length = "minimize f: a*a + b*b;";
    assertClose(optimum(method, PAIR + length + "r: a + b >= 4;", 8, 2, 2).rowDuals(), 4);
    optimum(method, FREE + length + "r: a + 3*b = 5;", 2.5, 0.5, 1.5);
    String stocks =
        TRIPLE
            + "minimize f: (20*a^2 + 8*b^2 + 18*c^2 + 10*a*b + 4*a*c + 6*b*c)/100;"
            + "gain: 14*a + 11*b + 10*c >= 12000; money: a + b + c = 1000;";
    optimum(method, stocks, 1580000. / 21, 8000. / 21, 10000. / 21, 3000. / 21);
    String ratio =
        PAIR
            + "minimize f: (2 - 2*a + b)/(4 + a + 3*b);"
            + "p: b - a <= 4; r: 2*a + b <= 14; s: b <= 6;";
    assertClose(optimum(method, ratio, -12. / 11, 7, 0).rowDuals(), 0, -5. / 121, 0);
  }

  @Test
  void rapcsakWithIndefiniteHessians() throws IOException {
    optimum(Method.AUTO, PAIR + "maximize f: a*b; r: 4*a + b <= 8;", 4, 1, 4);
    String plane = " f: a*(b + c) + b*c; r: a + b + c = 3;";
    assertClose(optimum(Method.AUTO, FREE + "var c; maximize" + plane, 3, 1, 1, 1).rowDuals(), 2);
    Problem falling = ProblemFiles.read(file(FREE + "var c; minimize" + plane));
    assertThat(Solver.solveOnce(falling).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void aConcaveBoxIsLeastAtAVertexAndNotAtItsCentre() throws IOException {
    String box = "var a >= 0, <= 1; var b >= 0, <= 1; var c >= 0, <= 1; var d >= 0, <= 1;";
    String dome = "minimize f: a*(1 - a) + b*(1 - b) + c*(1 - c) + d*(1 - d) - 1;";
    try (Solver solver = new Solver(Settings.defaults().withNonconvex(Nonconvex.GLOBAL))) {
      Solution vertex = solver.solve(ProblemFiles.read(file(box + dome)));
      assertThat(vertex.status()).isEqualTo(Status.OPTIMAL);
      assertThat(vertex.objective()).isCloseTo(-1, within(1e-9));
      assertThat(vertex.x()).containsAnyOf(0, 1);
    }
  }

  @Test
  void martos() throws IOException {
    String objective = TRIPLE + "minimize f: -a*(a/2 + 2*b + 7*c)";
    optimum(Method.AUTO, objective + "; p: 2*a + b + c = 16; r: b + 2*c = 12;", -222.5, 5, 0, 6);
    String text = objective + "- 50*a; p: 2*a + b + c <= 16; r: b + 2*c <= 12;";
    optimum(Method.AUTO, text, -486, 6, 0, 4);
    steps.clear();
    optimum(Method.FRANK_WOLFE_CLASSICAL, text, -486, 6, 0, 4);
    assertThat(steps)
        .containsSubsequence(
            "x = (2, 12, 0), s = (8, 0, 0), alpha = 408, beta = -156, f = -150",
            "x = (8, 0, 0), s = (5, 0, 6), alpha = 162, beta = 81, f = -432",
            "x = (6, 0, 4), alpha = 0, f = -486");
  }

  @Test
  void theShortFormTakesFourPivotsOnWolfesExample() throws IOException {
    String text = TRIPLE + "minimize f: a - 2*c + (a*a + b*b + c*c)/2; r: a - b + c = 1;";
    optimum(Method.WOLFE, text, -1.75, 0, 0.5, 1.5);
    assertThat(steps)
        .map(step -> step.replaceAll(".*: (enters .*; leaves [^;]*);.*", "$1"))
        .containsExactly(
            "enters a; leaves w[row r]",
            "enters c; leaves a",
            "enters v[a]; leaves v[b]",
            "enters b; leaves z[c]");
  }

  @Test
  void enumerationRejectsTwoSetsAndAcceptsTheThird() throws IOException {
    optimum(Method.ENUMERATE, SECOND, 0.75, 2. / 3, 5. / 6);
    assertThat(steps)
        .containsExactly(
            "active set {}: x = (0.25, -1.25); violates row second",
            "active set {row first}: x = (0.886364, 1.29545); the multiplier of row first has the wrong"
                + " sign",
            "active set {row second}: x = (0.666667, 0.833333); accepted");
  }

  @Test
  void theShortFormStallsOnMartosNonconvexExample() throws IOException {
    String text =
        TRIPLE + "minimize f: -a*(a/2 + 2*b + 7*c); p: 2*a + b + c = 16; r: b + 2*c = 12;";
    Problem problem = ProblemFiles.read(file(text));
    Verdict stalled =
        ShortForm.solve(
            new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9),
            new Budget(60, 100, null, null));
    assertThat(stalled.status()).isEqualTo(Status.INACCURATE);
    assertClose(stalled.evaluation().x(), 2, 12, 0);
    assertThat(stalled.evaluation().objective()).isCloseTo(-50, within(1e-9));
  }
}
