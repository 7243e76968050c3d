package io.qpivot.linalg;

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

  /** Appends an index that is not yet a member. */
  public void add(int index) {
    slots[index] = size;
    members[size++] = index;
  }

  /** Removes a member; the others keep their order. */
  public void remove(int index) {
    size--;
    for (int slot = slots[index]; slot < size; slot++) {
      members[slot] = members[slot + 1];
      slots[members[slot]] = slot;
    }
    slots[index] = -1;
  }

  /** Removes the members whose slots are marked; the others keep their order. */
  public void removeSlots(boolean[] marked) {
    int kept = 0;
    for (int slot = 0; slot < size; slot++) {
      int index = members[slot];
      slots[index] = marked[slot] ? -1 : kept;
      if (!marked[slot]) {
        members[kept++] = index;
      }
    }
    size = kept;
  }

  public void clear() {
    while (size > 0) {
      slots[members[--size]] = -1;
    }
  }
}
