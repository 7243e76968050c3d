package io.qpivot.internal.prepare.presolve;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import java.util.Arrays;

/**
 * A problem that stands for a scaled one, and the way back. Restored vectors run over the scaled
 * problem's variables and then its rows. Unless a method is overridden, the two are the same.
 */
public interface Reduction {
  /** The problem as it is, in whatever storage it has. */
  static Reduction none(ScaledProblem problem) {
    double[] costs = Arrays.copyOf(problem.costs(), problem.variables());
    SparseQp same =
        new SparseQp(problem.hessian(), problem.rows(), costs, problem.lower(), problem.upper());
    return () -> same;
  }

  SparseQp reduced();

  /** Restores the variables of a point; the rows' places hold Ax. */
  default double[] restoreValues(double[] values) {
    return values;
  }

  /** Restores the variables of a ray. */
  default double[] restoreRay(double[] ray) {
    return ray.clone();
  }

  /** Restores the duals at a point. */
  default double[] restoreDuals(double[] values, double[] duals) {
    return duals;
  }

  /** Restores Farkas multipliers, of which only the rows' are needed. */
  default double[] restoreConflict(double[] multipliers) {
    return multipliers;
  }
}
