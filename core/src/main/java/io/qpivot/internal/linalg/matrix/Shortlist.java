package io.qpivot.internal.linalg.matrix;

/** Scored indices, of which the best few can be kept without sorting or allocating. */
public final class Shortlist {
  private final int[] indices;
  private final double[] scores;
  private int size;

  /** Starts empty. */
  public Shortlist(int capacity) {
    indices = new int[capacity];
    scores = new double[capacity];
  }

  public int size() {
    return size;
  }

  public int get(int slot) {
    return indices[slot];
  }

  public void clear() {
    size = 0;
  }

  public void add(int index, double score) {
    indices[size] = index;
    scores[size++] = score;
  }

  /** Keeps the highest scores, in no particular order (Hoare's selection). */
  public void keepBest(int count) {
    int low = 0;
    int high = size - 1;
    while (count < size && low < high) {
      double middle = scores[(low + high) >>> 1];
      int left = low;
      int right = high;
      while (left <= right) {
        while (scores[left] > middle) {
          left++;
        }
        while (scores[right] < middle) {
          right--;
        }
        if (left <= right) {
          swap(left++, right--);
        }
      }
      if (count <= right) {
        high = right;
      } else {
        low = count >= left ? left : high;
      }
    }
    size = Math.max(0, Math.min(size, count));
  }

  /** Orders by falling score, and equal scores by rising index (Shell's method). */
  public void sort() {
    for (int gap = size / 2; gap > 0; gap = gap == 2 ? 1 : gap * 5 / 11) {
      for (int next = gap; next < size; next++) {
        for (int slot = next; slot >= gap && precedes(slot, slot - gap); slot -= gap) {
          swap(slot, slot - gap);
        }
      }
    }
  }

  private boolean precedes(int first, int second) {
    return scores[first] > scores[second]
        || (scores[first] == scores[second] && indices[first] < indices[second]);
  }

  private void swap(int first, int second) {
    int index = indices[first];
    double score = scores[first];
    indices[first] = indices[second];
    scores[first] = scores[second];
    indices[second] = index;
    scores[second] = score;
  }
}
