package io.qpivot.internal.conic;

import io.qpivot.internal.support.Budget;

/** A diagonal block: linear inequalities, for which every product is one of numbers. */
final class DiagonalCone extends Cone {
  private final double[] secondOrder = new double[length];
  private final double[] work = new double[length];

  /** The coefficients again, an inequality after another. */
  private final int[] rowStarts;

  private final int[] variables;
  private final double[] values;

  DiagonalCone(BlockData data) {
    super(data);
    rowStarts = new int[order + 1];
    for (int k = data.starts[1]; k < data.rows.length; k++) {
      rowStarts[data.rows[k] + 1]++;
    }
    for (int i = 0; i < order; i++) {
      rowStarts[i + 1] += rowStarts[i];
    }
    variables = new int[rowStarts[order]];
    values = new double[variables.length];
    int[] next = rowStarts.clone();
    for (int k = data.starts[1]; k < data.rows.length; k++) {
      int at = next[data.rows[k]]++;
      variables[at] = data.owners[k];
      values[at] = data.values[k];
    }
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
      for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
        double factor = values[k] * inverse[i] * dual[i];
        int column = variables[k] * stride;
        for (int other = rowStarts[i]; other <= k; other++) {
          schur[column + variables[other]] += factor * values[other];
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
