package io.qpivot.internal.verify.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.matrix.CompensatedSums;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The traces tr(Fi Y), and the sizes of their terms. An entry of Y counts as the geometric mean of
 * the diagonal entries in its row and column, which is as large as it can be.
 */
final class Traces {
  final double[] values;
  final double[] terms;

  /** The least of those terms that is not zero. */
  final double[] leastTerms;

  /** The same for F0. */
  final double constant;

  final double constantTerms;

  Traces(BlockProgram program, double[][] dual) {
    int count = program.costs().length;
    CompensatedSums sums = new CompensatedSums(count + 1);
    double[] sizes = new double[count + 1];
    double[] least = new double[count + 1];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int b = 0; b < dual.length; b++) {
      BlockData data = program.blocks().get(b);
      double[] roots = rootsOfDiagonal(data, dual[b]);
      for (int k = 0; k < data.values.length; k++) {
        int slot = data.owners[k] + 1;
        sums.add(slot, data.weights[k], dual[b][data.cells[k]]);
        double term = Math.abs(data.weights[k]) * roots[data.rows[k]] * roots[data.columns[k]];
        sizes[slot] += term;
        least[slot] = term > 0 && term < least[slot] ? term : least[slot];
      }
    }
    values = IntStream.rangeClosed(1, count).mapToDouble(sums::get).toArray();
    terms = Arrays.copyOfRange(sizes, 1, count + 1);
    leastTerms = Arrays.copyOfRange(least, 1, count + 1);
    constant = sums.get(0);
    constantTerms = sizes[0];
  }

  static double[] rootsOfDiagonal(BlockData data, double[] value) {
    return Arrays.stream(data.diagonalOf(value)).map(entry -> Math.sqrt(Math.abs(entry))).toArray();
  }
}
