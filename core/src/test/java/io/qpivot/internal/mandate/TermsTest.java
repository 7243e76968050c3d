package io.qpivot.internal.mandate;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.model.Hessian;
import java.util.List;
import org.junit.jupiter.api.Test;

class TermsTest {
  private static final Universe UNIVERSE =
      Universe.of(new double[] {0.1, 0.2}, Hessian.dense(new double[][] {{1, 0.5}, {0.5, 4}}));

  private static Constraint cap(Constraint.Kind kind) {
    return new Constraint(kind, "cap", Column.EMPTY, 0, 1);
  }

  private static Terms terms(Constraint... rows) {
    double[] zeros = UNIVERSE.filled(0);
    return new Terms(
        UNIVERSE,
        zeros,
        UNIVERSE.filled(1),
        List.of(rows),
        zeros,
        new Charges(zeros, zeros, 0),
        new double[] {0.5, 0.5},
        true,
        null);
  }

  @Test
  void riskIsMeasuredFromTheBenchmark() {
    double[] weights = {1, 0};
    assertThat(UNIVERSE.risk().pull(terms().active(weights))).containsExactly(0.25, -1.75);
    assertThat(weights).containsExactly(1, 0);
    assertThat(UNIVERSE.risk().largestVariance()).isEqualTo(4);
  }

  @Test
  void aLiftedConstraintKeepsItsPlaceAndLimitsNothing() {
    Constraint lifted = cap(Constraint.Kind.GROSS).lifted();
    Terms terms = terms(cap(Constraint.Kind.NET), lifted);
    assertThat(terms.find(Constraint.Kind.GROSS)).isEqualTo(1);
    assertThat(terms.find(Constraint.Kind.TURNOVER)).isEqualTo(-1);
    assertThat(lifted.min()).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(lifted.max()).isEqualTo(Double.POSITIVE_INFINITY);
  }
}
