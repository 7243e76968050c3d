package io.qpivot.nativebridge;

import io.qpivot.kernel.KernelUnavailableException;
import java.nio.DoubleBuffer;
import org.bytedeco.javacpp.DoublePointer;
import org.jspecify.annotations.Nullable;

/** A reused buffer off the heap, which holds a copy of one operand. */
final class NativeMatrix implements AutoCloseable {
  /** Which entries are copied. */
  enum Part {
    ALL,
    UPPER
  }

  private static final int CACHE_LINE = 8;

  private DoublePointer memory = new DoublePointer();

  /** Copies without a native call for each column. It cannot span 2 GiB. */
  private @Nullable DoubleBuffer view;

  private long capacity;
  private Part part = Part.ALL;
  private int rows;
  private int columns;
  private int stride;

  /**
   * Copies a matrix in.
   *
   * @throws KernelUnavailableException if there is no memory for it
   */
  void load(Part part, int rows, int columns, double[] a, int offset, int aStride) {
    Operands.requireInside(rows, columns, a, offset, aStride);
    this.part = part;
    this.rows = rows;
    this.columns = columns;
    // An odd number of cache lines keeps the entries of a row out of each other's cache sets.
    stride = ((rows + CACHE_LINE - 1) / CACHE_LINE | 1) * CACHE_LINE;
    reserve((long) stride * columns);
    for (int j = 0; j < columns; j++) {
      if (view != null) {
        view.put(j * stride, a, offset + j * aStride, height(j));
      } else {
        memory.position((long) j * stride).put(a, offset + j * aStride, height(j));
      }
    }
  }

  /** Copies back what {@link #load} copied in. */
  void store(double[] a, int offset, int aStride) {
    for (int j = 0; j < columns; j++) {
      if (view != null) {
        view.get(j * stride, a, offset + j * aStride, height(j));
      } else {
        memory.position((long) j * stride).get(a, offset + j * aStride, height(j));
      }
    }
  }

  DoublePointer pointer() {
    return memory.position(0);
  }

  int stride() {
    return stride;
  }

  private int height(int column) {
    return part == Part.UPPER ? column + 1 : rows;
  }

  private void reserve(long size) {
    if (size <= capacity) {
      return;
    }
    long grown = Math.max(size, capacity + capacity / 4);
    close();
    try {
      memory = new DoublePointer(grown);
      capacity = grown;
      view = grown * Double.BYTES <= Integer.MAX_VALUE ? memory.asBuffer() : null;
    } catch (OutOfMemoryError e) {
      throw new KernelUnavailableException(
          "no native memory for " + (grown * Double.BYTES >> 20) + " MB: " + e.getMessage());
    }
  }

  @Override
  public void close() {
    view = null;
    memory.close();
    capacity = 0;
  }
}
