package io.qpivot.internal.verify;

import java.util.Arrays;

/**
 * Lists the indices that can add to a sum over values times duals. The others rest on a lower bound
 * of zero with a dual that this bound allows, as most weights of a large portfolio do.
 */
public final class Support {
  private Support() {}

  /** The indices below a count, in order. */
  public static int[] all(int count) {
    int[] indices = new int[count];
    for (int i = 0; i < count; i++) {
      indices[i] = i;
    }
    return indices;
  }

  /** The variables that do not rest, in order. A NaN never rests. */
  static int[] of(OriginalData data, double[] x, double[] z, int[] work) {
    double sense = data.sense;
    double[] lower = data.lower;
    double[] upper = data.upper;
    int count = 0;
    for (int j = 0; j < x.length; j++) {
      if (!(x[j] == 0 && sense * z[j] >= 0 && lower[j] == 0 && upper[j] >= 0)) {
        work[count++] = j;
      }
    }
    return Arrays.copyOf(work, count);
  }

  /** Merges two ordered lists. */
  static int[] union(int[] first, int[] second) {
    int[] merged = new int[first.length + second.length];
    int count = 0;
    int k = 0;
    for (int index : first) {
      for (; k < second.length && second[k] <= index; k++) {
        if (second[k] < index) {
          merged[count++] = second[k];
        }
      }
      merged[count++] = index;
    }
    while (k < second.length) {
      merged[count++] = second[k++];
    }
    return Arrays.copyOf(merged, count);
  }
}
