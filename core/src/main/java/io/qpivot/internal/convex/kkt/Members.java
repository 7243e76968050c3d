package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.matrix.IndexSet;

/** The members of a partition in the order of their KKT system: free variables, then held rows. */
final class Members {
  final IndexSet free;

  /** Row numbers. Equalities come first, so that of dependent rows an inequality is let go. */
  final IndexSet held;

  /** By position: the members that a factorisation found to depend on the others. */
  final boolean[] dependent;

  private final int variables;

  Members(int variables, int size) {
    this.variables = variables;
    free = new IndexSet(variables);
    held = new IndexSet(size - variables);
    dependent = new boolean[size];
  }

  void list(Partition partition) {
    free.clear();
    held.clear();
    for (int j = 0; j < variables; j++) {
      if (partition.side(j) == Side.BETWEEN) {
        free.add(j);
      }
    }
    for (int i = variables; i < partition.size(); i++) {
      if (partition.side(i) == Side.FIXED) {
        held.add(i - variables);
      }
    }
    for (int i = variables; i < partition.size(); i++) {
      if (partition.side(i) == Side.LOWER || partition.side(i) == Side.UPPER) {
        held.add(i - variables);
      }
    }
  }

  int size() {
    return free.size() + held.size();
  }

  int indexAt(int position) {
    return position < free.size()
        ? free.get(position)
        : variables + held.get(position - free.size());
  }
}
