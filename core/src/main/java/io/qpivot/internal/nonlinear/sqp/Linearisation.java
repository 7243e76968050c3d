package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.Solution;
import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.verify.smooth.ActiveLimits;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A program's limits as linear conditions on a step from a point. */
public final class Linearisation {
  /** A quadratic program takes a limit of this size to be infinite. */
  private static final double INFINITE = 1e20;

  private final Point point;
  private final int n;
  private final int m;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final double[] lower;
  private final double[] upper;

  /** Linearises every row, and keeps the bounds that are in reach. */
  public Linearisation(Point point) {
    this.point = point;
    Program program = point.program();
    n = program.variableCount();
    m = program.rows().size();
    rowLower = new double[m];
    rowUpper = new double[m];
    lower = new double[n];
    upper = new double[n];
    for (int i = 0; i < m; i++) {
      setValue(i, point.rows().get(i).value());
    }
    Arrays.setAll(
        lower,
        j ->
            point.isUnlimited(j, -1)
                ? Double.NEGATIVE_INFINITY
                : program.lower()[j] - point.x()[j]);
    Arrays.setAll(
        upper,
        j ->
            point.isUnlimited(j, 1) ? Double.POSITIVE_INFINITY : program.upper()[j] - point.x()[j]);
  }

  /** Takes a row to have this value at the point. */
  public void setValue(int row, double value) {
    rowLower[row] = point.program().rows().get(row).lower() - value;
    rowUpper[row] = point.program().rows().get(row).upper() - value;
  }

  /** Requires a row to change by exactly this much. */
  public void hold(int row, double change) {
    rowLower[row] = change;
    rowUpper[row] = change;
  }

  /** Frees the variables that are not fixed, for a method that keeps inside the bounds itself. */
  public void dropBounds() {
    for (int j = 0; j < n; j++) {
      if (lower[j] < upper[j]) {
        lower[j] = Double.NEGATIVE_INFINITY;
        upper[j] = Double.POSITIVE_INFINITY;
      }
    }
  }

  /** The shortest step that meets the conditions; null if they conflict. */
  public @Nullable Step shortestStep(Workshop workshop) {

    return minimise(Quadratic.diagonal(j -> 1, new double[n]), workshop);
  }

  /** The step that minimises a model; null if the conditions conflict. */
  public @Nullable Step minimise(Quadratic model, Workshop workshop) {
    return minimise(model, new double[0], workshop);
  }

  /** The same, where each row may be violated at its price a unit, if there are prices. */
  @Nullable Step minimise(Quadratic model, double[] prices, Workshop workshop) {
    workshop.budget().poll();
    int size = n + 2 * prices.length;
    double[] matrix = Heap.doubles((long) size * size);
    for (int j = 0; j < n; j++) {
      System.arraycopy(model.matrix(), j * n, matrix, j * size, n);
    }
    double[] costs = Arrays.copyOf(model.costs(), size);
    double[] highest = Arrays.copyOf(upper, size);
    double[] scales = point.rows().stream().mapToDouble(Linearisation::scaleOf).toArray();
    double[] least = times(rowLower, scales);
    double[] most = times(rowUpper, scales);
    if (IntStream.range(0, m).anyMatch(i -> least[i] >= INFINITE || most[i] <= -INFINITE)) {
      return null;
    }
    MatrixEntries rows = new MatrixEntries();
    for (int i = 0; i < m; i++) {
      point.rows().get(i).addAsRow(i, scales[i], rows);
    }
    for (int k = n; k < size; k++) {
      rows.add((k - n) / 2, k, (k - n) % 2 == 0 ? 1 : -1);
      costs[k] = prices[(k - n) / 2] / scales[(k - n) / 2];
      highest[k] = Double.POSITIVE_INFINITY;
    }
    if (!(Vectors.maxAbs(matrix) + Vectors.maxAbs(size, costs, 0) < 1e300)) {
      return null;
    }
    Solution solution =
        workshop.solve(
            Problem.builder(size)
                .hessian(Hessian.of(Matrix.dense(size, size, matrix)))
                .costs(costs)
                .rows(rows.toMatrix(m, size), least, most)
                .bounds(Arrays.copyOf(lower, size), highest)
                .build());
    return solution == null
        ? null
        : new Step(
            Arrays.copyOf(solution.x(), n),
            times(solution.rowDuals(), scales),
            Arrays.copyOf(solution.boundDuals(), n));
  }

  /** A power of two that keeps a very steep row's limits below that size. */
  private static double scaleOf(Jet row) {
    return row.steepest() > 1e6 ? Math.scalb(1.0, -Math.getExponent(row.steepest())) : 1;
  }

  private static double[] times(double[] values, double[] scales) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] * scales[i]).toArray();
  }

  /**
   * Fits the gradient by those of the active limits, in least squares, with the signs that a
   * minimum needs. The fit's dual is solved: the projection of the negative gradient on the cone of
   * feasible directions, which is strictly convex even where the gradients are dependent.
   */
  public double[] fitMultipliers(ActiveLimits active, Workshop workshop) {
    return fitMultipliers(active, j -> 1, workshop);
  }

  /** The same fit, with each variable's squared error divided by its weight. */
  double[] fitMultipliers(ActiveLimits active, IntToDoubleFunction weights, Workshop workshop) {
    setCone(active.rows(), rowLower, rowUpper);
    setCone(active.variables(), lower, upper);
    Step projection = minimise(Quadratic.diagonal(weights, point.gradient()), workshop);
    return projection == null ? new double[m] : projection.y();
  }

  private static void setCone(List<Activity> activities, double[] least, double[] most) {
    for (int k = 0; k < least.length; k++) {
      Activity at = activities.get(k);
      least[k] = at == Activity.LOWER || at == Activity.FIXED ? 0 : Double.NEGATIVE_INFINITY;
      most[k] = at == Activity.UPPER || at == Activity.FIXED ? 0 : Double.POSITIVE_INFINITY;
    }
  }
}
