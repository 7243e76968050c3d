package io.qpivot.bench;

import java.util.Random;

/** Seeded operands for the kernel benchmarks. */
final class KernelMatrices {
  private KernelMatrices() {}

  static double[] random(int size) {
    return new Random(size).doubles(size, -1, 1).toArray();
  }

  /** Diagonally dominant: its upper triangle serves as a definite matrix and as a factor. */
  static double[] dominant(int order) {
    double[] a = random(order * order);
    for (int j = 0; j < order; j++) {
      a[j * order + j] = order + 1;
    }
    return a;
  }
}
