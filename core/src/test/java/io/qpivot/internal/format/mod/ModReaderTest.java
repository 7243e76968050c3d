package io.qpivot.internal.format.mod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.expression.Form;
import io.qpivot.expression.Model;
import io.qpivot.expression.Model.Declaration;
import io.qpivot.format.FormatException;
import io.qpivot.format.ProblemFiles;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModReaderTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final String FULL =
      """
      param a >= 0, := 2^-1;  /* a half,
        over two lines */ param b default 4*a;
      var x >= -a <= 3 := 1;  var y "the second", >= 0;  var λ <= Infinity; # free
      maximize f: -(x - 2*y)**2/b + sqrt(9)*λ + 1;
      subject to both: 3*x + 1 <= y - x;
      s.t. range: 5 >= x + y + 1 >= -2;
      flipped: 4 <= λ;
      let λ := 7; solve; display x, y;
      """;

  @TempDir private Path folder = Path.of("");

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("m.MOD"), text);
  }

  private Form form(String objective) throws IOException {
    return ProblemFiles.readForm(file("var x; var y; minimize f: " + objective + ";"));
  }

  @Test
  void readsEveryKindOfStatement() throws IOException {
    assertThat(ProblemFiles.readModel(file(FULL)).variables())
        .containsExactly(
            new Declaration("x", -0.5, 3, 1),
            new Declaration("y", 0, NONE, 1),
            new Declaration("λ", -NONE, NONE, 7));
    Problem problem = ProblemFiles.read(file(FULL));
    assertThat(problem.sense()).isEqualTo(Sense.MAXIMIZE);
    assertThat(problem.hessian().get(0, 0)).isEqualTo(-1);
    assertThat(problem.hessian().get(0, 1)).isEqualTo(2);
    assertThat(problem.hessian().get(1, 1)).isEqualTo(-4);
    assertThat(problem.costs()).containsExactly(0, 0, 3);
    assertThat(problem.constant()).isEqualTo(1);
    assertThat(problem.rowNames()).containsExactly("both", "range", "flipped");
    assertThat(problem.rows().get(0, 0)).isEqualTo(4);
    assertThat(problem.rows().get(0, 1)).isEqualTo(-1);
    assertThat(problem.rowLower()).containsExactly(-NONE, -3, 4);
    assertThat(problem.rowUpper()).containsExactly(-1, 4, NONE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-2^2 + 2^3^2*x - -y/4/2 | linear | 1020.375",
        "(x + 1)^2 - x*x | linear | 5",
        "0.1*x^2 + 0.2*x^2 - 0.3*x^2 + y | linear | 3",
        "(x + y)^3 - x^3 - y^3 - 3*x*y*(x + y - 1) | quadratic | 18",
        "abs(x - y)^2 + x^0 | quadratic | 2",
        "abs(2*x - 2*y) - 2*abs(y - x) | linear | 0",
        "x*y - (abs(x - 3) - 4*abs(y + x))/2 | absolute_value | 15.5",
        "1 + x/(x + y) - 3*y/(2*x + 2*y) | linear_fractional | 0.5",
        "(y + 1)*(2*x)^-1 | linear_fractional | 1",
        "x + 1/y*3 | general | 3",
        "x*abs(y) | general | 6",
        "abs(x*y) | general | 6",
        "x^y | general | 8",
        "(x - 1)^1e300 | general | 1",
        "x^2*y + log(exp(x)) + sin(y)^2 + cos(y)^2 | general | 15"
      })
  void findsTheClassAndKeepsTheValue(String objective, String name, double value)
      throws IOException {
    Form form = form(objective);
    assertThat(form.name()).isEqualTo(name);
    assertThat(valueOf(form, 2, 3)).isCloseTo(value, within(1e-12));
  }

  private static double valueOf(Form form, double... x) {
    if (form instanceof Form.Absolute absolute) {
      AbsoluteProblem problem = absolute.problem();
      double value = valueOf(new Form.Quadratic(problem.base()), x);
      for (int k = 0; k < problem.terms().rows(); k++) {
        double inside = problem.terms().get(k, 0) * x[0] + problem.terms().get(k, 1) * x[1];
        value += problem.weights()[k] * Math.abs(inside - problem.targets()[k]);
      }
      return value;
    }
    if (form instanceof Form.Fractional fractional) {
      FractionalProblem problem = fractional.problem();
      double[] d = problem.denominator();
      return valueOf(new Form.Quadratic(problem.base()), x)
          / (d[0] * x[0] + d[1] * x[1] + problem.denominatorConstant());
    }
    if (form instanceof Form.General general) {
      return general.model().objective().valueAt(x);
    }
    Problem problem = ((Form.Quadratic) form).problem();
    double value = problem.constant();
    for (int i = 0; i < 2; i++) {
      double pull = problem.hessian().get(i, 0) * x[0] + problem.hessian().get(i, 1) * x[1];
      value += x[i] * (problem.costs()[i] + pull / 2);
    }
    return value;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "minimize f: 2 x; | :2:15: an operator is missing before 'x'",
        "minimize f: x + z; | :2:17: 'z' is not a declared var or param",
        "minimize f: (x + 1; | :2:19: expected ')', found ';'",
        "minimize f: x | :2:14: the file ends where ';' should follow",
        "minimize f: x/(2 - 2); | :2:14: division by zero",
        "minimize f: x/(x - x); | : the objective: it divides by zero",
        "minimize f: log(0)*x; | :2:13: this constant expression has no finite value",
        "minimize f: 1e200*x*1e200; | the objective: a coefficient is too large",
        "minimize f: Infinity*x; | Infinity can only be a bound",
        "minimize f: tan(x); | :2:13: 'tan' is not one of the functions",
        "minimize f: x²; | :2:14: '²' is not an operator",
        "minimize f: 1,5*x; | :2:13: '1,5' does not start a number",
        "minimize f: sum {i in 1..3} x; | :2:13: 'sum' needs sets and indexing",
        "var y{1..3}; | :2:6: sets and indexing are not supported",
        "set I; | :2:1: sets and indexing are not supported",
        "var y in {1, 2}; | :2:7: sets and indexing are not supported, except",
        "var x; | :2:5: 'x' is already declared on line 1",
        "var y >= x; | :2:10: a bound must not depend on a variable",
        "param p; | :2:8: param p has no value",
        "param p > 0 := 0; | :2:9: p is 0.0, which breaks this limit",
        "s.t. c: x < 1; | :2:11: a strict inequality",
        "s.t. c: 0 <= x >= 1; | :2:16: a two-sided constraint needs",
        "s.t. c: x >= 1e30; | :2:11: nothing can meet the limit",
        "s.t. c: x*x <= 1; | constraint c is not linear",
        "solve s.t. c: x <= 1; | :2:7: expected ';' to end solve",
        "minimize f: x; maximize g: x; | :2:16: this is a second objective",
        "minimize f: -1e300*abs(x - 1e19); | must be below 1e200",
        "var \033[1my; | :2:5: this is a terminal's colour code",
        "/* open | :2:1: this comment is never closed"
      })
  void errorsNameThePlaceAndTheCause(String statement, String message) {
    assertThatThrownBy(() -> ProblemFiles.read(file("var x;\n" + statement)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }

  @Test
  void nestingIsLimitedButLengthIsNot() throws IOException {
    assertThat(form("x" + " + x*2 - y".repeat(50_000) + "*1/1".repeat(50_000)).name())
        .isEqualTo("linear");
    assertThat(form("- ".repeat(50_000) + "x").name()).isEqualTo("linear");
    assertThat(form("1 - x/y*-abs(".repeat(100) + "x" + ")^2".repeat(100)).name())
        .isEqualTo("general");
    for (String deep : new String[] {"(".repeat(101) + "x" + ")".repeat(101), "x^".repeat(9999)}) {
      assertThatThrownBy(() -> form(deep)).hasMessageContaining("nested more than 100 levels");
    }
  }

  @Test
  void defaultStartsLieStrictlyInside() throws IOException {
    Model model =
        ProblemFiles.readModel(file("var a >= 1e18; var b <= 0; var c >= 1, <= 2; var d >= -1;"));
    assertThat(model.variables()).allMatch(v -> v.lower() < v.start() && v.start() < v.upper());
  }

  @Test
  void damagedTextEndsInAModelOrAFormatError() throws IOException {
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 1000; trial++) {
      StringBuilder text = new StringBuilder(FULL);
      int at = random.nextInt(FULL.length());
      int from = random.nextInt(FULL.length() - 6);
      text.replace(at, at + random.nextInt(4), FULL.substring(from, from + random.nextInt(6)));
      try {
        assertThat(ProblemFiles.readForm(file(text.toString())).name()).isNotEmpty();
      } catch (FormatException error) {
        assertThat(error).hasMessageContaining("m.MOD:");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 999);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "param p := 1, < 1; var x; | breaks this limit",
        "param p := 2, <= 1; var x; | breaks this limit",
        "var x in S; | sets and indexing",
        "var x >= 1e999; | too large for a double",
        "var x; minimize f: if x then 1; | if-then-else",
        "param p := 1; | declares no variable",
        "var x; data; | data sections"
      })
  void namesWhatItDoesNotRead(String text, String cause) {
    assertThatThrownBy(() -> ProblemFiles.readModel(file(text)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(cause);
  }
}
