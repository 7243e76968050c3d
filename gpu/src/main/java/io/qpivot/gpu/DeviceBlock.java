package io.qpivot.gpu;

import jcuda.Pointer;
import jcuda.Sizeof;

/** A column-major matrix in device memory; the offset and the stride count elements. */
record DeviceBlock(Pointer memory, long offset, int stride) {
  /** The block that starts at this entry. */
  DeviceBlock at(int row, int column) {
    return new DeviceBlock(memory, offset + row + (long) column * stride, stride);
  }

  Pointer pointer() {
    return memory.withByteOffset(offset * Sizeof.DOUBLE);
  }
}
