package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.MinimalResidual;
import java.util.Arrays;

/**
 * Makes a step meet its dual equations once the Schur factor no longer does. Conjugate residuals,
 * with the factor as preconditioner, find a change of dx; its response is added to dY, which is not
 * computed anew, so that dY's own rounding is removed too.
 */
final class Refinement implements MinimalResidual.Equations {
  private static final int MOST_PASSES = 2;
  private static final int MOST_DIRECTIONS = 8;

  private final Cone[] cones;
  private final SchurSystem schur;
  private final double[] allowed;
  private final int count;
  private final double[][] responses;
  private final MinimalResidual krylov;

  /** Takes the error that each equation may keep, which is the unit of all errors here. */
  Refinement(Cone[] cones, SchurSystem schur, double[] allowed) {
    this.cones = cones;
    this.schur = schur;
    this.allowed = allowed;
    count = allowed.length;
    krylov = new MinimalResidual(count, 0, MOST_DIRECTIONS);
    responses = new double[cones.length][];
  }

  /** Changes dx, dS and dY so that the errors of the equations, which are overwritten, shrink. */
  void apply(double[] error, double[] dx) {
    divideByAllowed(error);
    for (int pass = 0; pass < MOST_PASSES && Vectors.maxAbs(count, error, 0) > 1; pass++) {
      double[] change = new double[count];
      double[] image = Arrays.stream(error).map(entry -> -entry).toArray();
      krylov.reduce(this, change, image, 1, MOST_DIRECTIONS);
      multiply(change, image);
      double before = Vectors.dot(error, error);
      Vectors.addScaled(count, 1, image, 0, error, 0);
      double after = Vectors.dot(error, error);
      if (!(after < before)) {
        return;
      }
      Vectors.addScaled(count, 1, change, 0, dx, 0);
      for (int b = 0; b < cones.length; b++) {
        Vectors.addScaled(cones[b].length, 1, responses[b], 0, cones[b].dualStep, 0);
        cones[b].findSlackStep(dx);
      }
      if (after > before / 4) {
        return;
      }
    }
  }

  @Override
  public void precondition(double[] residual, double[] direction) {
    Arrays.setAll(direction, i -> residual[i] * allowed[i]);
    schur.solve(direction);
  }

  @Override
  public void multiply(double[] change, double[] image) {
    Arrays.fill(image, 0);
    for (int b = 0; b < cones.length; b++) {
      responses[b] = cones[b].response(change);
      cones[b].data.addTraces(responses[b], image);
    }
    divideByAllowed(image);
  }

  private void divideByAllowed(double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] /= allowed[i];
    }
  }
}
