package io.qpivot.nativebridge;

import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class JblasKernelsTest extends NativeContract {
  JblasKernelsTest() {
    super("jblas");
  }
}
