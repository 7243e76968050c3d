package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.io.IOException;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothStructuresTest {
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

  @Test
  void theGravelBoxHasDuffinsWeights() throws IOException {
    SmoothSolution solution =
        Models.solve(
            "var a >= 0 := 0; var b >= 0; var c >= 0; minimize f: 40/(a*b*c) + 40*b*c + 20*a*c + 10*a*b;");
    assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
    assertThat(solution.point().x()).containsExactly(new double[] {2, 1, 0.5}, within(1e-9));
    assertThat(solution.dualWeights().get(0))
        .containsExactly(new double[] {0.4, 0.2, 0.2, 0.2}, within(1e-9));
    assertThat(solution.dualBound().orElseThrow()).isCloseTo(100, within(1e-7));
  }

  @Test
  void aMonomialIsMaximisedWithItsShadowPrice() throws IOException {
    SmoothSolution solution =
        Models.solve("var k >= 0; var l >= 0; maximize f: 1 + k^0.25*l^0.75; c: 4*k + l <= 8;");
    double output = Math.pow(0.5, 0.25) * Math.pow(6, 0.75);
    assertThat(solution.method()).isEqualTo(SmoothMethod.GEOMETRIC);
    assertThat(solution.point().rowDuals()[0]).isCloseTo(output / 8, within(1e-9));
    assertThat(solution.dualBound().orElseThrow()).isCloseTo(1 + output, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({"x*y >= x", "x*y <= 1"})
  void logarithmsLoseNoOptimumAtZero(String row) throws IOException {
    Models.assertSolved(Models.solve("var x >= 0; var y >= 0; minimize f: y; c: " + row + ";"), 0);
  }
}
