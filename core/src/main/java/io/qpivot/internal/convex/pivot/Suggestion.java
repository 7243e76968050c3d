package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.verify.Evaluation;

/**
 * The partition that a nearly optimal point suggests: a limit is held if its dual outweighs its
 * slack.
 */
final class Suggestion {
  private Suggestion() {}

  static void fill(ScaledProblem problem, Evaluation guess, Partition partition, KktPoint point) {
    int n = partition.variables();
    point.clear();
    for (int i = 0; i < partition.size(); i++) {
      point.values[i] = (i < n ? guess.x()[i] : guess.rowValues()[i - n]) / problem.unit(i);
      point.duals[i] =
          (i < n ? guess.boundDuals()[i] : guess.rowDuals()[i - n])
              * problem.unit(i)
              * problem.weight();
    }
    double valueSize = point.valueSize();
    double dualSize = point.dualSize();
    for (int i = 0; i < partition.size(); i++) {
      double dual = point.duals[i];
      double lower = problem.lower()[i];
      double upper = problem.upper()[i];
      boolean down = dual > 0 || (dual == 0 && point.values[i] <= lower);
      double slack = down ? point.values[i] - lower : upper - point.values[i];
      boolean held = (i < n || dual != 0) && slack * dualSize <= Math.abs(dual) * valueSize;
      partition.set(
          i, lower == upper ? Side.FIXED : !held ? Side.BETWEEN : down ? Side.LOWER : Side.UPPER);
    }
  }
}
