package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Scratch;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * The images Y = R⁻ᵀC' of constraints under a Hessian factor, and their Gram matrix Y'Y. A
 * constraint is a row, or the unit vector of a covered variable that is held. Images are kept while
 * R lasts, so a later partition pays only for the constraints that are new in it.
 */
final class ConstraintImages {
  /** The constraints that have an image, in the order of Y. */
  final IndexSet known;

  /** Y, with the stride of R. */
  double[] images = {};

  private final HessianFactor factor;
  private final DenseKernels kernels;
  private final Scratch imageStore = new Scratch();
  private final Scratch gramStore = new Scratch();
  private double[] gram = {};
  private final int[] kept;
  private int capacity;
  private int depth;

  ConstraintImages(int size, HessianFactor factor, DenseKernels kernels) {
    this.factor = factor;
    this.kernels = kernels;
    known = new IndexSet(size);
    kept = new int[size];
  }

  void clear() {
    known.clear();
    capacity = 0;
  }

  /** The number of wanted constraints that have no image yet. */
  int missing(IndexSet wanted) {
    int count = 0;
    for (int slot = 0; slot < wanted.size(); slot++) {
      count += known.contains(wanted.get(slot)) ? 0 : 1;
    }
    return count;
  }

  /** Brings the images up to date with R, and adds those that are wanted. */
  void provide(ScaledMatrices matrices, IndexSet wanted) {
    if (capacity == 0 || wanted.size() > capacity) {
      int rows = matrices.rows().rows();
      int spare = Math.min(32, factor.stride / 8) + factor.stride / 4;
      reserve(Math.max(wanted.size(), Math.min(2 * wanted.size(), rows)) + spare + 1);
    }
    if (known.size() + missing(wanted) > capacity) {
      keepOnly(wanted);
    }
    if (known.size() > 0 && depth < factor.covered.size()) {
      deepen(matrices);
    }
    depth = factor.covered.size();
    append(matrices, wanted);
  }

  /** Starts again, with room for this many images. */
  void reserve(int count) {
    known.clear();
    capacity = count;
    images = imageStore.atLeast((long) capacity * factor.stride);
    gram = gramStore.atLeast((long) capacity * capacity);
  }

  private void keepOnly(IndexSet wanted) {
    int count = 0;
    for (int slot = 0; slot < known.size(); slot++) {
      if (wanted.contains(known.get(slot))) {
        kept[count] = slot;
        System.arraycopy(images, slot * factor.stride, images, count * factor.stride, depth);
        for (int i = 0; i <= count; i++) {
          gram[count * capacity + i] = gram[slot * capacity + kept[i]];
        }
        count++;
      }
    }
    for (int i = 0; i < count; i++) {
      kept[i] = known.get(kept[i]);
    }
    known.clear();
    for (int i = 0; i < count; i++) {
      known.add(kept[i]);
    }
  }

  /** Continues the forward substitution of every image over the variables that R has gained. */
  private void deepen(ScaledMatrices matrices) {
    int stride = factor.stride;
    int added = factor.covered.size() - depth;
    int count = known.size();
    for (int slot = 0; slot < count; slot++) {
      int index = known.get(slot);
      for (int k = depth; k < depth + added; k++) {
        images[slot * stride + k] =
            index < matrices.variables() ? 0 : matrices.entry(index, factor.covered.get(k));
      }
    }
    int block = depth * stride;
    kernels.addProduct(
        true, added, count, depth, -1, factor.r, block, stride, images, 0, stride, images, depth,
        stride);
    kernels.solveTransposed(added, count, factor.r, block + depth, stride, images, depth, stride);
    kernels.addGram(count, added, 1, images, depth, stride, gram, 0, capacity);
  }

  private void append(ScaledMatrices matrices, IndexSet wanted) {
    int stride = factor.stride;
    int old = known.size();
    for (int slot = 0; slot < wanted.size(); slot++) {
      int index = wanted.get(slot);
      if (known.contains(index)) {
        continue;
      }
      int column = known.size() * stride;
      if (index < matrices.variables()) {
        Arrays.fill(images, column, column + depth, 0);
        images[column + factor.covered.slotOf(index)] = 1;
      } else {
        matrices.rows().gatherRow(index - matrices.variables(), factor.covered, images, column);
      }
      Arrays.fill(gram, known.size() * capacity, known.size() * (capacity + 1) + 1, 0);
      known.add(index);
    }
    int added = known.size() - old;
    if (added > 0) {
      int from = old * stride;
      int to = old * capacity;
      kernels.solveTransposed(depth, added, factor.r, 0, stride, images, from, stride);
      kernels.addProduct(
          true, old, added, depth, 1, images, 0, stride, images, from, stride, gram, to, capacity);
      kernels.addGram(added, depth, 1, images, from, stride, gram, to + old, capacity);
    }
  }

  /** The inner product of the images in two slots. */
  double product(int first, int second) {
    return gram[Math.min(first, second) + Math.max(first, second) * capacity];
  }
}
