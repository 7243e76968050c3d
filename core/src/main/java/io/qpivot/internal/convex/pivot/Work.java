package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;

/**
 * About what the steps of the methods cost, in operations of the cubic kernels. A solve changes its
 * method by these counts and not by the clock, so that it always takes the same course.
 */
final class Work {
  /** An operation on vectors takes this many times longer than one in a cubic kernel. */
  private static final double VECTOR = 3;

  /** The calls and branches for one index, in one pass over all of them. */
  private static final double PER_INDEX = 300;

  private static final int INTERIOR_STEPS = 12;

  private Work() {}

  /** A whole solve by the dense interior-point method. */
  static double ofInteriorSolve(ScaledProblem problem) {
    ScaledMatrices matrices = problem.matrices();
    double n = matrices.variables();
    double m = matrices.rows().rows();
    double entries = entries(matrices);
    double gram = m == 0 ? 0 : entries * entries / (m * m) * problem.inequalities();
    double factor = matrices.isWide() ? m * m * (n + m / 3) : n * n * (n / 3 + 12 * VECTOR) + gram;
    return INTERIOR_STEPS * (factor + 12 * VECTOR * entries + 8 * PER_INDEX * matrices.size());
  }

  /** One pivot of Lemke's method, with this many variables free. */
  static double ofPivot(ScaledMatrices matrices, int free) {
    double order = free + Math.min(free, matrices.rows().rows());
    return VECTOR * 4 * (order * order + (double) free * matrices.variables() + entries(matrices))
        + 4 * PER_INDEX * matrices.size();
  }

  static double ofRound(ScaledMatrices matrices, int held, int added) {
    double n = matrices.variables();
    return added * (n + held) * (n + held)
        + VECTOR * (n * n + 2 * n * held + 2 * entries(matrices))
        + PER_INDEX * matrices.size();
  }

  static double ofRest(int moving, int later) {
    return VECTOR * ((double) moving * moving + 3.0 * later * later) + PER_INDEX * (moving + later);
  }

  private static double entries(ScaledMatrices matrices) {
    return matrices.rows().start(matrices.rows().rows());
  }
}
