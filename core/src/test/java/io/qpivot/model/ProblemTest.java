package io.qpivot.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class ProblemTest {
  private static void assertRefused(ThrowingCallable call, String cause) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    assertRefused(() -> Problem.builder(2).costs(1), "expected 2, found 1");
    assertRefused(() -> Problem.builder(2).costs(1, Double.NaN), "costs[1] is NaN");
    assertRefused(() -> Problem.builder(1).bounds(Double.POSITIVE_INFINITY, 1), "lower bounds[0]");
    assertRefused(() -> Problem.builder(2).variableNames(List.of("a", "a")), "named 'a'");
    assertRefused(() -> Problem.builder(2).hessian(Hessian.zero(3)), "order of the Hessian");
    assertRefused(() -> Hessian.dense(new double[][] {{1, 2}, {3, 1}}), "not symmetric");
    assertRefused(() -> Matrix.dense(new double[][] {{1, 2}, {3}}), "row 1");
    assertRefused(() -> Problem.named().linear(1, "w"), "no variable is named 'w'");
    assertRefused(
        () -> Hessian.diagonalPlusLowRank(new double[] {-1}, Matrix.dense(new double[1][1])),
        "negative");
  }

  @Test
  void aProblemSharesNoArrayWithItsCaller() {
    double[] costs = {1, 2};
    double[][] rows = {{1, 0}, {0, 1}};
    Problem problem = Problem.builder(2).costs(costs).hessian(Hessian.dense(rows)).build();
    costs[0] = 9;
    rows[0][0] = 9;
    problem.costs()[1] = 9;
    assertThat(problem.costs()).containsExactly(1, 2);
    assertThat(problem.hessian().get(0, 0)).isEqualTo(1);
  }

  @Test
  void namedTermsAddUpAsWritten() {
    Problem problem =
        Problem.named()
            .variable("a", 0, 1e30)
            .variable("b", -1, 1)
            .quadratic(3, "a", "a")
            .quadratic(2, "a", "b")
            .quadratic(1, "b", "a")
            .row("r", 0, Map.of("b", 4), 1)
            .build();
    assertThat(problem.hessian().get(0, 0)).isEqualTo(6);
    assertThat(problem.hessian().get(1, 0)).isEqualTo(3);
    assertThat(problem.rows().get(0, 1)).isEqualTo(4);
    assertThat(problem.upper()).containsExactly(Double.POSITIVE_INFINITY, 1);
    assertThat(problem.variableNames().indexOf("b")).isEqualTo(1);
  }

  @Test
  void structuredHessiansHaveTheEntriesOfTheirFormulas() {
    Matrix matrix = Matrix.dense(new double[][] {{1, 2}, {3, 4}});
    assertThat(Hessian.gram(matrix).get(0, 1)).isEqualTo(14);
    Hessian factor = Hessian.diagonalPlusLowRank(new double[] {10, 20}, matrix).times(2);
    assertThat(factor.get(0, 1)).isEqualTo(22);
    assertThat(factor.get(1, 1)).isEqualTo(90);
  }

  @Test
  void mirrorEntriesThatDifferByRoundingAreAveraged() {
    double[] pair = {1, 1 + 2 * Math.ulp(1.0)};
    for (int order : new int[] {2, 50}) {
      Hessian hessian =
          Hessian.of(Matrix.sparse(order, order, new int[] {0, 1}, new int[] {1, 0}, pair));
      assertThat(hessian.get(0, 1)).isEqualTo(Math.nextUp(1.0)).isEqualTo(hessian.get(1, 0));
    }
  }
}
