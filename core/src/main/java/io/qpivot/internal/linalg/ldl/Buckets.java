package io.qpivot.internal.linalg.ldl;

import static io.qpivot.internal.linalg.ldl.Indices.NONE;

/** A queue of items with small whole keys. Among equal keys the latest comes out first. */
final class Buckets {
  private final int[] head;
  private final int[] next;
  private final int[] previous;
  private int lowest;
  private int size;

  Buckets(int items, int keys) {
    head = Indices.none(keys);
    next = new int[items];
    previous = new int[items];
    lowest = keys;
  }

  boolean isEmpty() {
    return size == 0;
  }

  void add(int item, int key) {
    int first = head[key];
    next[item] = first;
    previous[item] = NONE;
    if (first != NONE) {
      previous[first] = item;
    }
    head[key] = item;
    lowest = Math.min(lowest, key);
    size++;
  }

  void remove(int item, int key) {
    int after = next[item];
    int before = previous[item];
    if (after != NONE) {
      previous[after] = before;
    }
    if (before != NONE) {
      next[before] = after;
    } else {
      head[key] = after;
    }
    size--;
  }

  int removeLowest() {
    while (head[lowest] == NONE) {
      lowest++;
    }
    int item = head[lowest];
    remove(item, lowest);
    return item;
  }
}
