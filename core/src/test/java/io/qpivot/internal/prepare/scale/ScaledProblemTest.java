package io.qpivot.internal.prepare.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.Device;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.testing.Planted;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScaledProblemTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void scalingRoundsNothingAndKeepsTheObjective(boolean indefinite) {
    for (int seed = 0; seed < 50; seed++) {
      Planted planted = new Planted(seed, 8);
      double objective = planted.problem.objective(planted.x);
      double[] units = planted.problem.rescale(new Random(seed), 8);
      double[] x =
          IntStream.range(0, units.length).mapToDouble(j -> planted.x[j] / units[j]).toArray();
      Problem problem = planted.problem.build();
      ScaledProblem scaled =
          indefinite
              ? ScaledProblem.indefinite(problem, 1e-9)
              : new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9);
      assertThat(scaled.direction(scaled.fromUser(x))).containsExactly(x);
      assertThat(scaled.toUser(scaled.valueAt(scaled.fromUser(x))))
          .isCloseTo(objective, within(1e-9));
      for (int i = 0; i < scaled.size(); i++) {
        assertThat(scaled.lower()[i] * scaled.unit(i)).isEqualTo(planted.problem.lower[i]);
      }
    }
  }

  @Test
  void aDeviceThatFailsIsGivenUpAndTheHostTakesOver() {
    List<KernelUnavailableException> failures = new ArrayList<>();
    Device broken =
        proxy(
            Device.class,
            (self, method, arguments) -> {
              throw new KernelUnavailableException("unplugged");
            });
    try (DenseKernels host = Backends.open("java", 1, 1)) {
      DenseKernels kernels =
          proxy(
              DenseKernels.class,
              (self, method, arguments) ->
                  switch (method.getName()) {
                    case "deviceFor" -> broken;
                    case "giveUpDevice" -> failures.add((KernelUnavailableException) arguments[0]);
                    default -> method.invoke(host, arguments);
                  });
      Problem problem =
          Problem.builder(2).hessian(Hessian.dense(new double[][] {{1, 0.5}, {0.5, 1.25}})).build();
      ScaledMatrices matrices = new ScaledMatrices(problem, kernels, null);
      double[] product = new double[2];
      matrices.multiplyHessian(new double[] {2, 4}, product);
      IndexSet both = new IndexSet(2);
      both.add(0);
      both.add(1);
      double[] factor = new double[4];
      assertThat(matrices.extendFactor(both, 0, factor, 2, kernels, new Scratch())).isTrue();
      assertThat(product).containsExactly(4, 6);
      assertThat(factor).startsWith(1).endsWith(0.5, 1);
      assertThat(failures).hasSize(2);
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
