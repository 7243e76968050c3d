package io.qpivot.internal.conic;

import java.util.List;

/** Minimise c'x subject to x1 F1 + ... + xm Fm - F0 being semidefinite, block by block. */
public record Program(double[] costs, List<BlockData> blocks) {
  public double[][] zeroMatrix() {
    return blocks.stream().map(block -> new double[block.length()]).toArray(double[][]::new);
  }
}
