package io.qpivot.internal.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers names in the order of their arrival, and finds them from bytes without a String. */
public final class NameTable {
  /** What a name takes here and in the finished problem, beyond its characters. */
  public static final int BYTES_PER_NAME = 150;

  private final MemoryBudget budget;

  /** Differs between runs, so that no file can be made of names that collide. */
  private final long multiplier = System.nanoTime() * 0x9E3779B97F4A7C15L | 1;

  private byte[] pool = {};
  private int[] starts = {0};

  /** Open addressing; a slot holds a name's number plus one. */
  private int[] slots = new int[64];

  private int size;

  public NameTable(MemoryBudget budget) {
    this.budget = budget;
  }

  public int size() {
    return size;
  }

  /** Returns a name's number, or -1. */
  int find(byte[] bytes, int from, int to) {
    return slots[slotOf(bytes, from, to)] - 1;
  }

  /**
   * As {@link #find}, but first tries the name before, and the one after that: files are sorted.
   */
  public int findNear(int previous, byte[] bytes, int from, int to) {
    if (previous >= 0 && matches(previous, bytes, from, to)) {
      return previous;
    }
    boolean next = previous + 1 < size && matches(previous + 1, bytes, from, to);
    return next ? previous + 1 : find(bytes, from, to);
  }

  /** Adds a name that is not there yet, and returns its number. */
  public int add(byte[] bytes, int from, int to) throws BadFile {
    int length = to - from;
    budget.take(BYTES_PER_NAME + 2L * length);
    if (length > pool.length - starts[size]) {
      pool = Arrays.copyOf(pool, budget.grow(pool.length, (long) starts[size] + length, 1));
    }
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    System.arraycopy(bytes, from, pool, starts[size], length);
    starts[size + 1] = starts[size] + length;
    slots[slotOf(bytes, from, to)] = ++size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int index = 0; index < size; index++) {
        slots[slotOf(pool, starts[index], starts[index + 1])] = index + 1;
      }
    }
    return size - 1;
  }

  private int slotOf(byte[] bytes, int from, int to) {
    long hash = 0;
    for (int at = from; at < to; at++) {
      hash = (Long.rotateLeft(hash, 23) + bytes[at]) * multiplier;
    }
    int mask = slots.length - 1;
    int slot = (int) ((hash ^ hash >>> 32) * 0x9E3779B97F4A7C15L >>> 32) & mask;
    while (slots[slot] != 0 && !matches(slots[slot] - 1, bytes, from, to)) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private boolean matches(int index, byte[] bytes, int from, int to) {
    int offset = starts[index] - from;
    if (starts[index + 1] != to + offset) {
      return false;
    }
    // Neighbouring names differ at the end.
    for (int at = to - 1; at >= from; at--) {
      if (pool[at + offset] != bytes[at]) {
        return false;
      }
    }
    return true;
  }

  public String get(int index) {
    return Text.decode(pool, starts[index], starts[index + 1]);
  }

  public String quoted(int index) {
    return Text.quote(get(index));
  }

  List<String> toList() {
    List<String> names = new ArrayList<>(size);
    for (int index = 0; index < size; index++) {
      names.add(get(index));
    }
    return names;
  }
}
