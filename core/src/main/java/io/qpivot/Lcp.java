package io.qpivot;

import io.qpivot.internal.convex.textbook.LcpMethod;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.LcpVerifier;
import io.qpivot.model.Matrix;
import java.util.function.DoubleUnaryOperator;

/**
 * An immutable linear complementarity problem: find z &ge; 0 with w = Mz + q &ge; 0 and w'z = 0. M
 * may be any square matrix. It is solved by Lemke's method on a dense tableau.
 */
public final class Lcp {
  /** The column of the artificial variable. */
  public enum Covering {
    /** Lemke's: 1 on every row. */
    ALL_ONES,
    /** Shetty and Lemke's: 1 on the rows where q is negative, and 0 elsewhere. */
    NEGATIVE_ROWS
  }

  private static final int LARGEST = 1000;

  private final Matrix matrix;
  private final double[] q;

  /**
   * Copies M and q.
   *
   * @throws IllegalArgumentException if their sizes differ or exceed 1000, or q is not finite
   */
  public Lcp(Matrix matrix, double... q) {
    int n = q.length;
    if (matrix.rows() != n || matrix.columns() != n) {
      throw new IllegalArgumentException(
          "M is " + matrix.rows() + " by " + matrix.columns() + ", but q has " + n + " entries");
    }
    if (n > LARGEST) {
      throw new IllegalArgumentException("the order is " + n + ", and the limit is " + LARGEST);
    }
    this.q = q.clone();
    this.matrix = matrix;
    for (int i = 0; i < n; i++) {
      if (!Double.isFinite(q[i])) {
        throw new IllegalArgumentException("entry " + i + " of q is " + q[i]);
      }
    }
  }

  /** Solves with a covering vector of ones and the default settings. */
  public LcpSolution solve() {
    return solve(Covering.ALL_ONES, Settings.defaults());
  }

  /** Solves under the tolerance, the limits and the listeners of these settings. */
  public LcpSolution solve(Covering covering, Settings settings) {
    DoubleUnaryOperator column =
        switch (covering) {
          case ALL_ONES -> entry -> 1;
          case NEGATIVE_ROWS -> entry -> entry < 0 ? 1 : 0;
        };
    Budget budget = settings.startBudget();
    double tolerance = settings.tolerance();
    LcpVerifier verifier =
        new LcpVerifier(matrix, q, limits -> ScaledProblem.natural(limits, tolerance), tolerance);
    return new LcpSolution(
        verifier, new LcpMethod(matrix, q, verifier, budget).solve(column), budget);
  }
}
