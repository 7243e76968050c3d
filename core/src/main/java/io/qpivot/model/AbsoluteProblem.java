package io.qpivot.model;

/**
 * An immutable quadratic program whose objective also has the terms c<sub>k</sub> |a<sub>k</sub>'x
 * - b<sub>k</sub>|, with weights c of either sign. Array getters return copies.
 */
public final class AbsoluteProblem {
  /** Keeps the sums and products that a solve forms within the range of a double. */
  private static final double LARGEST_SLOPE = 1e200;

  private final Problem base;
  private final double[] weights;
  private final Matrix terms;
  private final double[] targets;

  /**
   * Adds absolute values to a problem's objective.
   *
   * @param weights c
   * @param terms a matrix whose row k is a<sub>k</sub>
   * @param targets b, each below 1e20 in size
   */
  public AbsoluteProblem(Problem base, double[] weights, Matrix terms, double[] targets) {
    Checks.requireLength("number of columns in the terms", terms.columns(), base.variableCount());
    Checks.require(base.isContinuous(), "absolute values need continuous variables");
    this.base = base;
    this.weights = Checks.finiteCopy("weights", weights, terms.rows());
    this.terms = terms;
    this.targets = Checks.finiteCopy("targets", targets, terms.rows());
    for (int k = 0; k < terms.rows(); k++) {
      double target = this.targets[k];
      Checks.require(
          Math.abs(this.weights[k]) * Math.max(1, terms.storage.largestInRow(k)) < LARGEST_SLOPE,
          "the coefficients of an absolute value must be below 1e200 in size");
      Checks.require(
          Math.abs(target) < Checks.INFINITE,
          "the constant in an absolute value must be below 1e20 in size, but is " + target);
    }
  }

  /** The variables, the rows and the rest of the objective. */
  public Problem base() {
    return base;
  }

  /** The vector c. */
  public double[] weights() {
    return weights.clone();
  }

  /** The matrix whose row k is a<sub>k</sub>. */
  public Matrix terms() {
    return terms;
  }

  /** The vector b. */
  public double[] targets() {
    return targets.clone();
  }
}
