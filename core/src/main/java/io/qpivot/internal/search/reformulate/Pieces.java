package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.verify.AbsoluteVerifier;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The quadratic programs that a problem with absolute values falls into. A convex term has an
 * epigraph variable t, with the rows a'x - t &le; b and a'x + t &ge; b. A concave term is replaced
 * by a line, and has a row that can hold a'x on one side of b. All pieces share their matrices, so
 * each is solved warm.
 */
final class Pieces {
  private final Problem base;
  private final AbsoluteVerifier verifier;
  private final double[] weights;
  private final double[] targets;
  private final int[] convex;
  private final int[] concave;
  private final int[] rowOf;
  private final Problem template;

  Pieces(AbsoluteProblem problem, AbsoluteVerifier verifier) {
    this.verifier = verifier;
    base = problem.base();
    weights = problem.weights();
    targets = problem.targets();
    int sense = base.sense() == Sense.MINIMIZE ? 1 : -1;
    convex = IntStream.range(0, weights.length).filter(k -> sense * weights[k] > 0).toArray();
    concave = IntStream.range(0, weights.length).filter(k -> sense * weights[k] < 0).toArray();
    rowOf = new int[weights.length];
    template = template(Storage.of(problem.terms()));
  }

  private Problem template(RowMatrix terms) {
    NewNames variables = new NewNames(base.variableNames());
    NewNames rows = new NewNames(base.rowNames());
    MatrixEntries entries = new MatrixEntries();
    entries.addRows(0, Storage.of(base.rows()));
    int moreRows = 2 * convex.length + concave.length;
    double[] lower = padded(base.rowLower(), moreRows, Double.NEGATIVE_INFINITY);
    double[] upper = padded(base.rowUpper(), moreRows, Double.POSITIVE_INFINITY);
    for (int k : convex) {
      int column = variables.add(name(k));
      rowOf[k] = rows.add(name(k) + "+");
      rows.add(name(k) + "-");
      for (int side = 0; side < 2; side++) {
        entries.addRow(rowOf[k] + side, terms, k);
        entries.add(rowOf[k] + side, column, 2 * side - 1);
      }
      upper[rowOf[k]] = targets[k];
      lower[rowOf[k] + 1] = targets[k];
    }
    for (int k : concave) {
      rowOf[k] = rows.add(name(k));
      entries.addRow(rowOf[k], terms, k);
    }
    int size = base.variableCount() + convex.length;
    return Problem.builder(size)
        .sense(base.sense())
        .hessian(
            convex.length == 0
                ? base.hessian()
                : PaddedHessian.of(Storage.of(base.hessian()), convex.length))
        .bounds(
            padded(base.lower(), convex.length, Double.NEGATIVE_INFINITY),
            padded(base.upper(), convex.length, Double.POSITIVE_INFINITY))
        .rows(entries.toMatrix(lower.length, size), lower, upper)
        .variableNames(variables.list())
        .rowNames(rows.list())
        .build();
  }

  static String name(int term) {
    return "abs" + (term + 1);
  }

  private static double[] padded(double[] values, int extra, double filler) {
    double[] longer = Arrays.copyOf(values, values.length + extra);
    Arrays.fill(longer, values.length, longer.length, filler);
    return longer;
  }

  /** The indices of the concave terms, which the caller must not change. */
  int[] concave() {
    return concave;
  }

  /**
   * Returns the piece in which each concave |a'x - b| is slope (a'x - b) + intercept, and a'x - b
   * has the sign of its side wherever that is not 0.
   */
  Problem piece(double[] slopes, double[] intercepts, int[] sides) {
    double[] costs = padded(verifier.costsWith(slopes), convex.length, 0);
    for (int slot = 0; slot < convex.length; slot++) {
      costs[base.variableCount() + slot] = weights[convex[slot]];
    }
    double constant = base.constant();
    double[] lower = template.rowLower();
    double[] upper = template.rowUpper();
    for (int k : concave) {
      constant += weights[k] * (intercepts[k] - slopes[k] * targets[k]);
      if (sides[k] != 0) {
        (sides[k] > 0 ? lower : upper)[rowOf[k]] = targets[k];
      }
    }
    return template.toBuilder().costs(costs).constant(constant).rowLimits(lower, upper).build();
  }

  /** Whether a piece's optimum leans on a row that only splits the region. */
  boolean leansOnSplit(double[] rowDuals) {
    return Arrays.stream(concave).anyMatch(k -> rowDuals[rowOf[k]] != 0);
  }

  /** Every term's slope at a piece's point: from the duals if it is convex, else from its sign. */
  double[] slopesAt(double[] x, double[] rowDuals, double[] lineSlopes) {
    double[] slopes = lineSlopes.clone();
    for (int k : convex) {
      slopes[k] = -(rowDuals[rowOf[k]] + rowDuals[rowOf[k] + 1]) / weights[k];
    }
    double[] insides = verifier.insides(x);
    for (int k : concave) {
      slopes[k] = Math.abs(slopes[k]) == 1 ? slopes[k] : Math.signum(insides[k]);
    }
    return slopes;
  }
}
