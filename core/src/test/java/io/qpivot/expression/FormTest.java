package io.qpivot.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.testing.Models;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormTest {
  private static Form of(String objective) throws IOException {
    return Form.of(Models.read("var x; var y; minimize f: " + objective + ";"));
  }

  @ParameterizedTest
  @CsvSource({
    "2^3*x + sqrt(4)*y, linear",
    "(x + 1)^3 - x^3, quadratic",
    "abs(x - y)^2, quadratic",
    "abs(x - y) + x^2, absolute_value",
    "(x + 1)/(y + 2), linear_fractional",
    "x^2*y, general",
    "x^5*y^5, general",
    "1/(x*y), general"
  })
  void findsTheNarrowestClass(String objective, String name) throws IOException {
    Form form = of(objective);
    assertThat(form.name()).isEqualTo(name);
    assertThat(form.base().isEmpty()).isEqualTo(form instanceof Form.General);
  }

  @Test
  void multipliesOut() throws IOException {
    Problem problem = of("(x - 2*y + 3)^2").base().orElseThrow();
    assertThat(problem.costs()).containsExactly(6, -12);
    assertThat(problem.constant()).isEqualTo(9);
    assertThat(problem.hessian().get(0, 1)).isEqualTo(-4);
  }

  @Test
  void aModelRefusesABadTree() {
    Expression deep = new Expression.Constant(1);
    for (int k = 0; k < 1000; k++) {
      deep = new Expression.Call(Elementary.SIN, deep);
    }
    for (Expression tree :
        List.of(deep, new Expression.Variable(0), new Expression.Constant(Double.NaN))) {
      assertThatThrownBy(() -> new Model(List.of(), Sense.MINIMIZE, tree, List.of()))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
