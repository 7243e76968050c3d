package io.qpivot.internal.search.local;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.Walk.Move;
import io.qpivot.internal.support.Budget;
import java.util.Arrays;

/**
 * Descends within a face: along negative curvature to the next limit, which is then held, and on a
 * convex face by Newton's steps to its minimum.
 */
final class FaceDescent {
  /** Every limit that is met costs a factorisation, and proximal steps meet many at once. */
  private static final double MOST_WORK = 1e9;

  private static final int NEWTON_STEPS = 8;

  private FaceDescent() {}

  /** Returns the last move. */
  static Move run(
      ScaledProblem problem, Walk walk, boolean[] held, double tolerance, Budget budget) {
    Move move = Move.TO_LIMIT;
    double work = 0;
    while (move == Move.TO_LIMIT && work < MOST_WORK) {
      budget.poll();
      int free = FaceCurvature.countFree(problem.variables(), held);
      if (free > FaceCurvature.MOST_FREE) {
        return Move.NONE;
      }
      work += Math.pow(free, 3);
      FaceCurvature face =
          new FaceCurvature(problem.hessian(), problem.rows(), held, tolerance, budget);
      double[] negative = face.negativeDirection();
      move = negative != null ? walk.searchDownhill(negative) : newton(face, walk, tolerance);
      if (move == Move.TO_LIMIT) {
        if (held[walk.blocker]) {
          return Move.NONE;
        }
        held[walk.blocker] = true;
      }
    }
    return move;
  }

  private static Move newton(FaceCurvature face, Walk walk, double tolerance) {
    Move move = Move.TO_MINIMUM;
    for (int step = 0; step < NEWTON_STEPS && move == Move.TO_MINIMUM; step++) {
      double[] direction = unit(face.solve(walk.gradient));
      // A second solve frees a flat direction of its curved part, which would hide a ray.
      boolean flat = walk.isFlat(direction, tolerance);
      move = flat ? walk.searchDownhill(face.solve(direction)) : Move.NONE;
      if (move == Move.NONE) {
        move = walk.searchDownhill(direction);
      }
    }
    return move;
  }

  private static double[] unit(double[] v) {
    double largest = Vectors.maxAbs(v);
    return largest > 0 ? Arrays.stream(v).map(entry -> entry / largest).toArray() : v;
  }
}
