package io.qpivot.internal.convex.interior;

import java.util.Arrays;

/**
 * The quasi-definite matrix [P + D, A'; A, -E] with positive diagonals D and E, factored for each
 * choice of them. Its unknowns are the change in x and minus the change in y.
 */
interface NewtonSystem {
  /** About how many solves take as long as one factorisation. */
  double solvesPerFactor();

  /**
   * Sets D and then E, and factors with them raised by the two shifts. Returns whether every pivot
   * had its sign, as it will with enough regularisation.
   */
  boolean factor(double[] diagonal, double primalShift, double dualShift);

  /**
   * Factors the part on the members, which are free variables and held rows. What a solve then
   * gives for other indices means nothing.
   */
  default boolean factorMembers(boolean[] members, double primalShift, double dualShift) {
    double[] diagonal = new double[members.length];
    Arrays.setAll(diagonal, k -> members[k] ? 0 : Tolerances.RIGID);
    return factor(diagonal, primalShift, dualShift);
  }

  /** Overwrites b with what the factor alone makes of it. */
  void solveRoughly(double[] b);

  /**
   * Overwrites b with the solution, refined, if this system refines, until the residuals of the
   * variables and the rows are within these goals.
   */
  default void solve(double[] b, double dualGoal, double primalGoal) {
    solveRoughly(b);
  }

  /** Lets the shifts answer the errors of the last solve. */
  default void adapt(Regularisation regularisation) {}
}
