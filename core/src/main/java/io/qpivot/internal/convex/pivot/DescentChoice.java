package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.kernel.DenseKernels;

/** Chooses a descent for a dense problem, by its shape and by the pivots of its Hessian. */
final class DescentChoice {
  /** A problem of this many variables and rows takes few pivots, whichever way it is solved. */
  private static final int TINY = 24;

  /** Block pivoting seldom stalls if each row has this many variables, and the Hessian is sound. */
  private static final int VARIABLES_PER_ROW = 8;

  /** A descent may take this many times the work of the interior-point method. */
  private static final double PATIENCE = 1.5;

  private final KktSystem kkt;
  private final BlockDescent descent;
  private final PrimalBox primal;
  private final DualBox dual;

  DescentChoice(KktSystem kkt, KktPoint point, DenseKernels kernels) {
    this.kkt = kkt;
    descent = new BlockDescent(kkt, kernels);
    primal = new PrimalBox(kkt, point, kernels);
    dual = new DualBox(kkt, point);
  }

  /** Whether a problem is dense, and large enough for the choice to matter. */
  static boolean serves(ScaledMatrices matrices) {
    return matrices.size() > TINY && matrices.isDense();
  }

  /** Whether block pivoting should have the first try. */
  static boolean comesSecond(KktSystem kkt) {
    return hasFewRows(kkt.problem()) && hasSoundHessian(kkt);
  }

  private static boolean hasFewRows(ScaledProblem problem) {
    return VARIABLES_PER_ROW * problem.rows().rows() <= problem.variables();
  }

  private static boolean hasSoundHessian(KktSystem kkt) {
    return kkt.leastHessianPivot() >= Tolerances.SOUND_PIVOT;
  }

  /** Returns whether a descent found the optimal partition before it ran out of patience. */
  boolean run(Budget budget) {
    ScaledProblem problem = kkt.problem();
    if (problem.matrices().isWide()) {
      return false;
    }
    // Each inequality that is not held adds to the order of the primal system.
    boolean primalSuits = 2 * problem.inequalities() <= problem.variables();
    boolean dualFirst = !primalSuits || (hasSoundHessian(kkt) && !hasFewRows(problem));
    BoxProblem box = dualFirst && kkt.isHessianDefinite() ? dual : primalSuits ? primal : null;
    return box != null && descent.run(box, budget, PATIENCE * Work.ofInteriorSolve(problem));
  }
}
