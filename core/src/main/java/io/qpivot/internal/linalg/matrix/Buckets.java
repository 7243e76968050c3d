package io.qpivot.internal.linalg.matrix;

import java.util.Arrays;

/** A queue of items with small whole keys. Among equal keys the latest comes first. */
public final class Buckets {
  private static final int NONE = -1;

  private int[] first = {};
  private int[] next = {};
  private int[] previous = {};
  private int[] keyOf = {};
  private int lowest;
  private int size;

  /** Empties the queue, and makes room for items and keys below these limits. */
  public void clear(int items, int keys) {
    if (keys > first.length) {
      first = new int[Math.max(keys, 2 * first.length)];
    }
    if (items > next.length) {
      next = new int[Math.max(items, 2 * next.length)];
      previous = new int[next.length];
      keyOf = new int[next.length];
    }
    Arrays.fill(first, 0, keys, NONE);
    Arrays.fill(keyOf, 0, items, NONE);
    lowest = keys;
    size = 0;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public boolean contains(int item) {
    return keyOf[item] != NONE;
  }

  /** The first item with this key, or -1. */
  public int first(int key) {
    return first[key];
  }

  /** The next item with the same key, or -1. */
  public int next(int item) {
    return next[item];
  }

  /** Adds an item, or moves it. */
  public void file(int item, int key) {
    if (contains(item)) {
      remove(item);
    }
    keyOf[item] = key;
    previous[item] = NONE;
    next[item] = first[key];
    if (first[key] != NONE) {
      previous[first[key]] = item;
    }
    first[key] = item;
    lowest = Math.min(lowest, key);
    size++;
  }

  public void remove(int item) {
    if (previous[item] != NONE) {
      next[previous[item]] = next[item];
    } else {
      first[keyOf[item]] = next[item];
    }
    if (next[item] != NONE) {
      previous[next[item]] = previous[item];
    }
    keyOf[item] = NONE;
    size--;
  }

  public int removeLowest() {
    while (first[lowest] == NONE) {
      lowest++;
    }
    int item = first[lowest];
    remove(item);
    return item;
  }
}
