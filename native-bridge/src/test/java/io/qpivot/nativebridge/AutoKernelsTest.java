package io.qpivot.nativebridge;

import io.qpivot.kernel.Backends;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.contract.KernelContract;
import org.junit.jupiter.api.BeforeAll;

/** The contract when calls are routed among all three back ends. */
class AutoKernelsTest extends KernelContract {
  @BeforeAll
  static void loadLibraries() {
    Backends.survey();
  }

  @Override
  protected DenseKernels open(int threads) {
    return Backends.open("auto", threads);
  }
}
