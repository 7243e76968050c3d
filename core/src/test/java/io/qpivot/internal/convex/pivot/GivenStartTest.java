package io.qpivot.internal.convex.pivot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.testing.Planted;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GivenStartTest {
  @Test
  void anyPartitionLeadsToThePlantedOptimum() throws KernelUnavailableException {
    Side[] sides = {Side.LOWER, Side.UPPER, Side.BETWEEN};
    try (DenseKernels kernels = Backends.open("java", 1)) {
      for (int seed = 0; seed < 100; seed++) {
        Planted planted = new Planted(seed, 15);
        Problem problem = planted.problem.build();
        ScaledProblem scaled = new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9);
        Partition guess = new Partition(problem.variableCount(), scaled.matrices().size());
        Random random = new Random(seed);
        for (int i = 0; i < guess.size(); i++) {
          guess.set(i, sides[random.nextInt(sides.length)]);
        }
        PivotSolver solver = new PivotSolver(scaled, kernels);
        solver.load(scaled);
        solver.startFrom(guess, random.doubles(guess.size()).toArray());
        Verdict verdict = solver.solve(new Budget(60, Long.MAX_VALUE, null, null), true);
        assertThat(verdict.status()).isEqualTo(Status.OPTIMAL);
        assertThat(verdict.evaluation().objective())
            .isCloseTo(planted.problem.objective(planted.x), within(1e-6));
      }
    }
  }
}
