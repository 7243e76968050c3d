package io.qpivot.internal.search.local;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.model.Problem;
import org.junit.jupiter.api.Test;

class WalkTest {
  /** Minimises x²/2 - y²/2 - x from the origin, with y at most 3. */
  @Test
  void aSearchEndsAtAMinimumAtALimitOrNowhere() {
    Problem saddle =
        Problem.named()
            .variable("x", -9, 9)
            .variable("y", Double.NEGATIVE_INFINITY, 3)
            .quadratic(0.5, "x", "x")
            .quadratic(-0.5, "y", "y")
            .linear(-1, "x")
            .build();
    ScaledProblem problem = ScaledProblem.indefinite(saddle, 1e-9);
    Walk walk = new Walk(problem);
    walk.moveTo(new double[2]);
    assertThat(walk.search(new double[] {-1, 0})).isEqualTo(Walk.Move.NONE);
    assertThat(walk.searchDownhill(new double[] {-1, 0})).isEqualTo(Walk.Move.TO_MINIMUM);
    assertThat(walk.search(new double[] {0, -1})).isEqualTo(Walk.Move.ENDLESS);
    assertThat(walk.search(new double[] {0, 1})).isEqualTo(Walk.Move.TO_LIMIT);
    assertThat(problem.point(walk.x)).containsExactly(1, 3);
  }
}
