package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.verify.AbsoluteVerifier;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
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
    Draft draft = new Draft();
    draft.variables.addAll(base.variableNames(), base.lower(), base.upper());
    draft.rows.addAll(base.rowNames(), base.rowLower(), base.rowUpper());
    draft.entries.addRows(0, Storage.of(base.rows()));
    double none = Double.POSITIVE_INFINITY;
    for (int k : convex) {
      int column = draft.variables.add(name(k), -none, none);
      rowOf[k] = draft.rows.add(name(k) + "+", -none, targets[k]);
      draft.rows.add(name(k) + "-", targets[k], none);
      for (int side = 0; side < 2; side++) {
        draft.entries.addRow(rowOf[k] + side, terms, k);
        draft.entries.add(rowOf[k] + side, column, 2 * side - 1);
      }
    }
    for (int k : concave) {
      rowOf[k] = draft.rows.add(name(k), -none, none);
      draft.entries.addRow(rowOf[k], terms, k);
    }
    Hessian hessian = convex.length == 0 ? base.hessian() : padded(Storage.of(base.hessian()));
    return draft.finish(base.sense()).hessian(hessian).build();
  }

  /** Extends a Hessian by the epigraph variables, and keeps its form. */
  private Hessian padded(SymmetricMatrix matrix) {
    int n = matrix.order();
    int size = n + convex.length;
    SymmetricMatrix source = matrix.source();
    if (source != matrix) {
      int[] indices = new int[size];
      Arrays.setAll(indices, j -> j < n ? matrix.sourceIndex(j) : source.order() + j - n);
      return padded(source).select(indices);
    }
    MatrixEntries entries = new MatrixEntries();
    if (matrix instanceof LowRankSymmetric lowRank) {
      entries.addRows(0, lowRank.loadings());
      double[] specific = new double[size];
      Arrays.setAll(specific, j -> j < n ? lowRank.specific(j) : 0);
      Matrix loadings = entries.toMatrix(size, lowRank.loadings().columns());
      return Hessian.diagonalPlusLowRank(specific, loadings).times(lowRank.weight());
    }
    entries.addRows(0, Expansion.of(matrix));
    return Hessian.of(entries.toMatrix(size, size));
  }

  static String name(int term) {
    return "abs" + (term + 1);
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
    double[] costs = Arrays.copyOf(verifier.costsWith(slopes), template.variableCount());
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
