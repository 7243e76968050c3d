package io.qpivot.internal.calculus;

import io.qpivot.expression.Expression;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Judges the products of two affine functions in a sum together, by their Hessian. */
final class QuadraticTerms {
  private static final int LARGEST_ORDER = 2000;

  private QuadraticTerms() {}

  static boolean holds(Term term) {
    List<Term.Factor> factors = term.factors();
    return (factors.size() == 1 || factors.size() == 2)
        && factors.stream()
            .allMatch(f -> f.power() * factors.size() == 2 && Affine.of(f.base()) != null);
  }

  static Shape shapeOf(List<Term> terms, Watch watch) {
    List<Expression> products = new ArrayList<>();
    for (Term term : terms) {
      Expression first = term.factors().get(0).base();
      Expression last = term.factors().get(term.factors().size() - 1).base();
      products.add(
          new Expression.Product(
              List.of(new Expression.Constant(term.coefficient()), first, last)));
    }
    Tape tape = new Tape(new Expression.Sum(products));
    int[] support = tape.support;
    int n = support.length;
    if (n > LARGEST_ORDER) {
      return Shape.UNKNOWN;
    }
    double[] matrix = new double[n * n];
    new Sweep(tape, new double[support[n - 1] + 1])
        .addHessian(
            1,
            (i, j, value) ->
                matrix[Arrays.binarySearch(support, i) * n + Arrays.binarySearch(support, j)] +=
                    value);
    return shapeOf(n, matrix, watch);
  }

  /** Scales to a unit diagonal first, so that the variables' units hide no negative eigenvalue. */
  private static Shape shapeOf(int n, double[] matrix, Watch watch) {
    double[] scaled = new double[n * n];
    for (int k = 0; k < scaled.length; k++) {
      double unit = Math.sqrt(Math.abs(matrix[k / n * (n + 1)] * matrix[k % n * (n + 1)]));
      scaled[k] = matrix[k] == 0 ? 0 : matrix[k] / unit;
      if (!Double.isFinite(scaled[k])) {
        return Shape.UNKNOWN;
      }
    }
    double[] values = SymmetricEigen.valuesOf(n, scaled, watch);
    double flat = Tolerances.FLAT_EIGENVALUE * n;
    return Shape.of(values[0] >= -flat, values[n - 1] <= flat);
  }
}
