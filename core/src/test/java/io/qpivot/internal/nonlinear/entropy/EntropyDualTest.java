package io.qpivot.internal.nonlinear.entropy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.calculus.EntropyProgram;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.smooth.SmoothProblem;
import io.qpivot.smooth.SmoothSolution;
import io.qpivot.smooth.SmoothSolver;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EntropyDualTest {
  @Test
  void theLoadedDieIsExponential() throws IOException {
    SmoothSolution solution =
        Models.solve(
            """
            var a; var b; var c; maximize f: -a*log(a) - b*(log(b) - 1) - b - log(c)*c;
            total: a + b + c = 1; mean: b + 2*c >= 10/7; idle: 0.01 <= a <= 0.9;
            """);
    assertThat(solution.method()).isEqualTo(SmoothMethod.ENTROPY);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x())
        .containsExactly(new double[] {1 / 7.0, 2 / 7.0, 4 / 7.0}, within(1e-10));
    assertThat(solution.point().rowDuals()[1]).isCloseTo(-Math.log(2), within(1e-9));
  }

  @Test
  void entropyCopesWithForcedZerosBoundsAndConflicts() throws IOException {
    String start =
        "var a >= 0; var b >= 0; var c >= 0 <= 0.25; minimize f: a*log(a) + b*log(b) + c*log(c); s: a + b + c = 1;";
    Models.assertSolved(Models.solve(start + "t: a + b = 1;"), -Math.log(2));
    Models.assertSolved(Models.solve(start), 0.75 * Math.log(0.375) + 0.25 * Math.log(0.25));
    assertThat(Models.solve(start + "t: a + 2*b = 3;").status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void entriesThatTheRowsForceToZeroVanishInFewSteps() throws IOException {
    SmoothSolution solution =
        Models.solve(
            """
            var a; var b; var c; minimize f: a*log(a) + b*log(b) + c*log(c);
            total: a + b + c = 1; view: 2*a + 3*b + c = 1;
            """);
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()).containsExactly(new double[] {0, 0, 1}, within(1e-9));
    // Whole steps alone would take ln(1e9), over twenty.
    assertThat(solution.iterations()).isLessThan(16);
  }

  @Test
  void aDenseRowMayForceZerosToo() {
    double[] limits = {1, 0, 1.25};
    Matrix rows = Matrix.dense(new double[][] {{1, 1, 1, 1}, {1, 3, 0, 0}, {-3, 2, 1, 2}});
    Problem linear = Problem.builder(4).rows(rows, limits, limits).build();
    SmoothSolution solution =
        SmoothSolver.solveOnce(SmoothProblem.entropy(linear, new double[] {1, 1, 1, 1}));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.x()).containsExactly(new double[] {0, 0, 0.75, 0.25}, within(1e-9));
    assertThat(solution.iterations()).isLessThan(16);
  }

  @ParameterizedTest
  @CsvSource({"100000, 300, 4", "2000, 20, 20"})
  void entropyFindsPlantedMultipliers(int n, int m, int perColumn) {
    Random random = new Random(n);
    double[] y = random.doubles(m, -1, 1).toArray();
    double[] prior = random.doubles(n, 0.5 / n, 2.0 / n).toArray();
    double[] limits = new double[m];
    MatrixEntries entries = new MatrixEntries();
    for (int j = 0; j < n; j++) {
      int[] rows = random.ints(perColumn, 0, m).toArray();
      double[] values = random.doubles(perColumn, -1, 1).toArray();
      double x =
          prior[j]
              * Math.exp(
                  IntStream.range(0, perColumn).mapToDouble(k -> values[k] * y[rows[k]]).sum() - 1);
      for (int k = 0; k < perColumn; k++) {
        entries.add(rows[k], j, values[k]);
        limits[rows[k]] += values[k] * x;
      }
    }
    Problem linear = Problem.builder(n).rows(entries.toMatrix(m, n), limits, limits).build();
    SmoothSolution solution = new SmoothSolver().solve(SmoothProblem.entropy(linear, prior));
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().rowDuals()).containsExactly(y, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"a*log(a) + b", "a*log(a) + (b + 1)*log(b + 1)", "a*log(a) - b*log(b)"})
  void recognisesNoOtherObjective(String objective) throws IOException {
    assertThat(EntropyProgram.of(Models.program("var a; var b; minimize f: " + objective + ";")))
        .isNull();
  }
}
