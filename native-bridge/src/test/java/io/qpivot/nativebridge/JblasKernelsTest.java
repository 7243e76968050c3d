package io.qpivot.nativebridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@EnabledOnOs(OS.LINUX)
class JblasKernelsTest extends NativeContract {
  JblasKernelsTest() {
    super("jblas");
  }

  @Test
  void everyBindingCallsTheOpenBlasWhoseThreadsAreLimited() throws IOException {
    MemoryMap map = MemoryMap.read();
    String limited = map.fileAt(ThreadCount.PROCESS.setterAddress());
    assertThat(map.binds("libjblas.so", "dpotrf_", limited)).isTrue();
    assertThat(map.binds("libjniopenblas.so", "LAPACKE_dpotrf_work", limited)).isTrue();
    assertThat(map.binds("libjniopenblas_nolapack.so", "cblas_dtrsm", limited)).isTrue();
  }
}
