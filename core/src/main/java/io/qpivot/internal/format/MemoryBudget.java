package io.qpivot.internal.format;

import io.qpivot.internal.support.Heap;

/** Counts what a reader allocates, so that it stops with a size before the heap runs out. */
public final class MemoryBudget {
  /** The collector needs the rest of the heap to move large arrays. */
  private static final double USABLE_SHARE = 0.75;

  private final long heap = Runtime.getRuntime().maxMemory();
  private final LineSource source;
  private long used;

  public MemoryBudget(LineSource source) {
    this.source = source;
  }

  boolean allows(long bytes) {
    return used + bytes <= USABLE_SHARE * heap;
  }

  /** The need at the end of the file, if it goes on as it has so far. */
  long projected(long bytes) {
    return (long) ((used + bytes) / source.shareRead());
  }

  /** Takes memory for something that grows with the rest of the file. */
  public void take(long bytes) throws BadFile {
    if (!allows(bytes)) {
      throw tooLarge(projected(bytes));
    }
    used += bytes;
  }

  /** Takes memory for a dense matrix, which will not grow, and returns its length. */
  public int takeDense(int rows, int columns, int bytesPerEntry) throws BadFile {
    long length = (long) rows * columns;
    if (length > Integer.MAX_VALUE - 8) {
      throw source.error(
          "the problem is too large: a dense matrix of "
              + length / ((1 << 20) / Double.BYTES)
              + " MiB is more than one Java array can hold");
    }
    if (!allows(length * bytesPerEntry)) {
      throw tooLarge(used + length * bytesPerEntry);
    }
    used += length * bytesPerEntry;
    return (int) length;
  }

  /** Takes memory to enlarge full arrays, and returns their new length, at least {@code needed}. */
  public int grow(int length, long needed, int bytesPerItem) throws BadFile {
    long grown = Math.max(needed, length + length / 2L + 16);
    take(grown * bytesPerItem);
    if (grown > Integer.MAX_VALUE - 8) {
      throw source.error("the problem is too large: it has more items than a Java array can hold");
    }
    release((long) length * bytesPerItem);
    return (int) grown;
  }

  void release(long bytes) {
    used -= bytes;
  }

  /** The error for a heap that was fuller than this count knew. */
  public BadFile exhausted() {
    return tooLarge(Math.max(projected(0), heap));
  }

  private BadFile tooLarge(long bytes) {
    return source.error(
        "the problem is too large: reading it needs about "
            + Heap.mebibytes((long) (bytes / USABLE_SHARE))
            + " of memory, and the heap is "
            + Heap.mebibytes(heap)
            + "; raise -Xmx");
  }
}
