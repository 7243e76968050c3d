package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solution of the KKT equations in which some limits are held as equalities.
 *
 * @param violated a variable or row outside its limits, or -1
 * @param wrongSign a held variable or row whose multiplier has the wrong sign, or -1
 */
record ActiveSet(double[] x, double[] duals, int violated, int wrongSign) {

  /**
   * Returns null if the equations are inconsistent.
   *
   * @param sides 1 to hold a lower limit, -1 to hold an upper one; equalities are always held
   */
  static @Nullable ActiveSet solve(DenseQp qp, int[] sides) {
    int n = qp.variables();
    double[] held = new double[qp.size()];
    Arrays.setAll(
        held, i -> isHeld(qp, sides, i) ? (sides[i] < 0 ? qp.upper() : qp.lower())[i] : 0);
    int[] unknowns =
        IntStream.range(0, qp.size()).filter(i -> i < n != isHeld(qp, sides, i)).toArray();
    double[] solution = SingularSystem.solve(equations(qp, unknowns, held));
    if (solution == null) {
      return null;
    }
    double[] x = Arrays.copyOf(held, n);
    double[] duals = new double[qp.size()];
    for (int k = 0; k < unknowns.length; k++) {
      (unknowns[k] < n ? x : duals)[unknowns[k]] = solution[k];
    }
    for (int j = 0; j < n; j++) {
      if (isHeld(qp, sides, j)) {
        duals[j] = qp.gradient(j, x);
        for (int i = n; i < qp.size(); i++) {
          duals[j] -= duals[i] * qp.coefficient(i, j);
        }
      }
    }
    return new ActiveSet(x, duals, firstViolated(qp, sides, x), settleSigns(qp, sides, x, duals));
  }

  private static boolean isHeld(DenseQp qp, int[] sides, int index) {
    return sides[index] != 0 || qp.lower()[index] == qp.upper()[index];
  }

  /** The unknowns are the free variables and the held rows' multipliers. */
  private static double[][] equations(DenseQp qp, int[] unknowns, double[] held) {
    int n = qp.variables();
    double[][] system = new double[unknowns.length][unknowns.length + 1];
    for (int row = 0; row < unknowns.length; row++) {
      int i = unknowns[row];
      for (int k = 0; k < unknowns.length; k++) {
        int j = unknowns[k];
        if (j < n) {
          system[row][k] = i < n ? qp.hessian()[i][j] : qp.coefficient(i, j);
        } else {
          system[row][k] = i < n ? -qp.coefficient(j, i) : i == j && qp.elastic() ? 1 : 0;
        }
      }
      double known = i < n ? qp.gradient(i, held) : qp.valueOf(i, held);
      system[row][unknowns.length] = DenseQp.minus(i < n ? 0 : held[i], known);
    }
    return system;
  }

  private static int firstViolated(DenseQp qp, int[] sides, double[] x) {
    double slack = Tolerances.FEASIBILITY * (Tolerances.LEAST_POINT + Vectors.maxAbs(x));
    for (int i = 0; i < qp.size(); i++) {
      double value = qp.valueOf(i, x);
      if (!isHeld(qp, sides, i)
          && !(value >= qp.lower()[i] - slack && value <= qp.upper()[i] + slack)) {
        return i;
      }
    }
    return -1;
  }

  /** Sets wrong multipliers to zero, and returns the first that was more than rounding. */
  private static int settleSigns(DenseQp qp, int[] sides, double[] x, double[] duals) {
    double size = Math.max(Vectors.maxAbs(x), Vectors.maxAbs(duals));
    int first = -1;
    for (int i = 0; i < duals.length; i++) {
      if (sides[i] * duals[i] < 0) {
        first = first < 0 && Math.abs(duals[i]) > Tolerances.WRONG_SIGN * size ? i : first;
        duals[i] = 0;
      }
    }
    return first;
  }

  boolean isOptimal() {
    return violated < 0 && wrongSign < 0;
  }
}
