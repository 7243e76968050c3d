package io.qpivot.internal.verify.smooth;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.internal.calculus.EntropyProgram;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.calculus.geometric.GeometricProgram;
import io.qpivot.internal.portfolio.Outcome;
import io.qpivot.internal.support.Budget;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hands the verifier answers that no method gave, most of them wrong. */
class SmoothVerifierTest {
  private static final double TOLERANCE = 1e-9;

  private record Engine(Budget budget) implements Subproblems {
    @Override
    public Outcome decide(Problem problem) {
      Solution solution = Solver.solveOnce(problem);
      return new Outcome(solution.status(), solution.infeasibilityCertificate(), solution.ray());
    }
  }

  private final Subproblems engine = new Engine(Budget.unlimited());

  private static double[] numbers(String text) {
    return Stream.of(text.split(" "))
        .filter(word -> !word.equals("-"))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private SmoothVerdict certify(String model, String x, String y) throws IOException {
    return SmoothVerifier.of(Models.program(model), TOLERANCE, engine)
        .certify(numbers(x), numbers(y));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OPTIMAL | 1 1 | 2 | var x; var y; minimize f: x^2 + y^2; c: x + y >= 2;
          OPTIMAL | 1e8 1e-8 | 2 | var x; var y; minimize f: (x/1e8)^2 + (1e8*y)^2; c: x/1e8 + 1e8*y >= 2;
          OPTIMAL | 3 3 | - | var x; var y; minimize f: (x - y)^2;
          OPTIMAL | 0 | - | var x >= 0 <= 1e19; minimize f: exp(x);
          LOCAL_OPTIMUM | -1 0 | -0.5 | var x; var y; minimize f: x; c: x^2 + y^2 = 1;
          LOCAL_OPTIMUM | 0 0 | - | var x >= 0; var y >= 0; minimize f: 1e-8*x*y;
          """)
  void acceptsRightAnswers(Status status, String x, String y, String model) throws IOException {
    assertThat(certify(model, x, y).status()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # A wrong point, a wrong multiplier, one of the wrong sign, one on an idle row, and no number.
          UNMET | 1.00001 0.99999 | 2 | var x; var y; minimize f: x^2 + y^2; c: x + y >= 2;
          UNMET | 1 1 | 2.00001 | var x; var y; minimize f: x^2 + y^2; c: x + y >= 2;
          UNMET | 1 1 | 2 | var x; var y; minimize f: x^2 + y^2; c: x + y <= 2;
          UNMET | 2 2 | 4 | var x; var y; minimize f: x^2 + y^2; c: x + y >= 2;
          UNMET | 1 1 | NaN | var x; var y; minimize f: x^2 + y^2; c: x + y >= 2;
          UNMET | NaN 1 | 2 | var x; var y; minimize f: x^2 + y^2; c: x + y >= 2;
          # Outside a bound or a domain.
          UNMET | -1e-12 | - | var x >= 0; minimize f: exp(x);
          UNMET | -1 | - | var x; minimize f: x + log(x);
          # A large variable, cost or bound excuses nothing else, and a small unit hides nothing.
          UNMET | 0.6 0.39 1e12 | 0 | var a <= 0.6; var b <= 0.39; var u <= 1e12; minimize f: exp(-a - b) - u; c: a + b = 1;
          UNMET | 1.001 0 | - | var x; var u >= 0; minimize f: (x - 1)^2 + 1e15*u;
          UNMET | 0 | - | var x >= -1e19 <= 1e19; minimize f: 1e-20*exp(x);
          UNMET | 0 | - | var x; minimize f: (x/1e12 - 1)^2;
          # Saddles and a maximum, in mixed units and on limits without a multiplier.
          STATIONARY | 0 0 | - | var w; var d; minimize f: w^2 - 1e-16*d^2;
          STATIONARY | 0 0 | - | var w; var d; minimize f: w^2 + 1e-14*d^2 + 3e-7*w*d;
          STATIONARY | 0 2e6 | 2.5e-7 | var y >= 0; var z >= 0; minimize f: z; c: y^2 + z^2 >= 4e12;
          STATIONARY | 1e-8 1e8 | 1 | var x; var y; minimize f: x*y; c: 1e8*x + 1e-8*y = 2;
          STATIONARY | 0 0 0 | - | var a >= 0; var b >= 0; var c >= 0; minimize f: 1e8*a*b + 1e8*a*c - 1e-8*b*c;
          # Small residuals far from any optimum.
          SLOPE_LEFT | 1e6 1e6 | - | var x; var y; minimize f: (x - y)^2 - 1e-4*x;
          SLOPE_LEFT | -20 -20 | - | var x; var y; minimize f: exp(x + y) + (x - y)^2;
          NOT_ATTAINED | -400 -400 | - | var x; var y; minimize f: exp(x + y) + (x - y)^2;
          """)
  void refusesWrongAnswers(Reason reason, String x, String y, String model) throws IOException {
    SmoothVerdict verdict = certify(model, x, y);
    assertThat(verdict.status()).isEqualTo(Status.INACCURATE);
    assertThat(verdict.message()).isEqualTo(reason.message);
  }

  @Test
  void manyUnrelatedVariablesHideNoSlope() throws IOException {
    int n = 600;
    String model =
        IntStream.range(0, n).mapToObj(j -> "var x" + j + ";").collect(Collectors.joining())
            + "minimize f: (x0 - x1)^2 - 1e-4*x0"
            + IntStream.range(2, n).mapToObj(j -> " + x" + j + "^2").collect(Collectors.joining())
            + ";";
    assertThat(certify(model, "1e6 1e6" + " 0".repeat(n - 2), "-").message())
        .isEqualTo(Reason.SLOPE_LEFT.message);
  }

  @Test
  void anEntropyProgramIsCheckedOnItsOwnRows() throws IOException {
    Program program =
        Models.program("var p; var q; minimize f: p*log(p) + q*log(q); c: p + q = 1;");
    SmoothVerifier verifier =
        SmoothVerifier.of(Objects.requireNonNull(EntropyProgram.of(program)), TOLERANCE, engine);
    assertThat(verifier.certify(numbers("0.5 0.5"), new double[] {1 + Math.log(0.5)}).status())
        .isEqualTo(Status.OPTIMAL);
    assertThat(verifier.certify(numbers("0.4 0.4"), new double[] {1 + Math.log(0.4)}).status())
        .isEqualTo(Status.INACCURATE);
  }

  @Test
  void aGeometricProgramIsCheckedInItsOwnVariables() throws IOException {
    Program program = Models.program("var x >= 0; var y >= 0; minimize f: x + y; c: x*y >= 4;");
    SmoothVerifier verifier =
        SmoothVerifier.of(Objects.requireNonNull(GeometricProgram.of(program)), TOLERANCE, engine);
    assertThat(verifier.certify(numbers("2 2"), numbers("0.5")).status()).isEqualTo(Status.OPTIMAL);
    assertThat(verifier.certify(numbers("1 4"), numbers("0.5")).status())
        .isEqualTo(Status.INACCURATE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "true | a: x + y >= 1; b: x <= 0.6; c: y <= 0.39; d: u = 1e12;",
        "false | a: x + y >= 1; b: x <= 0.6; c: y <= 0.4; d: u = 1e12;",
        "false | a: x^2 + y^2 >= 1; b: x = 0;"
      })
  void onlyLinearRowsProveAConflict(boolean conflicts, String rows) throws IOException {
    Program program = Models.program("var x; var y; var u; minimize f: exp(x);" + rows);
    assertThat(SmoothVerifier.conflict(program, new double[3], TOLERANCE, engine) != null)
        .isEqualTo(conflicts);
  }

  @Test
  void aSpentBudgetEndsTheProofOfConvexity() throws IOException {
    int n = 200;
    Program program =
        Models.program(
            IntStream.range(0, n).mapToObj(j -> "var x" + j + ";").collect(Collectors.joining())
                + "minimize f: 0"
                + IntStream.range(0, n)
                    .mapToObj(j -> " + 2*x%d^2 + x%d*x%d".formatted(j, j, (j + 1) % n))
                    .collect(Collectors.joining())
                + ";");
    Engine spent = new Engine(new Budget(0, Long.MAX_VALUE, null, null));
    assertThat(SmoothVerifier.of(program, TOLERANCE, engine).isConvex()).isTrue();
    assertThat(
            SmoothVerifier.of(program, TOLERANCE, spent)
                .certify(new double[n], new double[0])
                .status())
        .isEqualTo(Status.LIMIT_REACHED);
  }
}
