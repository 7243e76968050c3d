package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import java.util.Arrays;

/**
 * One block of the iterate (S, Y) and of its step. With R = F(x) - S, the step of Helmberg, Kojima
 * and Monteiro is dS = R + sum dx_i Fi and dY = target inv(S) - Y - sym(inv(S) (dS Y + C)), where C
 * is zero in the predictor, and the predictor's dS dY in the corrector.
 */
abstract class Cone {
  final BlockData data;
  final int order;
  final int length;
  final double[] slack;
  final double[] dual;
  final double[] slackStep;
  final double[] dualStep;
  final double[] residual;
  final double[] inverse;

  /** Whether a full step has made R zero. */
  boolean feasible;

  Cone(BlockData data) {
    this.data = data;
    order = data.order;
    length = data.length();
    slack = new double[length];
    dual = new double[length];
    slackStep = new double[length];
    dualStep = new double[length];
    residual = new double[length];
    inverse = new double[length];
  }

  /** Starts from multiples of the identity, and returns whether they could be factored. */
  final boolean start(double slackSize, double dualSize) {
    data.addToDiagonal(slack, slackSize);
    data.addToDiagonal(dual, dualSize);
    return admits(true, 0) && admits(false, 0);
  }

  /**
   * Computes R, and drops it if a full step has left nothing but rounding. The rounding of a
   * larger, earlier x is more than that, and must be removed again.
   */
  final void findResidual(double[] x) {
    data.combine(x, -1, residual);
    Vectors.addScaled(length, -1, slack, 0, residual, 0);
    feasible = feasible && isRounding(x);
    if (feasible) {
      Arrays.fill(residual, 0);
    }
  }

  private boolean isRounding(double[] x) {
    double[] noise = data.diagonalTerms(x);
    double[] constants = data.diagonalConstants();
    Arrays.setAll(
        noise,
        i ->
            Math.sqrt(
                Tolerances.ROUNDING * noise[i]
                    + Tolerances.HARMLESS_RESIDUAL * Math.abs(constants[i])));
    for (int j = 0; j < order; j++) {
      for (int i = data.firstRow(j); i <= j; i++) {
        if (Math.abs(residual[data.cell(i, j)]) > noise[i] * noise[j]) {
          return false;
        }
      }
    }
    return true;
  }

  final void findSlackStep(double[] dx) {
    data.combine(dx, 0, slackStep);
    if (!feasible) {
      Vectors.addScaled(length, 1, residual, 0, slackStep, 0);
    }
  }

  /** Returns tr(S Y) after steps of these lengths. */
  final double complementarity(double primalLength, double dualLength) {
    double now = Vectors.dot(length, slack, 0, dual, 0);
    if (primalLength == 0 && dualLength == 0) {
      return now;
    }
    return now
        + primalLength * Vectors.dot(length, slackStep, 0, dual, 0)
        + dualLength * Vectors.dot(length, slack, 0, dualStep, 0)
        + primalLength * dualLength * Vectors.dot(length, slackStep, 0, dualStep, 0);
  }

  /** Takes steps of the lengths that were last admitted. */
  final void advance(double primalLength, double dualLength) {
    Vectors.addScaled(length, primalLength, slackStep, 0, slack, 0);
    Vectors.addScaled(length, dualLength, dualStep, 0, dual, 0);
    feasible |= primalLength == 1;
  }

  /** Puts the identity in the place of inv(S), until that is computed again. */
  final void forgetInverse() {
    Arrays.fill(inverse, 0);
    data.addToDiagonal(inverse, 1);
  }

  /** Inverts S. */
  abstract void invert();

  /** Adds tr(Fi inv(S) Fj Y) to entry (i, j) or to entry (j, i), once for each pair. */
  abstract void addSchur(double[] schur, int stride, Budget budget);

  /** Fixes C, and adds tr(Fi (target inv(S) - inv(S) (R Y + C))) to each sums[i]. */
  abstract void addRightSide(double target, boolean corrector, double[] sums);

  /** Computes dY from dS and C. */
  abstract void findDualStep(double target, boolean corrector);

  /** Writes the change of dY that a change of dx causes, and returns the array that holds it. */
  abstract double[] response(double[] change);

  /** Estimates the step length at which S, or else Y, turns singular; it may be infinite. */
  abstract double reach(boolean primal);

  /** Whether S, or else Y, is positive definite after this step; factors it there. */
  abstract boolean admits(boolean primal, double stepLength);
}
