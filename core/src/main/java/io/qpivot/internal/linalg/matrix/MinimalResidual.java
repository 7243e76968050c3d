package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;

/**
 * Solves with a factor that is regularised or has lost digits (the GCR method of Eisenstat, Elman
 * and Schultz, 1983). Such a factor is wrong in only a few directions. Plain refinement creeps
 * along those, while this finds each in about one step.
 */
public final class MinimalResidual {
  /** A linear system whose equations are weighted to matter equally. */
  public interface Equations {
    /** Sets a direction to roughly the solution for this weighted residual. */
    void precondition(double[] residual, double[] direction);

    /** Sets the image to the weighted product with a direction. */
    void multiply(double[] direction, double[] image);
  }

  private static final int DEPTH = 12;

  private final int size;
  private final double leastGain;
  private final int patience;
  private final double[][] directions = new double[DEPTH][0];
  private final double[][] images = new double[DEPTH][0];
  private final double[] squares = new double[DEPTH];

  /**
   * Makes room for systems of one size.
   *
   * @param leastGain a direction that removes less of the residual than this share ends a solve
   * @param patience so do this many in a row that each remove less than a fifth
   */
  public MinimalResidual(int size, double leastGain, int patience) {
    this.leastGain = leastGain;
    this.patience = patience;
    this.size = size;
  }

  /**
   * Adds to a solution until its residual, which is kept up to date, has no entry above the goal or
   * stops falling.
   */
  public void reduce(
      Equations equations, double[] solution, double[] residual, double goal, int most) {
    double largest = Vectors.maxAbs(size, residual, 0);
    double length = largest > goal ? length(residual) : 0;
    for (int k = 0, idle = 0; k < Math.min(most, DEPTH) && idle < patience && largest > goal; k++) {
      findDirection(equations, residual, k);
      double weight = Vectors.dot(size, residual, 0, images[k], 0) / squares[k];
      if (!(Math.abs(weight) * Math.sqrt(squares[k]) > leastGain * length)) {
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
