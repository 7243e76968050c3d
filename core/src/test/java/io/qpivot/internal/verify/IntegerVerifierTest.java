package io.qpivot.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.VariableKind;
import io.qpivot.result.Status;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The least (x - 1.4)² over whole x is at 1, and the verifier is handed other things. */
class IntegerVerifierTest {
  private final Problem problem =
      Problem.named()
          .variable("x", VariableKind.INTEGER, 0, 5)
          .quadratic(1, "x", "x")
          .linear(-2.8, "x")
          .constant(1.96)
          .row("cap", 0, Map.of("x", 1), 3)
          .build();
  private final ScaledProblem relaxed =
      new ScaledProblem(problem.relaxed(), new ScaledMatrices(problem), 1e-9);

  private Status judge(double x, double bound) {
    Evaluation point =
        relaxed
            .verifier()
            .judgePoint(new double[] {x}, new double[1], new double[] {2 * x - 2.8})
            .evaluation();
    return new IntegerVerifier(problem, relaxed, 1e-9, 1e-4).judge(point, bound).status();
  }

  @Test
  void onlyAWholeFeasiblePointNearTheBoundIsOptimal() {
    assertThat(judge(1, 0.16)).isEqualTo(Status.OPTIMAL);
    assertThat(judge(1, 0.15)).isEqualTo(Status.INACCURATE);
    assertThat(judge(1.4, 0)).isEqualTo(Status.INACCURATE);
    assertThat(judge(Math.nextUp(1.0), 0.16)).isEqualTo(Status.INACCURATE);
    assertThat(judge(4, 6.76)).isEqualTo(Status.INACCURATE);
  }
}
