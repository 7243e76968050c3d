package io.qpivot.internal.convex.interior;

import io.qpivot.internal.prepare.presolve.SparseQp;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The finite inequality limits of a problem, each written as sign (value - bound) &ge; 0. */
final class Limits {
  final int count;

  /** The variable or row that each one limits. */
  final int[] indices;

  final double[] signs;
  final double[] bounds;

  /** By index: whether it is an equality, which has no entry here. */
  final boolean[] equalities;

  Limits(SparseQp qp) {
    equalities = new boolean[qp.size()];
    for (int i = qp.variables(); i < qp.size(); i++) {
      equalities[i] = qp.lower()[i] == qp.upper()[i];
    }
    // Side 2i is the lower limit of index i, and side 2i + 1 its upper one.
    IntToDoubleFunction bound = side -> (side % 2 == 0 ? qp.lower() : qp.upper())[side / 2];
    int[] sides =
        IntStream.range(0, 2 * qp.size())
            .filter(side -> !equalities[side / 2] && Double.isFinite(bound.applyAsDouble(side)))
            .toArray();
    count = sides.length;
    indices = Arrays.stream(sides).map(side -> side / 2).toArray();
    signs = Arrays.stream(sides).mapToDouble(side -> side % 2 == 0 ? 1 : -1).toArray();
    bounds = Arrays.stream(sides).mapToDouble(bound).toArray();
  }
}
