package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;

/**
 * Removes the effect of regularisation from a solve (the GCR method of Eisenstat, Elman and
 * Schultz, 1983). A regularised factor is wrong in only a few directions. Plain refinement creeps
 * along those, while this finds each in about one step.
 */
final class MinimalResidual {
  /** A linear system whose equations are weighted to matter equally. */
  interface Equations {
    /** Sets a direction to roughly the solution for this weighted residual. */
    void precondition(double[] residual, double[] direction);

    /** Sets the image to the weighted product with a direction. */
    void multiply(double[] direction, double[] image);
  }

  /** A direction that removes less of the residual than this share is not worth its length. */
  private static final double LEAST_GAIN = 0.05;

  private static final int DEPTH = 12;

  private final int size;
  private final double[][] directions = new double[DEPTH][0];
  private final double[][] images = new double[DEPTH][0];
  private final double[] squares = new double[DEPTH];

  MinimalResidual(int size) {
    this.size = size;
  }

  /**
   * Adds to a solution until its residual, which is kept up to date, has no entry above the goal or
   * stops falling.
   */
  void reduce(Equations equations, double[] solution, double[] residual, double goal, int most) {
    double largest = Vectors.maxAbs(size, residual, 0);
    double length = largest > goal ? length(residual) : 0;
    for (int k = 0, idle = 0; k < Math.min(most, DEPTH) && idle < 2 && largest > goal; k++) {
      findDirection(equations, residual, k);
      double weight = Vectors.dot(size, residual, 0, images[k], 0) / squares[k];
      if (!(Math.abs(weight) * Math.sqrt(squares[k]) > LEAST_GAIN * length)) {
        break;
      }
      Vectors.addScaled(size, weight, directions[k], 0, solution, 0);
      Vectors.addScaled(size, -weight, images[k], 0, residual, 0);
      double before = length;
      length = length(residual);
      idle = length < 0.8 * before ? 0 : idle + 1;
      largest = Vectors.maxAbs(size, residual, 0);
    }
  }

  private void findDirection(Equations equations, double[] residual, int k) {
    if (directions[k].length < size) {
      directions[k] = new double[size];
      images[k] = new double[size];
    }
    equations.precondition(residual, directions[k]);
    equations.multiply(directions[k], images[k]);
    for (int earlier = 0; earlier < k; earlier++) {
      double overlap = Vectors.dot(size, images[k], 0, images[earlier], 0) / squares[earlier];
      Vectors.addScaled(size, -overlap, images[earlier], 0, images[k], 0);
      Vectors.addScaled(size, -overlap, directions[earlier], 0, directions[k], 0);
    }
    squares[k] = Vectors.dot(size, images[k], 0, images[k], 0);
  }

  private double length(double[] vector) {
    return Math.sqrt(Vectors.dot(size, vector, 0, vector, 0));
  }
}
