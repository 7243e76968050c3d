package io.qpivot.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.dense.Backends;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelfCheckTest {
  @ParameterizedTest
  @CsvSource({
    "none, true",
    "addGram, false",
    "addProduct, false",
    "solveTransposed, false",
    "cholesky, false"
  })
  void failsABackEndThatSkipsAKernel(String skipped, boolean passes) {
    try (DenseKernels java = Backends.open("java", 1)) {
      Object faulty =
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {DenseKernels.class},
              (proxy, method, arguments) ->
                  method.getName().equals(skipped) ? Boolean.TRUE : method.invoke(java, arguments));
      assertThat(SelfCheck.passes((DenseKernels) faulty)).isEqualTo(passes);
    }
  }

  @Test
  void aFailureIsWordedByItsFirstCause() {
    assertThat(
            KernelUnavailableException.reasonFor(
                new IllegalStateException("wrapper", new UnsatisfiedLinkError("no blas"))))
        .isEqualTo("java.lang.UnsatisfiedLinkError: no blas");
  }
}
