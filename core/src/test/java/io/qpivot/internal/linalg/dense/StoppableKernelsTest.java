package io.qpivot.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.kernel.DenseKernels;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The back end is a recorder, so a huge factorisation takes no time and no memory. */
class StoppableKernelsTest {
  private final List<Double> flops = new ArrayList<>();
  private final StoppableKernels kernels =
      new StoppableKernels(
          (DenseKernels)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {DenseKernels.class},
                  (proxy, method, arguments) -> {
                    double order = (int) arguments[0];
                    boolean factors = method.getName().equals("cholesky");
                    flops.add(order * order * (factors ? order / 3 : (int) arguments[1]));
                    return factors ? true : null;
                  }));

  @Test
  void aHugeCholeskyIsCutIntoCallsOfASecondOrSo() {
    kernels.watch(new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, () -> false, null));
    assertThat(kernels.cholesky(20_000, new double[0], 0, 20_000)).isTrue();
    assertThat(flops).allMatch(work -> work <= 3e10);
    assertThat(flops.stream().mapToDouble(Double::doubleValue).sum()).isBetween(2.66e12, 2.67e12);
  }

  @Test
  void itStopsBetweenThemButLetsShortWorkFinish() {
    kernels.watch(new Budget(Double.POSITIVE_INFINITY, Long.MAX_VALUE, () -> true, null));
    assertThat(kernels.cholesky(500, new double[0], 0, 500)).isTrue();
    assertThatExceptionOfType(Stopped.class)
        .isThrownBy(() -> kernels.cholesky(20_000, new double[0], 0, 20_000));
    assertThat(flops).hasSizeLessThan(4);
  }
}
