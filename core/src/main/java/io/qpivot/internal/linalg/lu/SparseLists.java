package io.qpivot.internal.linalg.lu;

import io.qpivot.internal.support.Heap;
import java.util.Arrays;

/**
 * Unordered lists of (index, value) entries in one pool. A list that outgrows its room moves to the
 * end of the pool, which only ever grows, so refilling the lists allocates nothing.
 */
final class SparseLists {
  private int[] starts = {};
  private int[] counts = {};
  private int[] rooms = {};
  private int used;

  // Read directly by the elimination loops; adding an entry may replace them.
  int[] indices = {};
  double[] values = {};

  void clear(int lists) {
    if (lists > starts.length) {
      starts = new int[2 * lists];
      counts = new int[2 * lists];
      rooms = new int[2 * lists];
    }
    Arrays.fill(starts, 0, lists, 0);
    Arrays.fill(counts, 0, lists, 0);
    Arrays.fill(rooms, 0, lists, 0);
    used = 0;
  }

  int start(int list) {
    return starts[list];
  }

  int end(int list) {
    return starts[list] + counts[list];
  }

  int count(int list) {
    return counts[list];
  }

  void add(int list, int index, double value) {
    if (counts[list] == rooms[list]) {
      reserve(list, 2 * counts[list] + 4);
    }
    int position = starts[list] + counts[list]++;
    indices[position] = index;
    values[position] = value;
  }

  /** Empties one list, which keeps its room. */
  void empty(int list) {
    counts[list] = 0;
  }

  /** Makes room for this many entries in a list. */
  void reserve(int list, int room) {
    if (room <= rooms[list]) {
      return;
    }
    if ((long) used + room > indices.length) {
      double[] larger = Heap.doubles(2L * used + 2L * room);
      System.arraycopy(values, 0, larger, 0, used);
      values = larger;
      indices = Arrays.copyOf(indices, larger.length);
    }
    System.arraycopy(indices, starts[list], indices, used, counts[list]);
    System.arraycopy(values, starts[list], values, used, counts[list]);
    starts[list] = used;
    rooms[list] = room;
    used += room;
  }

  /** The position of an index that the list holds. */
  int find(int list, int index) {
    int position = starts[list];
    while (indices[position] != index) {
      position++;
    }
    return position;
  }

  /** Removes an index that the list holds, and returns its value. */
  double remove(int list, int index) {
    int position = find(list, index);
    int last = starts[list] + --counts[list];
    double value = values[position];
    indices[position] = indices[last];
    values[position] = values[last];
    return value;
  }
}
