package io.qpivot.gpu;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;

class StandInContractTest extends CudaContract {
  @BeforeAll
  static void install() throws IOException, InterruptedException {
    StandIn.install();
  }

  @Override
  @AfterEach
  protected void closeKernels() {
    super.closeKernels();
    StandIn.assertClean();
  }
}
