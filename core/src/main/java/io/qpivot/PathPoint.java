package io.qpivot;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.support.Scratch;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Support;
import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import java.util.Arrays;

/**
 * The immutable optimum at one parameter of a {@link SolutionPath}. A long path has thousands, so
 * each keeps only its nonzero values and works out the rest on demand.
 */
public final class PathPoint {
  private static final double ON_BOUND = 1e-12;

  private final Problem start;
  private final Direction direction;
  private final double parameter;
  private final int[] indices;
  private final double[] values;
  private final double[] rowDuals;
  private final double quadraticTerm;

  PathPoint(Problem start, Direction direction, double parameter, Evaluation corner) {
    double[] x = corner.x();
    this.start = start;
    this.direction = direction;
    this.parameter = parameter;
    rowDuals = corner.rowDuals();
    quadraticTerm = corner.quadraticTerm();
    indices = Arrays.stream(corner.support()).filter(j -> x[j] != 0).toArray();
    values = new double[indices.length];
    Arrays.setAll(values, slot -> x[indices[slot]]);
  }

  /** The point that has moved on from another by a multiple of a change in x and in y. */
  PathPoint(PathPoint from, double parameter, double share, double[] xChange, double[] yChange) {
    start = from.start;
    direction = from.direction;
    this.parameter = parameter;
    values = from.x();
    rowDuals = from.rowDuals();
    indices = Support.all(values.length);
    Arrays.setAll(values, j -> values[j] + share * xChange[j]);
    Arrays.setAll(rowDuals, i -> rowDuals[i] + share * yChange[i]);
    double[] pull = pull(values);
    quadraticTerm =
        Arrays.stream(indices).mapToDouble(j -> values[j] * pull[j]).reduce(0, Double::sum);
  }

  private double[] pull(double[] x) {
    double[] pull = new double[x.length];
    Storage.of(start.hessian()).multiply(x, pull, new Scratch());
    return pull;
  }

  /** The parameter. */
  public double parameter() {
    return parameter;
  }

  /** A copy of the optimum. */
  public double[] x() {
    double[] x = new double[start.variableCount()];
    for (int slot = 0; slot < indices.length; slot++) {
      x[indices[slot]] = values[slot];
    }
    return x;
  }

  /** The number x'Px, which for a portfolio is its variance. */
  public double quadraticTerm() {
    return quadraticTerm;
  }

  /** The objective of the problem at this parameter, with its constant. */
  public double objective() {
    double[] costs = direction.applyTo(start, parameter).costs();
    double sum = quadraticTerm / 2 + start.constant();
    for (int slot = 0; slot < indices.length; slot++) {
      sum += costs[indices[slot]] * values[slot];
    }
    return sum;
  }

  /** A copy of y, with the signs of {@link Solution}. */
  public double[] rowDuals() {
    return rowDuals.clone();
  }

  /** The vector z = Px + q - A'y, which takes one product with the Hessian. */
  public double[] boundDuals() {
    Problem problem = direction.applyTo(start, parameter);
    double[] x = x();
    double[] z = pull(x);
    double[] push = new double[x.length];
    Storage.of(problem.rows()).addTransposed(rowDuals, 0, push);
    double[] costs = problem.costs();
    double[] lower = problem.lower();
    double[] upper = problem.upper();
    for (int j = 0; j < z.length; j++) {
      // A moving bound and the x that it holds are rounded differently between breakpoints.
      double near = ON_BOUND * Math.abs(x[j]);
      boolean free = x[j] - lower[j] > near && upper[j] - x[j] > near;
      z[j] = free ? 0 : z[j] + costs[j] - push[j];
    }
    return z;
  }
}
