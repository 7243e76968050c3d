package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.verify.Verdict;

/** Clears the rounding off a partition's solution, and hands it to the verifier. */
final class Answers {

  private final Partition partition;
  private final double[] values;
  private final double[] duals;

  Answers(Partition partition) {
    this.partition = partition;
    values = new double[partition.variables()];
    duals = new double[partition.size()];
  }

  Verdict judge(ScaledProblem problem, KktPoint point) {
    return judge(problem, point, Tolerances.CUTS);
  }

  Verdict judgeCorner(ScaledProblem problem, KktPoint point) {
    return judge(problem, point, Tolerances.CORNER_CUTS);
  }

  private Verdict judge(ScaledProblem problem, KktPoint point, double[] cuts) {
    Verdict best = judge(problem, point, cuts[0]);
    for (int k = 1; k < cuts.length && !best.isConclusive(); k++) {
      best = best.orBetter(judge(problem, point, cuts[k]));
    }
    return best;
  }

  private Verdict judge(ScaledProblem problem, KktPoint point, double cut) {
    double valueNoise = cut * point.valueSize();
    double dualNoise = cut * point.dualSize();
    System.arraycopy(point.values, 0, values, 0, values.length);
    IndexSet free = partition.free();
    for (int slot = 0; slot < free.size(); slot++) {
      int j = free.get(slot);
      values[j] = snap(values[j], problem.lower()[j], problem.upper()[j], valueNoise);
    }
    for (int i = 0; i < duals.length; i++) {
      duals[i] = allowed(partition.side(i), point.duals[i], dualNoise);
    }
    return problem.judgePoint(values, duals);
  }

  /** The dual if it is more than noise and its side allows it, else zero. */
  private static double allowed(Side side, double dual, double noise) {
    boolean kept = side != Side.BETWEEN && side.dualExcess(dual) <= 0;
    return kept && Math.abs(dual) > noise ? dual : 0;
  }

  private static double snap(double value, double lower, double upper, double noise) {
    if (value - lower <= noise) {
      return lower;
    }
    return upper - value <= noise ? upper : Math.abs(value) <= noise ? 0 : value;
  }
}
