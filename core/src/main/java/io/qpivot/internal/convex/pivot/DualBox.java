package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.DualHessian;
import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.Shortlist;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import java.util.Arrays;

/**
 * The dual of a strictly convex problem. Its unknowns are the duals, which rest at zero, so a
 * descent starts at the optimum without limits, as the method of Goldfarb and Idnani (1983) does.
 * It suits problems that hold few of their limits.
 */
final class DualBox implements BoxProblem {
  private final KktSystem kkt;
  private final DualHessian hessian;
  private final double[] values;
  private final Side[] sides;
  private final double[] inverseLengths;

  DualBox(KktSystem kkt, KktPoint point) {
    this.kkt = kkt;
    hessian = kkt.dualHessian();
    values = point.values;
    sides = new Side[values.length];
    inverseLengths = new double[values.length];
  }

  @Override
  public int mostMoving() {
    return kkt.problem().variables();
  }

  @Override
  public void start(double[] unknowns, IndexSet moving, int capacity) {
    Arrays.fill(unknowns, 0);
    ScaledProblem problem = kkt.problem();
    for (int i = 0; i < sides.length && moving.size() < problem.variables(); i++) {
      if (problem.lower()[i] == problem.upper()[i]) {
        sides[i] = Side.FIXED;
        moving.add(i);
      }
    }
    int n = problem.variables();
    for (int i = 0; i < sides.length; i++) {
      inverseLengths[i] = i < n ? 1 : 1 / problem.rows().lengthOfRow(i - n);
    }
    hessian.start(problem, capacity);
  }

  @Override
  public void gather(IndexSet moving, int first, double[] out) {
    hessian.gather(kkt.problem().matrices(), moving, first, out);
  }

  @Override
  public State price(double[] unknowns, IndexSet moving, double[] slopes, Shortlist candidates) {
    double[] lower = kkt.problem().lower();
    double[] upper = kkt.problem().upper();
    hessian.findValues(kkt.problem().matrices(), unknowns, values);
    double size = Vectors.maxAbs(values);
    for (int i = 0; i < values.length; i++) {
      double below = lower[i] - values[i];
      double excess = below > 0 ? below : values[i] - upper[i];
      if (excess > Tolerances.STEEP * size && !moving.contains(i)) {
        sides[i] = Side.violatedBy(values[i], lower[i], upper[i]);
        slopes[i] = below > 0 ? excess : -excess;
        candidates.add(i, excess * inverseLengths[i]);
      }
    }
    boolean settled = true;
    for (int slot = 0; slot < moving.size(); slot++) {
      int i = moving.get(slot);
      slopes[i] = (sides[i] == Side.UPPER ? upper[i] : lower[i]) - values[i];
      settled &= Math.abs(slopes[i]) <= Tolerances.SETTLED * size;
    }
    return settled && candidates.size() == 0 ? State.OPTIMAL : State.SLOPING;
  }

  @Override
  public double lower(int index) {
    return sides[index] == Side.LOWER ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double upper(int index) {
    return sides[index] == Side.UPPER ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public void fill(double[] unknowns, IndexSet moving, Partition partition) {
    for (int i = 0; i < sides.length; i++) {
      partition.set(i, moving.contains(i) ? sides[i] : Side.BETWEEN);
    }
  }
}
