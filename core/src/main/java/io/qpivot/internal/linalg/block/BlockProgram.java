package io.qpivot.internal.linalg.block;

import java.util.Arrays;
import java.util.List;

/** Minimise c'x subject to x1 F1 + ... + xm Fm - F0 being semidefinite, block by block. */
public record BlockProgram(double[] costs, List<BlockData> blocks) {
  public double[][] zeroMatrix() {
    return blocks.stream().map(block -> new double[block.length()]).toArray(double[][]::new);
  }

  public BlockProgram withoutCosts() {
    return new BlockProgram(new double[costs.length], blocks);
  }

  public static double[][] copyOf(double[][] matrix) {
    return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
  }
}
