package io.qpivot.gpu;

import io.qpivot.Solver;
import io.qpivot.model.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

@EnabledIf(value = "hasDevice", disabledReason = "the cuda back end cannot start on this machine")
class RealDeviceTest extends CudaContract {
  static boolean hasDevice() {
    return NoDeviceTest.report().live();
  }

  @Test
  void solvesALargeBook() {
    Problem problem = longShort(2000);
    try (Solver solver = new Solver(CUDA)) {
      assertSameAnswer(solver.solve(problem), onHost(problem));
    }
  }
}
