package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.linalg.matrix.IndexSet;

/**
 * The side of every variable and row. Its <em>members</em>, the free variables and the held rows,
 * are the indices of its KKT system.
 */
public final class Partition {
  private final int variables;
  private final Side[] sides;
  private final double[] pins;
  private final IndexSet free;

  /** Starts with nothing held. */
  public Partition(int variables, int size) {
    this.variables = variables;
    sides = new Side[size];
    pins = new double[variables];
    free = new IndexSet(variables);
    for (int i = 0; i < size; i++) {
      set(i, Side.BETWEEN);
    }
  }

  public int variables() {
    return variables;
  }

  /** The number of variables and rows. */
  public int size() {
    return sides.length;
  }

  public Side side(int index) {
    return sides[index];
  }

  /** The free variables, in no order. The caller must not change the set. */
  public IndexSet free() {
    return free;
  }

  public void set(int index, Side side) {
    if (index < variables && free.contains(index) != (side == Side.BETWEEN)) {
      if (side == Side.BETWEEN) {
        free.add(index);
      } else {
        free.remove(index);
      }
    }
    sides[index] = side;
  }

  public boolean isMember(int index) {
    return (index < variables) == (sides[index] == Side.BETWEEN);
  }

  /** Holds a variable as near to a value as its bounds allow. */
  public void holdNear(int variable, double value, double lower, double upper) {
    pins[variable] = Double.isFinite(value) ? value : 0;
    if (lower == upper) {
      set(variable, Side.FIXED);
    } else if (pins[variable] <= lower) {
      set(variable, Side.LOWER);
    } else {
      set(variable, pins[variable] >= upper ? Side.UPPER : Side.PINNED);
    }
  }

  /** The value of a held index with these limits. */
  public double heldValue(int index, double lower, double upper) {
    Side side = sides[index];
    return side == Side.UPPER ? upper : side == Side.PINNED ? pins[index] : lower;
  }

  public void copyFrom(Partition other) {
    System.arraycopy(other.sides, 0, sides, 0, sides.length);
    System.arraycopy(other.pins, 0, pins, 0, variables);
    free.clear();
    for (int slot = 0; slot < other.free.size(); slot++) {
      free.add(other.free.get(slot));
    }
  }
}
