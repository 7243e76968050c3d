package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.kernel.DenseKernels;

/**
 * The kernel under every pivoting method: a partition, with its KKT system factored. It solves with
 * that system, updates it when one index changes side, and refactors when the updates drift. Its
 * buffers grow to the largest partition met and are then reused.
 */
public final class KktSystem {

  private final Partition partition;
  private final Members members;
  private final BaseFactors factors;
  private final BorderedFactor bordered;
  private final Refinement refinement;
  private final double[] noCosts;

  private ScaledProblem problem;
  private boolean pruned;

  /** Makes room for problems of this one's dimensions, and loads it. */
  public KktSystem(ScaledProblem problem, DenseKernels kernels) {
    int variables = problem.matrices().variables();
    int size = problem.matrices().size();
    this.problem = problem;

    partition = new Partition(variables, size);
    members = new Members(variables, size);
    factors = new BaseFactors(variables, size, members, kernels);
    bordered = new BorderedFactor(size, members, factors);
    refinement = new Refinement(partition, bordered);
    noCosts = new double[size];
  }

  /** Changes the data, and returns whether the factor still holds because the matrices do. */
  public boolean load(ScaledProblem next) {
    boolean kept = next.matrices() == problem.matrices();
    if (!kept) {
      factors.forget();
    }
    problem = next;
    return kept;
  }

  public ScaledProblem problem() {
    return problem;
  }

  /** The partition. After changing it directly, call {@link #refactor}. */
  public Partition partition() {
    return partition;
  }

  /** The least pivot met in a factor of this Hessian, as a share of its diagonal entry. */
  public double leastHessianPivot() {
    return factors.rangeSpace.hessian.leastPivot;
  }

  /** Whether the whole Hessian has a usable Cholesky factor. Call {@link #refactor} afterwards. */
  public boolean isHessianDefinite() {
    return factors.rangeSpace.coversAll(problem.matrices());
  }

  /** Returns a view that shares this system's factors. Call {@link #refactor} after using it. */
  public DualHessian dualHessian() {
    return new DualHessian(partition.variables(), partition.size(), factors.rangeSpace);
  }

  /** Returns a zero point of the right dimensions. */
  public KktPoint newPoint() {
    return new KktPoint(partition.variables(), partition.size());
  }

  /**
   * Whether the Hessian has a Cholesky factor on the variables with a positive diagonal entry, one
   * of each family. The factor is kept for partitions that can use it. Call {@link #refactor}
   * afterwards.
   */
  public boolean factorsHessian() {
    IndexSet curved = members.free;
    curved.clear();
    boolean[] represented = new boolean[problem.matrices().families()];
    for (int j = 0; j < partition.variables(); j++) {
      int family = problem.matrices().family(j);
      if (problem.matrices().diagonal(j) > 0 && !represented[family]) {
        represented[family] = true;
        curved.add(j);
      }
    }
    return factors.rangeSpace.isDefiniteOn(problem.matrices(), curved);
  }

  /**
   * Factors the partition's system. If it is singular, dependent rows are released and variables
   * without curvature are held near the given point, until it is regular.
   *
   * @param prune whether to do the same to members that are only nearly dependent
   * @return whether the partition stayed as it was
   */
  public boolean refactor(KktPoint near, boolean prune) {
    boolean kept = true;
    members.list(partition);
    while (!factors.factor(problem.matrices(), prune)) {
      kept = false;
      for (int position = 0; position < members.size(); position++) {
        int index = members.indexAt(position);
        if (members.dependent[position] && index < partition.variables()) {
          partition.holdNear(
              index, near.values[index], problem.lower()[index], problem.upper()[index]);
        } else if (members.dependent[position]) {
          partition.set(index, Side.BETWEEN);
        }
      }
      members.list(partition);
    }
    pruned = prune;
    bordered.restart();
    return kept;
  }

  /**
   * Answers a solve that did not converge with the mildest remedy not yet tried: a fresh factor,
   * then a more stable kind, then pruning.
   *
   * @return whether there is a new factor, of the same partition
   */
  public boolean recover(KktPoint near) {
    if (bordered.updates > 0 || factors.becomeCareful(problem.matrices())) {
      return refactor(near, false);
    }
    if (!pruned) {
      refactor(near, true);
    }
    return false;
  }

  /** Whether the factor carries so many updates that it must be renewed before the next. */
  public boolean needsRefactoring() {
    return bordered.isFull();
  }

  /** Moves one index to another side. The system may be singular between two such calls. */
  public void move(int index, Side side) {
    boolean wasMember = partition.isMember(index);
    partition.set(index, side);
    if (partition.isMember(index) != wasMember) {
      bordered.exchange(problem.matrices(), index);
    }
  }

  /**
   * Completes a point from the values of its held indices; the rest of it is only a first guess.
   * Returns whether the solve converged.
   */
  public boolean settle(KktPoint point, double[] costs, double accuracy) {
    boolean usable = Double.isFinite(point.valueSize() + point.dualSize());
    for (int i = 0; i < partition.size(); i++) {
      if (partition.side(i) == Side.BETWEEN) {
        point.duals[i] = 0;
        point.values[i] = usable ? point.values[i] : 0;
      } else if (!usable) {
        point.duals[i] = 0;
      }
    }
    double error =
        refinement.refine(problem.matrices(), point, costs, accuracy, Tolerances.LOOSE_COUPLING);
    return error <= Math.max(accuracy, Tolerances.DRIFT);
  }

  /** Like {@link #settle}, with the held indices at the problem's own limits. */
  public boolean settleAtLimits(KktPoint point, double[] costs, double accuracy) {
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    for (int i = 0; i < partition.size(); i++) {
      if (partition.side(i) != Side.BETWEEN) {
        point.values[i] = partition.heldValue(i, lower[i], upper[i]);
      }
    }
    return settle(point, costs, accuracy);
  }

  /**
   * Finds how everything responds when a held index's value, or a free index's dual, changes by
   * {@code sign}. Returns whether the solve converged.
   */
  public boolean solveColumn(int index, double sign, KktPoint column) {
    ScaledMatrices matrices = problem.matrices();
    refinement.startColumn(matrices, index, sign, column);
    return refinement.refine(matrices, column, noCosts, Tolerances.WORKING_ACCURACY, 1)
        <= Tolerances.DRIFT;
  }

  /** The size that the rounding of a dual scales with, at a point under these costs. */
  public double dualSize(KktPoint point, double[] costs) {
    return Refinement.dualSize(problem.matrices(), point, costs);
  }
}
