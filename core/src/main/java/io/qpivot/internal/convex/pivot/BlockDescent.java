package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.pivot.BoxProblem.State;
import io.qpivot.internal.linalg.dense.UpdatedCholesky;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.Shortlist;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;

/**
 * The active-set method of Lawson and Hanson (1974), a block at a time. A round sets the steepest
 * resting unknowns moving, and heads for the optimum over all that move. One that meets a limit on
 * the way comes to rest there, and the others go on. The objective only falls, so it cannot cycle.
 *
 * <p>A small ridge lets the Hessian be singular: the step is then huge along its null space, and
 * ends at a limit. Entering is cubic work in blocks, and coming to rest is one sweep of rotations.
 */
final class BlockDescent {
  private static final int SMALLEST_BLOCK = 8;
  private static final int VARIABLES_PER_BLOCK_MEMBER = 12;

  /** After this many rounds in which nothing would enter, the partition is as good as known. */
  private static final int QUIET_ROUNDS = 3;

  private final KktSystem kkt;
  private final UpdatedCholesky factor;
  private final IndexSet moving;
  private final Shortlist candidates;
  private final Scratch columnStore = new Scratch();
  private final double[] unknowns;
  private final double[] slopes;

  // By slot among the moving unknowns.
  private final double[] values;
  private final double[] lower;
  private final double[] upper;
  private final double[] step;

  private double work;

  BlockDescent(KktSystem kkt, DenseKernels kernels) {
    int size = kkt.partition().size();
    this.kkt = kkt;
    factor = new UpdatedCholesky(kernels);
    moving = new IndexSet(size);
    candidates = new Shortlist(size);
    unknowns = new double[size];
    slopes = new double[size];
    values = new double[size];
    lower = new double[size];
    upper = new double[size];
    step = new double[size];
  }

  /** Returns whether it found the optimal partition within this much {@link Work}. */
  boolean run(BoxProblem box, Budget budget, double allowance) {
    ScaledMatrices matrices = kkt.problem().matrices();
    int block = Math.max(SMALLEST_BLOCK, matrices.variables() / VARIABLES_PER_BLOCK_MEMBER);
    int capacity = Math.min(unknowns.length, box.mostMoving() + 2 * block);
    moving.clear();
    box.start(unknowns, moving, capacity);
    factor.clear(capacity);
    work = 0;
    int gain = 0;
    int quiet = 0;
    for (int factored = 0; work < allowance; factored = moving.size()) {
      candidates.clear();
      State state = box.price(unknowns, moving, slopes, candidates);
      quiet = candidates.size() == 0 && state == State.SLOPING ? quiet + 1 : 0;
      if (state == State.OPTIMAL || quiet == QUIET_ROUNDS) {
        box.fill(unknowns, moving, kkt.partition());

        return true;
      }
      if (!budget.allowsStep("block descent", candidates.size())) {
        break;
      }

      if (budget.isTracing()) {
        budget.trace(
            "block descent: " + moving.size() + " move, and " + candidates.size() + " would gain");
      }
      int before = moving.size();
      admit(factored < before ? 0 : Math.min(Math.max(block, gain + gain / 2), capacity - before));
      if (state == State.RESHAPED) {
        factor.clear(capacity);
        factored = 0;
      }
      if (!extendFactor(box, factored)) {
        break;
      }
      work += Work.ofRound(matrices, moving.size(), moving.size() - factored);
      descend(box);
      gain = moving.size() - before;
    }
    return false;
  }

  /** The last are the cheapest to bring to rest, and the least steep are the likeliest. */
  private void admit(int count) {
    candidates.keepBest(count);
    candidates.sort();
    for (int slot = 0; slot < candidates.size(); slot++) {
      moving.add(candidates.get(slot));
    }
  }

  private boolean extendFactor(BoxProblem box, int first) {
    int count = moving.size();
    double[] columns = columnStore.atLeast((long) (count - first) * count);
    box.gather(moving, first, columns);
    for (int j = first; j < count; j++) {
      int diagonal = (j - first) * count + j;
      columns[diagonal] += Tolerances.RIDGE * Math.max(Tolerances.RIDGE, columns[diagonal]);
    }
    return factor.extend(count - first, columns);
  }

  private void descend(BoxProblem box) {
    for (int slot = 0; slot < moving.size(); slot++) {
      int index = moving.get(slot);
      values[slot] = unknowns[index];
      lower[slot] = box.lower(index);
      upper[slot] = box.upper(index);
      step[slot] = slopes[index];
    }
    factor.setSide(step);
    double length;
    do {
      factor.solve(step);
      length = advance();
      factor.scaleSide(1 - length);
    } while (length < 1);
    for (int slot = 0; slot < moving.size(); slot++) {
      unknowns[moving.get(slot)] = values[slot];
    }
  }

  /** Takes as much of the step as the limits allow, and returns that share. */
  private double advance() {
    int blocker = -1;
    double length = 1;
    for (int slot = 0; slot < moving.size(); slot++) {
      double reached = values[slot] + length * step[slot];
      if (reached < lower[slot] || reached > upper[slot]) {
        length = Math.min(length, Math.max(0, (limitAhead(slot) - values[slot]) / step[slot]));
        blocker = slot;
      }
    }
    Vectors.addScaled(moving.size(), length, step, 0, values, 0);
    if (length > 0 && blocker >= 0) {
      rest(blocker);
    }
    for (int slot = moving.size() - 1; length == 0 && slot >= 0; slot--) {
      if (slot == blocker || (step[slot] != 0 && values[slot] == limitAhead(slot))) {
        rest(slot);
      }
    }
    return length;
  }

  private double limitAhead(int slot) {
    return step[slot] < 0 ? lower[slot] : upper[slot];
  }

  private void rest(int slot) {

    unknowns[moving.get(slot)] = limitAhead(slot);
    moving.removeInOrder(slot);
    factor.remove(slot);
    int later = moving.size() - slot;
    System.arraycopy(values, slot + 1, values, slot, later);
    System.arraycopy(lower, slot + 1, lower, slot, later);
    System.arraycopy(upper, slot + 1, upper, slot, later);
    work += Work.ofRest(moving.size(), later);
  }
}
