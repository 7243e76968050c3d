package io.qpivot.internal.linalg.matrix;

import java.util.Arrays;

/** An ordered subset of the integers below a limit, which knows each member's slot. */
public final class IndexSet {
  private final int[] members;
  private final int[] slots;
  private int size;

  /** Starts empty. */
  public IndexSet(int limit) {
    members = new int[limit];
    slots = new int[limit];
    Arrays.fill(slots, -1);
  }

  public int size() {
    return size;
  }

  /** The member in a slot. */
  public int get(int slot) {
    return members[slot];
  }

  /** The slot of an index, or -1 if it is no member. */
  public int slotOf(int index) {
    return slots[index];
  }

  public boolean contains(int index) {
    return slots[index] >= 0;
  }

  /** Whether the members are 0, 1, 2 and so on, in that order. */
  public boolean isLeading() {
    for (int slot = 0; slot < size; slot++) {
      if (members[slot] != slot) {
        return false;
      }
    }
    return true;
  }

  /** Copies the entries of a vector at the first {@code count} members to consecutive places. */
  public void gather(int count, double[] from, int fromOffset, double[] to, int toOffset) {
    for (int slot = 0; slot < count; slot++) {
      to[toOffset + slot] = from[fromOffset + members[slot]];
    }
  }

  /** Appends an index that is not yet a member. */
  public void add(int index) {
    slots[index] = size;
    members[size++] = index;
  }

  /** Removes a member, whose slot the last one takes. */
  public void remove(int index) {
    int last = members[--size];
    members[slots[index]] = last;
    slots[last] = slots[index];
    slots[index] = -1;
  }

  /** Removes the member in a slot; the later ones move up. */
  public void removeInOrder(int slot) {
    slots[members[slot]] = -1;
    size--;
    for (int at = slot; at < size; at++) {
      members[at] = members[at + 1];
      slots[members[at]] = at;
    }
  }

  public void clear() {
    while (size > 0) {
      slots[members[--size]] = -1;
    }
  }
}
