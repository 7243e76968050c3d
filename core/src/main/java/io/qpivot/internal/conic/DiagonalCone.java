package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.support.Budget;
import java.util.Arrays;

/** A diagonal block: linear inequalities, for which every product is one of numbers. */
final class DiagonalCone extends Cone {
  private final double[] secondOrder = new double[length];
  private final double[] work = new double[length];

  /** The coefficients again, an inequality after another. */
  private final SparseRows byRow;

  DiagonalCone(BlockData data) {
    super(data);
    int first = data.starts[1];
    int end = data.values.length;
    byRow =
        SparseRows.fromEntries(
            order,
            data.variables[data.pieces - 1] + 1,
            Arrays.copyOfRange(data.rows, first, end),
            Arrays.copyOfRange(data.owners, first, end),
            Arrays.copyOfRange(data.values, first, end));
  }

  @Override
  void invert() {
    for (int i = 0; i < order; i++) {
      inverse[i] = 1 / slack[i];
    }
  }

  @Override
  void addSchur(double[] schur, int stride, Budget budget) {
    for (int i = 0; i < order; i++) {
      budget.poll();
      for (int k = byRow.start(i); k < byRow.start(i + 1); k++) {
        double factor = byRow.valueAt(k) * inverse[i] * dual[i];
        int column = byRow.columnAt(i, k) * stride;
        for (int other = byRow.start(i); other <= k; other++) {
          schur[column + byRow.columnAt(i, other)] += factor * byRow.valueAt(other);
        }
      }
    }
  }

  @Override
  void addRightSide(double target, boolean corrector, double[] sums) {
    for (int i = 0; i < order; i++) {
      secondOrder[i] = corrector ? slackStep[i] * dualStep[i] : 0;
      work[i] = inverse[i] * (target - residual[i] * dual[i] - secondOrder[i]);
    }
    data.addTraces(work, sums);
  }

  @Override
  void findDualStep(double target, boolean corrector) {
    for (int i = 0; i < order; i++) {
      dualStep[i] = inverse[i] * (target - slackStep[i] * dual[i] - secondOrder[i]) - dual[i];
    }
  }

  @Override
  double[] response(double[] change) {
    data.combine(change, 0, work);
    for (int i = 0; i < order; i++) {
      work[i] *= -inverse[i] * dual[i];
    }
    return work;
  }

  @Override
  double reach(boolean primal) {
    double[] point = primal ? slack : dual;
    double[] step = primal ? slackStep : dualStep;
    double fastest = 0;
    for (int i = 0; i < order; i++) {
      fastest = Math.max(fastest, -step[i] / point[i]);
    }
    return 1 / fastest;
  }

  @Override
  boolean admits(boolean primal, double stepLength) {
    double[] point = primal ? slack : dual;
    double[] step = primal ? slackStep : dualStep;
    for (int i = 0; i < order; i++) {
      if (!(point[i] + stepLength * step[i] > 0)) {
        return false;
      }
    }
    return true;
  }
}
