package io.qpivot.internal.linalg.lu;

import java.util.Arrays;

/** Items filed by a count, so that one with a small count is found at once. */
final class CountBuckets {
  private int[] first = {};
  private int[] next = {};
  private int[] previous = {};
  private int[] filedUnder = {};

  /** Empties the buckets; items are below the limit, and counts at most the limit. */
  void clear(int limit) {
    if (limit >= first.length) {
      first = new int[2 * limit + 1];
      next = new int[2 * limit];
      previous = new int[2 * limit];
      filedUnder = new int[2 * limit];
    }
    Arrays.fill(first, 0, limit + 1, -1);
    Arrays.fill(filedUnder, 0, limit, -1);
  }

  /** The first item with this count, or -1. */
  int first(int count) {
    return first[count];
  }

  /** The next item with the same count, or -1. */
  int next(int item) {
    return next[item];
  }

  boolean contains(int item) {
    return filedUnder[item] >= 0;
  }

  /** Files an item, or moves it. */
  void file(int item, int count) {
    if (contains(item)) {
      remove(item);
    }
    filedUnder[item] = count;
    previous[item] = -1;
    next[item] = first[count];
    if (first[count] >= 0) {
      previous[first[count]] = item;
    }
    first[count] = item;
  }

  void remove(int item) {
    if (previous[item] >= 0) {
      next[previous[item]] = next[item];
    } else {
      first[filedUnder[item]] = next[item];
    }
    if (next[item] >= 0) {
      previous[next[item]] = previous[item];
    }
    filedUnder[item] = -1;
  }
}
