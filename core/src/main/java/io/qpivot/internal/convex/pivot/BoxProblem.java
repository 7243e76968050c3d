package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.Shortlist;

/** A convex quadratic of one unknown for each index, each within limits of its own. */
interface BoxProblem {
  /** What a pricing found. */
  enum State {
    OPTIMAL,
    SLOPING,
    /** It has changed the Hessian. */
    RESHAPED
  }

  /** About the most unknowns that can move at an optimum. */
  int mostMoving();

  /** Sets the unknowns and lists those that must move from the start. */
  void start(double[] unknowns, IndexSet moving, int capacity);

  /** Writes the upper triangle of the Hessian on the moving unknowns, from a first column on. */
  void gather(IndexSet moving, int first, double[] out);

  /**
   * Writes how fast the objective falls as each unknown rises, and lists the resting unknowns that
   * would gain by a move.
   */
  State price(double[] unknowns, IndexSet moving, double[] slopes, Shortlist candidates);

  /** The least value of a moving unknown. */
  double lower(int index);

  double upper(int index);

  /** Writes the partition of the original problem. */
  void fill(double[] unknowns, IndexSet moving, Partition partition);
}
