package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.Shortlist;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * The augmented Lagrangian x'Px/2 + q'x - y'(Ax - s) + ρ|Ax - s|²/2 (Hestenes, 1969), whose
 * unknowns are the variables and the rows' values s. The duals y move whenever a descent has nearly
 * ended. It suits problems that hold most of their limits, and needs no curvature.
 */
final class PrimalBox implements BoxProblem {
  /** The first penalty gives a row about this many times the curvature of a variable. */
  private static final double FIRST_PENALTY = 300;

  /** The duals move once this many unknowns move for each that would like to. */
  private static final int NEARLY_ENDED = 16;

  // If such a move leaves this share of the rows' error, the penalty is multiplied, a few times.
  private static final double SLOW = 0.3;
  private static final double STIFFENING = 30;
  private static final int MOST_STIFFENINGS = 4;

  private final KktSystem kkt;
  private final KktPoint point;
  private final DenseKernels kernels;
  private final int n;
  private final int m;
  private final double[] pushes;
  private final Scratch store = new Scratch();
  private double penalty;
  private int stiffenings;
  private double lastResidual;

  PrimalBox(KktSystem kkt, KktPoint point, DenseKernels kernels) {
    this.kkt = kkt;
    this.point = point;
    this.kernels = kernels;
    n = kkt.partition().variables();
    m = kkt.partition().size() - n;
    pushes = new double[m];
  }

  @Override
  public int mostMoving() {
    return n + m;
  }

  @Override
  public void start(double[] unknowns, IndexSet moving, int capacity) {
    point.clear();
    for (int i = 0; i < n + m; i++) {
      unknowns[i] = Math.max(lower(i), Math.min(upper(i), 0));
      boolean unlimited = Double.isInfinite(lower(i)) && Double.isInfinite(upper(i));
      if (unlimited || (i >= n && lower(i) < unknowns[i] && unknowns[i] < upper(i))) {
        moving.add(i);
      }
    }
    penalty =
        FIRST_PENALTY / n * Math.max(1, Vectors.maxAbs(kkt.problem().costs()) / typicalLimit());
    stiffenings = 0;
    lastResidual = Double.POSITIVE_INFINITY;
  }

  /** Where the costs outweigh the curvature, they and the limits set the scale of the duals. */
  private double typicalLimit() {
    double exponents = 0;
    int count = 0;
    for (int i = 0; i < n + m; i++) {
      double limit = Math.abs(Double.isFinite(upper(i)) && upper(i) != 0 ? upper(i) : lower(i));
      if (limit > 0 && Double.isFinite(limit)) {
        exponents += Math.getExponent(limit);
        count++;
      }
    }
    return count == 0 ? Double.POSITIVE_INFINITY : Math.pow(2, exponents / count);
  }

  @Override
  public void gather(IndexSet moving, int first, double[] out) {
    ScaledMatrices matrices = kkt.problem().matrices();
    RowMatrix transposed = matrices.columns();

    int count = moving.size();
    double[] columns = store.atLeast((long) m * count);
    for (int slot = 0; slot < count; slot++) {
      int index = moving.get(slot);
      if (index < n) {
        transposed.copyRow(index, m, columns, slot * m);
      } else {
        Arrays.fill(columns, slot * m, (slot + 1) * m, 0);
        columns[slot * m + index - n] = -1;
      }
    }
    for (int j = first; j < count; j++) {
      int index = moving.get(j);
      for (int i = 0; i <= j; i++) {
        out[(j - first) * count + i] =
            index < n && moving.get(i) < n ? matrices.entry(index, moving.get(i)) : 0;
      }
    }
    int added = count - first;
    kernels.addProduct(
        true, first, added, m, penalty, columns, 0, m, columns, first * m, m, out, 0, count);
    kernels.addGram(added, m, penalty, columns, first * m, m, out, first, count);
  }

  @Override
  public State price(double[] unknowns, IndexSet moving, double[] slopes, Shortlist candidates) {
    ScaledProblem problem = kkt.problem();
    System.arraycopy(unknowns, 0, point.values, 0, n);
    problem.matrices().multiplyHessian(unknowns, point.pull);
    problem.rows().multiply(unknowns, point.values, n);
    boolean settled = findSlopes(unknowns, moving, slopes, candidates);
    settled &= candidates.size() == 0;
    if (m == 0 || candidates.size() > moving.size() / NEARLY_ENDED) {
      return settled ? State.OPTIMAL : State.SLOPING;
    }
    double residual = 0;
    for (int i = n; i < n + m; i++) {
      residual = Math.max(residual, Math.abs(point.values[i] - unknowns[i]));
      point.duals[i] = pushes[i - n];
    }
    if (settled && residual <= Tolerances.SETTLED * point.valueSize()) {
      return State.OPTIMAL;
    }
    boolean slow = residual > SLOW * lastResidual && stiffenings < MOST_STIFFENINGS;
    lastResidual = slow ? Double.POSITIVE_INFINITY : residual;
    stiffenings += slow ? 1 : 0;
    penalty *= slow ? STIFFENING : 1;
    candidates.clear();
    findSlopes(unknowns, moving, slopes, candidates);
    return slow ? State.RESHAPED : State.SLOPING;
  }

  private boolean findSlopes(
      double[] unknowns, IndexSet moving, double[] slopes, Shortlist candidates) {
    double[] costs = kkt.problem().costs();
    for (int j = 0; j < n; j++) {
      slopes[j] = -costs[j] - point.pull[j];
    }
    for (int i = n; i < n + m; i++) {
      pushes[i - n] = point.duals[i] - penalty * (point.values[i] - unknowns[i]);
      slopes[i] = -pushes[i - n];
    }
    kkt.problem().rows().addTransposed(pushes, 0, slopes);
    double size = kkt.dualSize(point, costs);
    boolean settled = true;
    for (int i = 0; i < n + m; i++) {
      double steepness = Math.abs(slopes[i]);
      if (moving.contains(i)) {
        settled &= steepness <= Tolerances.SETTLED * size;
      } else if (steepness > Tolerances.STEEP * size
          && unknowns[i] != (slopes[i] > 0 ? upper(i) : lower(i))) {
        candidates.add(i, steepness);
      }
    }
    return settled;
  }

  @Override
  public double lower(int index) {
    return kkt.problem().lower()[index];
  }

  @Override
  public double upper(int index) {
    return kkt.problem().upper()[index];
  }

  @Override
  public void fill(double[] unknowns, IndexSet moving, Partition partition) {
    for (int i = 0; i < n + m; i++) {
      if (moving.contains(i) || (i >= n && lower(i) < unknowns[i] && unknowns[i] < upper(i))) {
        partition.set(i, Side.BETWEEN);
      } else if (i < n) {
        partition.holdNear(i, unknowns[i], lower(i), upper(i));
      } else {
        partition.set(
            i,
            lower(i) == upper(i) ? Side.FIXED : unknowns[i] == lower(i) ? Side.LOWER : Side.UPPER);
      }
    }
  }
}
