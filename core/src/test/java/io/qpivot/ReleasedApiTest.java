package io.qpivot;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.result.Status;
import io.qpivot.testing.ExportedApi;
import org.junit.jupiter.api.Test;

/** A program written for a release still compiles and links. */
class ReleasedApiTest {
  @Test
  void theExportedApiOnlyGrows() throws Exception {
    ExportedApi.around(Solver.class).assertCompatible();
  }

  /** Users switch over every status, so a seventh would break them. */
  @Test
  void thereAreSixStatuses() {
    assertThat(Status.values())
        .extracting(Status::name)
        .containsExactly(
            "OPTIMAL", "LOCAL_OPTIMUM", "INFEASIBLE", "UNBOUNDED", "INACCURATE", "LIMIT_REACHED");
  }
}
