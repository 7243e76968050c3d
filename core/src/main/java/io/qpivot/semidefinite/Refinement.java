package io.qpivot.semidefinite;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes a step meet its dual equations once the Schur factor no longer does. Conjugate residuals,
 * with the factor as preconditioner, find a change of dx; its response is added to dY, which is not
 * computed anew, so that dY's own rounding is removed too.
 */
final class Refinement {
  private static final int MOST_PASSES = 2;
  private static final int MOST_DIRECTIONS = 8;

  private final Cone[] cones;
  private final SchurSystem schur;
  private final double[] allowed;
  private final int count;
  private final double[][] responses;

  /** Takes the error that each equation may keep, which is the unit of all errors here. */
  Refinement(Cone[] cones, SchurSystem schur, double[] allowed) {
    this.cones = cones;
    this.schur = schur;
    this.allowed = allowed;
    count = allowed.length;
    responses = new double[cones.length][];
  }

  /** Changes dx, dS and dY so that the errors of the equations, which are overwritten, shrink. */
  void apply(double[] error, double[] dx) {
    divideByAllowed(error);
    for (int pass = 0; pass < MOST_PASSES && Vectors.maxAbs(count, error, 0) > 1; pass++) {
      double[] change = findChange(error.clone());
      double before = dot(error, error);
      Vectors.addScaled(count, 1, imageOf(change), 0, error, 0);
      double after = dot(error, error);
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

  private double[] findChange(double[] error) {
    double[] change = new double[count];
    List<double[]> directions = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    while (directions.size() < MOST_DIRECTIONS && Vectors.maxAbs(count, error, 0) > 1) {
      double[] direction = new double[count];
      for (int i = 0; i < count; i++) {
        direction[i] = error[i] * allowed[i];
      }
      schur.solve(direction);
      double[] image = imageOf(direction);
      for (int k = 0; k < images.size(); k++) {
        double overlap = dot(image, images.get(k)) / dot(images.get(k), images.get(k));
        Vectors.addScaled(count, -overlap, images.get(k), 0, image, 0);
        Vectors.addScaled(count, -overlap, directions.get(k), 0, direction, 0);
      }
      double length = -dot(error, image) / dot(image, image);
      if (!Double.isFinite(length)) {
        break;
      }
      Vectors.addScaled(count, length, direction, 0, change, 0);
      Vectors.addScaled(count, length, image, 0, error, 0);
      directions.add(direction);
      images.add(image);
    }
    return change;
  }

  private double[] imageOf(double[] change) {
    double[] image = new double[count];
    for (int b = 0; b < cones.length; b++) {
      responses[b] = cones[b].response(change);
      cones[b].data.addTraces(responses[b], image);
    }
    divideByAllowed(image);
    return image;
  }

  private void divideByAllowed(double[] values) {
    for (int i = 0; i < count; i++) {
      values[i] /= allowed[i];
    }
  }

  private double dot(double[] first, double[] second) {
    return Vectors.dot(count, first, 0, second, 0);
  }
}
