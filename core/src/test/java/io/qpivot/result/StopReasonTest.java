package io.qpivot.result;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.Settings;
import io.qpivot.Solution;
import io.qpivot.Solver;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StopReasonTest {
  /** Block pivoting needs more than one round for it. */
  private static final Problem PROBLEM =
      Problem.builder(3)
          .hessian(Hessian.dense(new double[][] {{2, 1, 0}, {1, 2, 1}, {0, 1, 2}}))
          .costs(-9, 1, -1)
          .bounds(0, 0.6)
          .rows(Matrix.dense(new double[][] {{1, 1, 1}}), new double[] {1}, new double[] {1})
          .build();

  private static Solution solve(Settings settings) {
    try (Solver solver = new Solver(settings)) {
      return solver.solve(PROBLEM);
    }
  }

  @ParameterizedTest
  @EnumSource
  void isToldApartAndSurvivesStorage(StopReason reason) throws Exception {
    Settings defaults = Settings.defaults();
    Solution solution =
        solve(
            switch (reason) {
              case TIME_LIMIT -> defaults.withTimeLimit(Duration.ofNanos(1));
              case ITERATION_LIMIT -> defaults.withIterationLimit(1);
              case CANCELLED -> defaults.withCancellation(() -> true);
            });
    assertThat(solution.status()).isEqualTo(Status.LIMIT_REACHED);
    assertThat(solution.stopReason()).contains(reason);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(solution);
    }
    Object stored =
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(((Solution) stored).stopReason()).contains(reason);
  }

  @Test
  void isAbsentFromAnOptimum() {
    assertThat(solve(Settings.defaults().withIterationLimit(1000)).stopReason()).isEmpty();
  }
}
