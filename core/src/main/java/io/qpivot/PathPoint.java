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
    this(
        start,
        direction,
        parameter,
        corner.x(),
        corner.support(),
        corner.rowDuals(),
        corner.quadraticTerm());
  }

  private PathPoint(
      Problem start,
      Direction direction,
      double parameter,
      double[] x,
      int[] support,
      double[] rowDuals,
      double quadraticTerm) {
    this.start = start;
    this.direction = direction;
    this.parameter = parameter;
    this.rowDuals = rowDuals;
    this.quadraticTerm = quadraticTerm;
    indices = Arrays.stream(support).filter(j -> x[j] != 0).toArray();
    values = new double[indices.length];
    Arrays.setAll(values, slot -> x[indices[slot]]);
  }

  /** Returns the point that has moved on by a multiple of a change in x and in y. */
  PathPoint movedTo(double next, double share, double[] xChange, double[] yChange) {
    double[] x = x();
    double[] y = rowDuals();
    Arrays.setAll(x, j -> x[j] + share * xChange[j]);
    Arrays.setAll(y, i -> y[i] + share * yChange[i]);
    double[] pull = pull(x);
    double quadratic = 0;
    for (int j = 0; j < x.length; j++) {
      quadratic += x[j] * pull[j];
    }
    return new PathPoint(start, direction, next, x, Support.all(x.length), y, quadratic);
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
