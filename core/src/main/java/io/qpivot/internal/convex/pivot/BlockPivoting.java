package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.FreeFamilies;
import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.matrix.Shortlist;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;

/**
 * Block principal pivoting (Júdice and Pires, 1994): solve the partition's system, move every
 * violated index to its other side at once, and factor again. That usually takes a handful of
 * rounds, but it can cycle, so it stops when it stalls and leaves the best partition that it saw.
 */
final class BlockPivoting {
  /** The rounds that may pass without a new low in the number of violations. */
  private static final int PATIENCE = 3;

  /** Giving up costs single pivots in proportion to the size, so this many earn one more round. */
  private static final int VARIABLES_PER_EXTRA_ROUND = 2500;

  private static final int MOST_ROUNDS = 60;
  private static final int SMALLEST_BLOCK = 24;

  private final KktSystem kkt;
  private final Partition partition;
  private final KktPoint point;
  private final Violations violations;
  private final Partition best;
  private final Shortlist releases;
  private final Shortlist holds;
  private final StepTrace trace;
  private final FreeFamilies families = new FreeFamilies();

  BlockPivoting(KktSystem kkt, KktPoint point, Violations violations) {
    this.kkt = kkt;
    this.point = point;
    this.violations = violations;
    partition = kkt.partition();
    trace = new StepTrace(kkt);
    best = new Partition(partition.variables(), partition.size());
    releases = new Shortlist(partition.variables());
    holds = new Shortlist(partition.size() - partition.variables());
  }

  /**
   * Turns a partition in which every variable is held into a first guess: equalities are held, and
   * free are the variables inside their bounds and a block of the cheapest others.
   */
  void guess() {
    ScaledProblem problem = kkt.problem();
    int equalities = 0;
    for (int i = partition.variables(); i < partition.size(); i++) {
      if (problem.lower()[i] == problem.upper()[i]) {
        partition.set(i, Side.FIXED);
        equalities++;
      }
    }
    releases.clear();
    families.clear(problem.matrices());
    for (int j = 0; j < partition.variables(); j++) {
      Side side = partition.side(j);
      if (side == Side.PINNED && families.count(j) == 0) {
        partition.set(j, Side.BETWEEN);
        families.add(j);
      } else if (side != Side.FIXED) {
        releases.add(j, side.dualExcess(problem.costs()[j]));
      }
    }
    release(blockSize() + equalities);
  }

  private int blockSize() {
    return Math.max(SMALLEST_BLOCK, partition.variables() / 10);
  }

  /**
   * Improves the factored partition until at most {@code few} violations are left, or it stalls.
   * Returns how many are left.
   */
  int run(Budget budget, int few) {
    int fewest = Integer.MAX_VALUE;
    int bestRound = 0;
    int patience = PATIENCE + partition.variables() / VARIABLES_PER_EXTRA_ROUND;
    for (int round = 0; round < MOST_ROUNDS && round <= bestRound + patience; round++) {
      if (round > 0) {
        // The last partition's point is no help, and products with zeros are free.
        point.clear();
      }
      if (!solvePartition()) {
        break;
      }
      if (violations.count <= few || !budget.allowsStep("block pivoting", violations.count)) {
        trace.endOfRounds(budget, violations.count);
        return violations.count;
      }
      if (violations.count < fewest) {
        fewest = violations.count;
        bestRound = round;
        best.copyFrom(partition);
      }
      trace.beforeStep(budget);
      exchangeViolators();
      kkt.refactor(point, true);
      trace.afterStep(budget, "violations", violations.count);
    }
    if (fewest < Integer.MAX_VALUE) {
      partition.copyFrom(best);
      kkt.refactor(point, true);
    }
    return fewest;
  }

  private boolean solvePartition() {
    double[] costs = kkt.problem().costs();
    boolean converged = kkt.settleAtLimits(point, costs, Tolerances.ROUGH_ACCURACY);
    violations.measure(point, costs);
    if (converged && violations.count > 0 && violations.areWithin(Tolerances.ROUGH_ACCURACY)) {
      converged = kkt.settleAtLimits(point, costs, Tolerances.FULL_ACCURACY);
      violations.measure(point, costs);
    }
    return converged;
  }

  /** Frees variables a block at a time, and holds no more rows than the free variables can meet. */
  private void exchangeViolators() {
    releases.clear();
    holds.clear();
    families.clear(kkt.problem().matrices());
    int free = 0;
    int heldRows = 0;
    for (int i = 0; i < partition.size(); i++) {
      boolean variable = i < partition.variables();
      if (violations.matters(i)) {
        if (!partition.isMember(i)) {
          (variable ? releases : holds).add(i, violations.excess[i]);
        } else {
          partition.set(i, variable ? violatedSide(i) : Side.BETWEEN);
        }
      }
      if (partition.isMember(i) && variable) {
        free++;
        families.add(i);
      } else if (partition.isMember(i)) {
        heldRows++;
      }
    }
    free += release(Math.max(blockSize(), free));
    holds.keepBest(free - heldRows);
    for (int slot = 0; slot < holds.size(); slot++) {
      partition.set(holds.get(slot), violatedSide(holds.get(slot)));
    }
  }

  /** Frees the best candidates, at most one of a family, and returns how many that were. */
  private int release(int count) {
    releases.keepBest(count);
    ScaledMatrices matrices = kkt.problem().matrices();
    if (matrices.originalHessian() != matrices.originalHessian().source()) {
      releases.sort();
    }
    int freed = 0;
    for (int slot = 0; slot < releases.size(); slot++) {
      int variable = releases.get(slot);
      if (families.count(variable) == 0) {
        partition.set(variable, Side.BETWEEN);
        families.add(variable);
        freed++;
      }
    }
    return freed;
  }

  private Side violatedSide(int index) {
    return Side.violatedBy(
        point.values[index], kkt.problem().lower()[index], kkt.problem().upper()[index]);
  }
}
