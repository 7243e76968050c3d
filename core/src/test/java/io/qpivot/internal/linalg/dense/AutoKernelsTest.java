package io.qpivot.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelProvider;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.kernel.SelfCheck;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("plain-loops")
class AutoKernelsTest {
  private static final int MEDIUM = Crossovers.LARGEST_JBLAS_ORDER;
  private static final int LARGE = (int) Math.cbrt(3 * Crossovers.NATIVE_FLOPS_BESIDE_VECTORS) + 1;

  private final List<String> events = new ArrayList<>();

  private enum State {
    UNLOADED,
    LOADED,
    FAILS_TO_OPEN,
    FAILS_IN_CALL
  }

  @Test
  void routesBySizeOnceTheLibrariesAreLoaded() {
    try (DenseKernels auto = auto(State.LOADED, State.LOADED)) {
      factor(auto, 20);
      assertThat(auto.name()).isEqualTo("java");
      factor(auto, MEDIUM);
      factor(auto, MEDIUM + 1);
      assertThat(events)
          .isEqualTo(
              FastestLoops.arePlain() ? List.of("jblas cholesky", "openblas cholesky") : List.of());
      events.clear();
      factor(auto, LARGE);
      assertThat(auto.name()).isEqualTo("openblas");
      assertThat(auto.fallbackReason()).isEmpty();
    }
    assertThat(events).startsWith("openblas cholesky").endsWith("openblas close");
  }

  @Test
  void loadsOnlyWhenTheWorkHasAddedUp() {
    try (DenseKernels auto = auto(State.UNLOADED, State.UNLOADED)) {
      int order = MEDIUM + 1;
      for (double work = order * order * (order / 3.0);
          work < Crossovers.LOADING_FLOPS;
          work += order * order * (order / 3.0)) {
        // A zero matrix counts in full, and fails at once.
        assertThat(auto.cholesky(order, new double[order * order], 0, order)).isFalse();
      }
      assertThat(events).isEmpty();
      factor(auto, FastestLoops.arePlain() ? order : LARGE);
      assertThat(events).containsExactly("openblas cholesky");
    }
  }

  @Test
  void fallsBackToJavaAndKeepsTheReasons() {
    boolean plain = FastestLoops.arePlain();
    try (DenseKernels auto = auto(State.FAILS_TO_OPEN, State.FAILS_IN_CALL)) {
      assertThat(factor(auto, plain ? MEDIUM : LARGE)).isEqualTo(2);
      assertThat(factor(auto, MEDIUM)).isEqualTo(2);
      assertThat(auto.name()).isEqualTo("java");
      assertThat(auto.fallbackReason())
          .contains((plain ? "jblas: no binary; " : "") + "openblas: no memory");
    }
    assertThat(events).containsExactly("openblas cholesky", "openblas close");
  }

  @Test
  void aNamedBackEndDoesNotFallBack() {
    assertThatThrownBy(() -> Backends.open("jblas", 1))
        .isInstanceOf(KernelUnavailableException.class)
        .hasMessageContaining("qpivot-native-bridge");
    assertThat(Backends.survey())
        .extracting(report -> report.name() + " " + report.live())
        .containsExactly("java true", "jblas false", "openblas false", "cuda false");
  }

  @Test
  void theSelfCheckFailsKernelsThatComputeNothing() {
    assertThat(SelfCheck.passes(new Fake("idle", State.LOADED, events).open(1))).isFalse();
  }

  private DenseKernels auto(State jblas, State openBlas) {
    return new AutoKernels(
        1,
        Backends.CUDA_THRESHOLD,
        new Providers(
            List.of(new Fake("jblas", jblas, events), new Fake("openblas", openBlas, events)), ""));
  }

  private static double factor(DenseKernels kernels, int order) {
    double[] a = new double[order * order];
    for (int j = 0; j < order; j++) {
      a[j * order + j] = 4;
    }
    assertThat(kernels.cholesky(order, a, 0, order)).isTrue();
    return a[a.length - 1];
  }

  /** Offers kernels that record their calls and compute nothing. */
  private record Fake(String name, State state, List<String> events) implements KernelProvider {
    @Override
    public boolean isLoaded() {
      return state != State.UNLOADED;
    }

    @Override
    public DenseKernels open(int threads) {
      if (state == State.FAILS_TO_OPEN) {
        throw new KernelUnavailableException("no binary");
      }
      return (DenseKernels)
          Proxy.newProxyInstance(
              getClass().getClassLoader(),
              new Class<?>[] {DenseKernels.class},
              (proxy, method, arguments) -> answer(method.getName()));
    }

    private Object answer(String method) {
      if (method.equals("name")) {
        return name;
      }
      events.add(name + " " + method);
      if (state == State.FAILS_IN_CALL && !method.equals("close")) {
        throw new KernelUnavailableException("no memory");
      }
      return true;
    }

    @Override
    public String describe() {
      return name;
    }
  }
}
