package io.qpivot.internal.prepare.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.model.Problem;
import io.qpivot.testing.Planted;
import java.util.Random;
import java.util.stream.IntStream;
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
}
