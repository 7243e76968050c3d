package io.qpivot.internal.linalg.ldl;

import java.util.Arrays;

/** Small operations on arrays of indices. */
final class Indices {
  static final int NONE = -1;

  private Indices() {}

  static int[] none(int length) {
    return filled(length, NONE);
  }

  static int[] filled(int length, int value) {
    int[] indices = new int[length];
    Arrays.fill(indices, value);
    return indices;
  }

  static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }

  /** Turns the length of list k, held at k + 1, into its end. Returns a copy to use as cursors. */
  static int[] accumulate(int[] starts) {
    for (int k = 1; k < starts.length; k++) {
      starts[k] = Math.addExact(starts[k], starts[k - 1]);
    }
    return starts.clone();
  }

  /** The indices of the keys, each below {@code limit}, in stable ascending order of key. */
  static int[] sortedBy(int[] keys, int limit) {
    int[] next = new int[limit + 1];
    for (int key : keys) {
      next[key + 1]++;
    }
    accumulate(next);
    int[] sorted = new int[keys.length];
    for (int k = 0; k < keys.length; k++) {
      sorted[next[keys[k]]++] = k;
    }
    return sorted;
  }
}
