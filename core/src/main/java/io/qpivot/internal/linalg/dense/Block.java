package io.qpivot.internal.linalg.dense;

/** A reusable reference to a matrix inside an array, by which a job hands operands to threads. */
final class Block {

  double[] values = {};
  int stride;
  private int offset;

  void set(double[] values, int offset, int stride) {
    this.values = values;
    this.offset = offset;
    this.stride = stride;
  }

  int at(int row, int column) {
    return offset + row + column * stride;
  }
}
