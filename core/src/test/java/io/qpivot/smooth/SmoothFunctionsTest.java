package io.qpivot.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import io.qpivot.internal.calculus.Formula;
import io.qpivot.internal.calculus.Shape;
import io.qpivot.internal.support.Watch;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SmoothFunctionsTest {
  private static final SmoothFunction CIRCLE =
      SmoothFunction.of(x -> x[0] * x[0] + x[1] * x[1], x -> new double[] {2 * x[0], 2 * x[1]});

  /** Values come from the tree itself, and derivatives from the tape. */
  private record Automatic(Expression tree) implements SmoothFunction {
    @Override
    public double value(double[] x) {
      return tree.valueAt(x);
    }

    @Override
    public double[] gradient(double[] x) {
      return Formula.of(tree).at(x).gradient(x.length);
    }

    @Override
    public Optional<double[][]> hessian(double[] x) {
      double[][] matrix = new double[x.length][x.length];
      Formula.of(tree).addHessian(x, 1, (i, j, value) -> matrix[i][j] += value);
      return Optional.of(matrix);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "x*y*x*sin(y)*3",
    "x^y + 2^x + y^-1.5",
    "log(x + y^2)/cos(x/y/9)",
    "sqrt(x*y)*exp(-x) + abs(x - 5)^3"
  })
  void automaticDerivativesMatchDifferences(String text) throws IOException {
    Automatic function =
        new Automatic(Models.read("var x; var y; minimize f: " + text + ";").objective());
    Random random = new Random(1);
    for (int k = 0; k < 20; k++) {
      assertThat(DerivativeCheck.mismatches(function, random.doubles(2, 0.5, 2).toArray()))
          .isEmpty();
    }
  }

  @Test
  void theCheckerFindsAWrongEntry() {
    SmoothFunction wrong = SmoothFunction.of(CIRCLE::value, x -> new double[] {2 * x[0], x[1]});
    assertThat(DerivativeCheck.mismatches(wrong, 1, 3))
        .containsExactly("gradient[1] is 3.0, but differences give 6");
  }

  @ParameterizedTest
  @CsvSource({
    "x^2 - x*y + y^2 + exp(x), CONVEX",
    "x^2 - 3*x*y + y^2, UNKNOWN",
    "x^2 - 1e-20*y^2, UNKNOWN",
    "x^3, UNKNOWN",
    "y^3, CONVEX",
    "1/x, UNKNOWN",
    "1/x^2, UNKNOWN",
    "1/y, CONVEX",
    "x^2/y, CONVEX",
    "log(exp(x) + exp(y)), CONVEX",
    "log(1 - x^2), CONCAVE",
    "(x^2 - 1)^2, UNKNOWN",
    "sqrt(x^2 + 1), CONVEX",
    "sqrt(x^2 - 1), UNKNOWN",
    "(x^2 - 1)^1.5, UNKNOWN",
    "y*log(y/3), CONVEX"
  })
  void knowsTheseShapes(String text, Shape shape) throws IOException {
    Expression tree = Models.read("var x; var y; minimize f: " + text + ";").objective();
    double far = Double.POSITIVE_INFINITY;
    assertThat(
            Formula.of(tree)
                .shape(new double[] {-far, 0}, new double[] {far, far}, new Watch(null)))
        .isEqualTo(shape);
  }

  @Property(tries = 3000, seed = "1")
  void aProvenShapeHoldsAtMidpoints(@ForAll long seed) {
    Random random = new Random(seed);
    Expression tree = randomTree(random, 3);
    Shape shape =
        Formula.of(tree).shape(new double[] {-2, 0}, new double[] {2, 3}, new Watch(null));
    for (int k = 0; k < 30 && shape != Shape.UNKNOWN; k++) {
      double[] a = {random.nextDouble(-2, 2), random.nextDouble(3)};
      double[] b = {random.nextDouble(-2, 2), random.nextDouble(3)};
      double chord = (tree.valueAt(a) + tree.valueAt(b)) / 2;
      double middle = tree.valueAt((a[0] + b[0]) / 2, (a[1] + b[1]) / 2);
      if (Formula.of(tree).at(a).isFinite()
          && Formula.of(tree).at(b).isFinite()
          && Double.isFinite(chord)) {
        assertThat(shape.isConvex() ? chord - middle : middle - chord)
            .as("%s", tree)
            .isGreaterThanOrEqualTo(-1e-9 * (1 + Math.abs(chord)));
      }
    }
  }

  private static Expression randomTree(Random random, int depth) {
    double[] numbers = {-2, -1, -0.5, 0.5, 1.5, 2, 3};
    Expression number = new Expression.Constant(numbers[random.nextInt(numbers.length)]);
    if (depth == 0 || random.nextInt(4) == 0) {
      return random.nextInt(4) == 0 ? number : new Expression.Variable(random.nextInt(2));
    }
    Expression left = randomTree(random, depth - 1);
    return switch (random.nextInt(5)) {
      case 0 -> new Expression.Sum(List.of(left, randomTree(random, depth - 1)));
      case 1 -> new Expression.Product(List.of(left, randomTree(random, depth - 1)));
      case 2 -> new Expression.Quotient(left, randomTree(random, depth - 1));
      case 3 -> new Expression.Power(left, number);
      default -> new Expression.Call(Elementary.values()[random.nextInt(6)], left);
    };
  }

  @Test
  void callbacksNeedNoHessian() {
    SmoothFunction cost = SmoothFunction.of(x -> x[0] + x[1], x -> new double[] {1, 1});
    SmoothProblem problem =
        SmoothProblem.builder(1, 0)
            .objective(Sense.MINIMIZE, cost)
            .row("circle", 2, CIRCLE, 2)
            .build();
    SmoothSolution solution = new SmoothSolver().solve(problem);
    assertThat(solution.status()).isEqualTo(Status.LOCAL_OPTIMUM);
    assertThat(solution.point().x()).containsExactly(new double[] {-1, -1}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"true, OPTIMAL", "false, LOCAL_OPTIMUM"})
  void onlyADeclarationMakesACallbackOptimal(boolean convex, Status status) {
    SmoothFunction function =
        new SmoothFunction() {
          @Override
          public double value(double[] x) {
            return x[0] - Math.log(x[0]);
          }

          @Override
          public double[] gradient(double[] x) {
            return new double[] {1 - 1 / x[0]};
          }

          @Override
          public boolean isConvex() {
            return convex;
          }
        };
    SmoothSolution solution =
        new SmoothSolver()
            .solve(SmoothProblem.builder(10).objective(Sense.MINIMIZE, function).build());
    Models.assertSolved(solution, 1);
    assertThat(solution.status()).isEqualTo(status);
  }
}
