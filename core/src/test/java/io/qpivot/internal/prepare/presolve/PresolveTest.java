package io.qpivot.internal.prepare.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.testing.DenseProblem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PresolveTest {
  private static Presolve presolve(Problem problem) {
    return new Presolve(new ScaledProblem(problem, new ScaledMatrices(problem), 1e-9));
  }

  @Test
  void aBoundThatCameFromARowHandsItsDualBack() {
    // Minimise x + y + w with w fixed at 2, x + w >= 5, and x + y >= 4 given twice.
    DenseProblem problem = new DenseProblem(3, 3);
    Arrays.fill(problem.costs, 1);
    problem.rows[0] = new double[] {1, 0, 1};
    problem.rows[1] = new double[] {1, 1, 0};
    problem.rows[2] = new double[] {-1, -1, 0};
    problem.lower[2] = 2;
    problem.upper[2] = 2;
    problem.lower[3] = 5;
    problem.lower[4] = 1;
    problem.upper[5] = -4;
    Presolve presolve = presolve(problem.build());
    double[] values = {3, 1, 4};
    assertThat(presolve.reduced().lower()).containsExactly(3, Double.NEGATIVE_INFINITY, 4);
    assertThat(presolve.restoreValues(values)).containsExactly(3, 1, 2, 5, 4, -4);
    assertThat(presolve.restoreDuals(values, new double[] {0, 0, 1}))
        .containsExactly(0, 0, 1, 0, 0, -1);
    assertThat(presolve.restoreDuals(values, new double[] {1, 0, 0}))
        .containsExactly(0, 0, 0, 1, 0, 0);
  }

  @Test
  void aFactorModelGainsAVariableAndARowForEachFactor() {
    Hessian model =
        Hessian.diagonalPlusLowRank(
            new double[] {1, 1, 1}, Matrix.dense(new double[][] {{0.5}, {0.5}, {0.25}}));
    SparseQp lifted = presolve(Problem.builder(3).hessian(model).build()).reduced();
    assertThat(lifted.variables()).isEqualTo(4);
    assertThat(IntStream.range(0, 4).mapToDouble(j -> lifted.rows().get(0, j)))
        .containsExactly(0.5, 0.5, 0.25, -1.0);
    assertThat(lifted.hessian().start(4)).isEqualTo(4);
  }

  @Test
  void aSelectionOfADenseHessianIsSpeltOut() {
    Hessian twice = Hessian.dense(new double[][] {{1, 0.5}, {0.5, 1}}).select(new int[] {0, 1, 0});
    RowMatrix lifted = presolve(Problem.builder(3).hessian(twice).build()).reduced().hessian();
    assertThat(IntStream.range(0, 3).mapToDouble(j -> lifted.get(2, j)))
        .containsExactly(1.0, 0.5, 1.0);
  }
}
