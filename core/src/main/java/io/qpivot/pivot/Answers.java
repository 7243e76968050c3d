package io.qpivot.pivot;

import io.qpivot.kkt.KktPoint;
import io.qpivot.kkt.Partition;
import io.qpivot.kkt.Side;
import io.qpivot.scale.ScaledProblem;
import io.qpivot.verify.Verdict;

/** Clears the rounding off a partition's solution, and hands it to the verifier. */
final class Answers {
  /** Entries this near to a bound or to zero, as a share of the largest, are put exactly there. */
  private static final double[] CUTS = {2e-16, 0, 1e-13};

  private final Partition partition;
  private final double[] values;
  private final double[] duals;

  Answers(Partition partition) {
    this.partition = partition;
    values = new double[partition.variables()];
    duals = new double[partition.size()];
  }

  Verdict judge(ScaledProblem problem, KktPoint point) {
    Verdict best = judge(problem, point, CUTS[0]);
    for (int k = 1; k < CUTS.length && !best.isConclusive(); k++) {
      best = best.orBetter(judge(problem, point, CUTS[k]));
    }
    return best;
  }

  private Verdict judge(ScaledProblem problem, KktPoint point, double cut) {
    double valueNoise = cut * point.valueSize();
    double dualNoise = cut * point.dualSize();
    System.arraycopy(point.values, 0, values, 0, values.length);
    for (int i = 0; i < duals.length; i++) {
      Side side = partition.side(i);
      double dual = point.duals[i];
      boolean kept = side != Side.BETWEEN && side.dualExcess(dual) <= 0;
      duals[i] = kept && Math.abs(dual) > dualNoise ? dual : 0;
      if (side == Side.BETWEEN && i < values.length) {
        values[i] = snap(values[i], problem.lower()[i], problem.upper()[i], valueNoise);
      }
    }
    return problem.judgePoint(values, duals);
  }

  private static double snap(double value, double lower, double upper, double noise) {
    if (value - lower <= noise) {
      return lower;
    }
    return upper - value <= noise ? upper : Math.abs(value) <= noise ? 0 : value;
  }
}
