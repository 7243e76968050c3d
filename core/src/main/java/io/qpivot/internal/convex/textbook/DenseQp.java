package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Refusal;
import io.qpivot.internal.support.TraceText;

/**
 * A minimisation written out in full. The limits run over the variables and then the rows.
 *
 * @param elastic whether a row may miss its limits, at the cost of half the miss squared
 */
record DenseQp(
    double[][] hessian,
    double[] costs,
    double[][] rows,
    double[] lower,
    double[] upper,
    boolean elastic) {

  static DenseQp of(ScaledProblem problem) {
    int n = problem.variables();
    double[][] hessian = new double[n][n];
    double[][] rows = new double[problem.size() - n][n];
    for (int i = 0; i < problem.size(); i++) {
      for (int j = 0; j < n; j++) {
        (i < n ? hessian[i] : rows[i - n])[j] = problem.matrices().entry(i, j);
      }
    }
    return new DenseQp(hessian, problem.costs(), rows, problem.lower(), problem.upper(), false);
  }

  int variables() {
    return hessian.length;
  }

  int size() {
    return lower.length;
  }

  /** The coefficient of a variable in a variable, which is 0 or 1, or in a row. */
  double coefficient(int index, int variable) {
    if (index < variables()) {
      return index == variable ? 1 : 0;
    }
    return rows[index - variables()][variable];
  }

  /** The value at x of a variable or a row. */
  double valueOf(int index, double[] x) {
    return index < variables() ? x[index] : dot(rows[index - variables()], x);
  }

  double gradient(int variable, double[] x) {
    return costs[variable] + dot(hessian[variable], x);
  }

  /** A difference, which is zero where only rounding would be left of it. */
  static double minus(double first, double second) {
    return Math.abs(first - second) <= Tolerances.ZERO_DIFFERENCE * Math.abs(first)
        ? 0
        : first - second;
  }

  /** Sums over the length of the first vector. */
  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }

  /** Refuses a problem that is too large for a textbook method. */
  static void requireAtMost(String method, int most, double found, String what) {
    if (found > most) {
      throw new Refusal(
          ("the method " + method + " takes at most " + most + " " + what)
              + (", and this problem has " + TraceText.number(found) + "; use pivot or auto"));
    }
  }
}
