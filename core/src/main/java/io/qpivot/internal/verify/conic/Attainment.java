package io.qpivot.internal.verify.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.BitSet;

/**
 * At an optimum the whole product S Y is zero, and not only its trace. With S = (e, 1; 1, 1/e) and
 * Y = (1, 0; 0, 0) the trace vanishes with e, but the product does not: the point only gets better
 * by running away. That shows in the rows where Y is zero, since no large entry of S enters there.
 */
public final class Attainment {
  private Attainment() {}

  /** The rows of a block in which Y is zero, and S Y is not. */
  public static BitSet runawayRows(BlockData data, double[] x, double[] dual, double tolerance) {
    BitSet runaway = new BitSet();
    double[] roots = Traces.rootsOfDiagonal(data, dual);
    if (data.diagonal || Arrays.stream(roots).allMatch(root -> root > 0)) {
      return runaway;
    }
    double[] terms = new double[data.order];
    for (int k = 0; k < data.values.length; k++) {
      double term =
          Math.abs(data.values[k] * (data.owners[k] == BlockData.CONSTANT ? 1 : x[data.owners[k]]));
      terms[data.rows[k]] += term * roots[data.columns[k]];
      terms[data.columns[k]] += term * roots[data.rows[k]];
    }
    double[] slack = new double[data.length()];
    data.combine(x, -1, slack);
    double allowed = Tolerances.PRODUCT * Math.sqrt(tolerance);
    int order = data.order;
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order && roots[i] == 0 && terms[i] > 0 && !runaway.get(i); j++) {
        double product = roots[j] == 0 ? 0 : Vectors.dot(order, slack, i * order, dual, j * order);
        runaway.set(i, Math.abs(product) > allowed * terms[i] * roots[j]);
      }
    }
    return runaway;
  }
}
