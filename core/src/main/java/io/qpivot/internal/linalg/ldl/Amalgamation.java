package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

/**
 * Groups columns that have nearly the same rows, at the price of a few stored zeros (Ashcraft and
 * Grimes, 1989). A group is named by its last column. It joins its parent's group, or else that of
 * a sibling: the columns of a diagonal Hessian under dense constraints are all siblings.
 */
final class Amalgamation {
  private static final int SHORTEST_SIBLING = 24;

  /** The group of each column. */
  final int[] group;

  /** The number of columns in each group. */
  final int[] width;

  private final int[] below;
  private final long[] nonzeros;

  Amalgamation(EliminationTree tree) {
    int order = tree.parent.length;
    below = tree.below;
    group = new int[order];
    width = new int[order];
    nonzeros = new long[order];
    int[] lastChild = Indices.none(order);
    int[] previousSibling = new int[order];
    int[] longestChild = Indices.none(order);
    for (int j = 0; j < order; j++) {
      group[j] = j;
      width[j] = 1;
      nonzeros[j] = below[j] + 1;
      if (longestChild[j] != NONE) {
        joinIfCheap(longestChild[j], j);
        joinOtherChildren(j, lastChild[j], previousSibling);
      }
      int parent = tree.parent[j];
      if (parent != NONE) {
        previousSibling[j] = lastChild[parent];
        lastChild[parent] = j;
        if (longestChild[parent] == NONE || below[j] >= below[longestChild[parent]]) {
          longestChild[parent] = j;
        }
      }
    }
    for (int j = order - 1; j >= 0; j--) {
      group[j] = group[group[j]];
    }
  }

  private void joinOtherChildren(int parent, int lastChild, int[] previousSibling) {
    int widest = Math.min(96, Math.max(8, below[parent] / 4));
    int host = NONE;
    for (int child = lastChild; child != NONE; child = previousSibling[child]) {
      if (group[child] != child || joinIfCheap(child, parent)) {
        continue;
      }
      if (below[child] >= Math.max(SHORTEST_SIBLING, 0.4 * below[parent]) && width[child] < 4) {
        if (host != NONE && width[host] + width[child] <= widest) {
          join(child, host);
        } else {
          host = child;
        }
      }
    }
  }

  private boolean joinIfCheap(int child, int parent) {
    long padding = width[parent] + below[parent] - below[child];
    long columns = width[child] + width[parent];
    long stored = columns * (columns + 1) / 2 + columns * below[parent];
    long zeros = stored - nonzeros[child] - nonzeros[parent];
    double allowed = columns <= 8 ? 0.5 : columns <= 32 ? 0.25 : 0.08;
    boolean cheap = padding == 0 || (padding <= below[child] && zeros <= allowed * stored);
    if (cheap) {
      join(child, parent);
    }
    return cheap;
  }

  private void join(int guest, int host) {
    group[guest] = host;
    width[host] += width[guest];
    nonzeros[host] += nonzeros[guest];
  }
}
