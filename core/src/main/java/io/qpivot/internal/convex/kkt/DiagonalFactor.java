package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.lu.DenseLu;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;

/**
 * Factors the KKT matrix of a Hessian D + UU' in time linear in the free variables (Woodbury). With
 * the exposures U'x as unknowns and G = [U A'], every variable that has a sound entry of D to
 * itself is eliminated. What is left is small: the exposures, the held rows, and the other
 * variables.
 */
final class DiagonalFactor implements BaseFactor {

  private static final int SMALLEST_ORDER = 40;

  private final DenseKernels kernels;
  private final Members members;
  private final DenseLu lu;
  private final IndexSet eliminated;
  private final IndexSet kept;
  private final double[] inverseRoots;
  private final double[] reduced;
  private final Scratch linkStore = new Scratch();
  private final Scratch smallStore = new Scratch();
  private final FreeFamilies families = new FreeFamilies();

  /** G over the eliminated variables, each divided by the root of its entry of D. */
  private double[] links = {};

  private int rank;

  DiagonalFactor(int variables, Members members, DenseKernels kernels) {
    this.kernels = kernels;
    this.members = members;
    lu = new DenseLu(kernels);
    eliminated = new IndexSet(variables);
    kept = new IndexSet(variables);
    inverseRoots = new double[variables];
    reduced = new double[variables];
  }

  /** Whether the Hessian has this form, and elimination leaves well under half of the system. */
  boolean suits(ScaledMatrices matrices) {
    if (matrices.originalHessian().source() instanceof LowRankSymmetric lowRank) {
      rank = lowRank.loadings().columns();
    } else if (matrices.isDiagonal()) {
      rank = 0;
    } else {
      return false;
    }
    families.clear(matrices);
    for (int slot = 0; slot < members.free.size(); slot++) {
      families.add(members.free.get(slot));
    }
    eliminated.clear();
    kept.clear();
    for (int slot = 0; slot < members.free.size(); slot++) {
      int j = members.free.get(slot);
      double least =
          Tolerances.SOUND_DIAGONAL * Math.max(Tolerances.SOUND_DIAGONAL, matrices.diagonal(j));
      (families.count(j) == 1 && specific(matrices, j, j) > least ? eliminated : kept).add(j);
    }
    return eliminated.size() >= Math.max(SMALLEST_ORDER, 2 * (linkCount() + kept.size()));
  }

  private int linkCount() {
    return rank + members.held.size();
  }

  /** An entry of the scaled D, which links the variables of a family. */
  private static double specific(ScaledMatrices matrices, int i, int j) {
    if (matrices.family(i) != matrices.family(j)) {
      return 0;
    }
    if (matrices.originalHessian().source() instanceof LowRankSymmetric form) {
      double scale = matrices.weight() * matrices.unit(i) * matrices.unit(j);
      return scale * form.weight() * form.specific(matrices.family(j));
    }
    return matrices.diagonal(j);
  }

  /** Must follow {@link #suits}. */
  @Override
  public Result factor(ScaledMatrices matrices, boolean prune) {
    int depth = eliminated.size();
    int count = linkCount();
    int order = count + kept.size();
    links = linkStore.atLeast((long) depth * count);
    gatherLinks(matrices, eliminated, links, 0, depth);
    for (int slot = 0; slot < depth; slot++) {
      inverseRoots[slot] =
          1 / Math.sqrt(specific(matrices, eliminated.get(slot), eliminated.get(slot)));
    }
    for (int link = 0; link < count; link++) {
      Vectors.multiplyEach(depth, 1, inverseRoots, 0, links, link * depth);
    }

    double[] small = lu.begin(order, order);
    kernels.addGram(count, depth, -1, links, 0, depth, small, 0, order);
    gatherLinks(matrices, kept, small, count, order);
    for (int j = 0; j < count; j++) {
      small[j * order + j] -= j < rank ? 1 : 0;
      for (int i = 0; i < order; i++) {
        if (i < j || i >= count) {
          small[i * order + j] = small[j * order + i];
        }
      }
    }
    for (int j = count; j < order; j++) {
      for (int i = count; i < order; i++) {
        small[j * order + i] = specific(matrices, kept.get(i - count), kept.get(j - count));
      }
    }
    return lu.factor(BaseFactor.threshold(prune)) ? Result.FACTORED : markDependent();
  }

  private void gatherLinks(
      ScaledMatrices matrices, IndexSet chosen, double[] out, int offset, int stride) {
    if (matrices.originalHessian().source() instanceof LowRankSymmetric form) {
      double root = Math.sqrt(matrices.weight() * form.weight());
      for (int slot = 0; slot < chosen.size(); slot++) {
        int j = chosen.get(slot);
        double scale = root * matrices.unit(j);
        for (int k = 0; k < rank; k++) {
          out[offset + k * stride + slot] = scale * form.loadings().get(matrices.family(j), k);
        }
      }
    }
    for (int slot = 0; slot < members.held.size(); slot++) {
      matrices
          .rows()
          .gatherRow(members.held.get(slot), chosen, out, offset + (rank + slot) * stride);
    }
  }

  private Result markDependent() {
    boolean marked = false;
    int count = linkCount();
    for (int j = rank; j < count + kept.size(); j++) {
      int position = j < count ? members.free.size() + j - rank : slotOf(kept, j - count);
      members.dependent[position] = lu.isDependent(j);
      marked |= lu.isDependent(j);
    }
    return marked ? Result.SINGULAR : Result.UNSUITED;
  }

  private int slotOf(IndexSet part, int slot) {
    return members.free.slotOf(part.get(slot));
  }

  @Override
  public void solve(double[] b) {
    int depth = eliminated.size();
    int count = linkCount();
    int free = members.free.size();
    double[] small = smallStore.atLeast(count + kept.size());
    for (int slot = 0; slot < depth; slot++) {
      reduced[slot] = -b[slotOf(eliminated, slot)] * inverseRoots[slot];
    }
    Vectors.dotColumns(depth, count, links, 0, depth, reduced, 0, small, 0);
    Vectors.addScaled(count - rank, 1, b, free, small, rank);
    for (int slot = 0; slot < kept.size(); slot++) {
      small[count + slot] = b[slotOf(kept, slot)];
    }
    lu.solve(small);
    Vectors.addColumns(depth, count, links, 0, depth, small, 0, reduced, 0);
    for (int slot = 0; slot < depth; slot++) {
      b[slotOf(eliminated, slot)] = -reduced[slot] * inverseRoots[slot];
    }
    for (int slot = 0; slot < kept.size(); slot++) {
      b[slotOf(kept, slot)] = small[count + slot];
    }
    System.arraycopy(small, rank, b, free, count - rank);
  }

  @Override
  public int updateBudget() {
    return BaseFactor.denseBudget(2 * (linkCount() + kept.size()));
  }
}
