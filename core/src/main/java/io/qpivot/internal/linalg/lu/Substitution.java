package io.qpivot.internal.linalg.lu;

import org.jspecify.annotations.Nullable;

/**
 * Solves with a permuted triangular matrix, given as the entries that each unknown subtracts from
 * later ones. When few nonzeros are expected, a depth-first search finds them first (Gilbert and
 * Peierls, 1988), so the cost does not depend on the order of the matrix.
 */
final class Substitution {
  private static final double SPARSE_SHARE = 0.08;

  private final int[] reached;
  private final int[] stack;
  private final int[] resumeAt;
  private final boolean[] seen;

  Substitution(int order) {
    reached = new int[order];
    stack = new int[order];
    resumeAt = new int[order];
    seen = new boolean[order];
  }

  /**
   * Overwrites x with the solution.
   *
   * @param pivots the diagonal, or null for ones
   * @param sequence the unknowns in the order of elimination; negative entries are skipped
   */
  void solve(
      SparseLists lists,
      double @Nullable [] pivots,
      int[] sequence,
      int length,
      boolean forward,
      SparseVector x) {
    boolean sparse = x.density < SPARSE_SHARE && x.count < SPARSE_SHARE * seen.length;
    int[] nodes = sparse ? reached : sequence;
    int visits = sparse ? search(lists, x) : length;
    boolean rising = forward && !sparse;
    double[] values = x.values;
    int[] targets = lists.indices;
    double[] entries = lists.values;
    int count = 0;
    for (int k = 0; k < visits; k++) {
      int node = nodes[rising ? k : visits - 1 - k];
      if (node < 0) {
        continue;
      }
      double value = values[node];
      if (Math.abs(value) <= x.noise) {
        values[node] = 0;
        continue;
      }
      if (pivots != null) {
        value /= pivots[node];
        values[node] = value;
      }
      x.indices[count++] = node;
      for (int p = lists.start(node), end = lists.end(node); p < end; p++) {
        values[targets[p]] -= value * entries[p];
      }
    }
    x.count = count;
  }

  /** Lists the unknowns that x reaches, each after all that it feeds, and returns their number. */
  private int search(SparseLists lists, SparseVector x) {
    int count = 0;
    for (int k = 0; k < x.count; k++) {
      int depth = seen[x.indices[k]] ? 0 : push(lists, x.indices[k], 0);
      while (depth > 0) {
        int node = stack[depth - 1];
        int p = resumeAt[depth - 1];
        int end = lists.end(node);
        while (p < end && seen[lists.indices[p]]) {
          p++;
        }
        if (p < end) {
          resumeAt[depth - 1] = p + 1;
          depth = push(lists, lists.indices[p], depth);
        } else {
          reached[count++] = node;
          depth--;
        }
      }
    }
    for (int k = 0; k < count; k++) {
      seen[reached[k]] = false;
    }
    return count;
  }

  private int push(SparseLists lists, int node, int depth) {
    seen[node] = true;
    stack[depth] = node;
    resumeAt[depth] = lists.start(node);
    return depth + 1;
  }
}
