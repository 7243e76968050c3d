package io.qpivot.nativebridge;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.contract.KernelContract;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** The contract when calls are routed among all three back ends, as beside plain loops. */
@Tag("plain-loops")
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
