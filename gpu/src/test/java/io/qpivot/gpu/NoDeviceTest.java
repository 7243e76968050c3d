package io.qpivot.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.qpivot.Settings;
import io.qpivot.Solver;
import io.qpivot.SolverException;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.model.Problem;
import org.junit.jupiter.api.Test;

/** The back end on a machine that has no device. */
class NoDeviceTest {
  static Backends.Report report() {
    return Backends.survey().stream()
        .filter(each -> each.name().equals("cuda"))
        .findAny()
        .orElseThrow();
  }

  @Test
  void withoutADeviceAutoFallsBackAndTheNamedBackEndIsAnError() {
    Backends.Report report = report();
    assumeFalse(report.live(), "this machine has a device");
    assertThat(report.detail()).hasLineCount(1).doesNotContain("Exception", "LinkError");
    assertThatThrownBy(() -> new Solver(CudaContract.CUDA))
        .isInstanceOf(SolverException.class)
        .hasMessage("the cuda back end cannot start: " + report.detail());
    Problem problem = CudaContract.longShort(60);
    try (Solver solver = new Solver(Settings.defaults().withCudaThreshold(60))) {
      CudaContract.assertSameAnswer(solver.solve(problem), CudaContract.onHost(problem));
      assertThat(solver.fallbackReason()).contains("cuda: " + report.detail());
    }
  }
}
