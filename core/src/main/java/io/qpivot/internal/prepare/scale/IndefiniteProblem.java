package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.assemble.Expansion;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.verify.Units;
import io.qpivot.model.Hessian;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A problem as the nonconvex methods see it: a minimisation without its constant, scaled by powers
 * of two. An indefinite Hessian's diagonal says nothing of its size, so the scales balance the
 * largest entries instead (Ruiz, 2001). Limits run over the variables and then the rows. Nobody
 * changes the arrays.
 */
public final class IndefiniteProblem implements Units {
  private static final int PASSES = 8;

  public final Problem original;
  public final int variables;
  public final int size;
  public final RowMatrix hessian;
  public final RowMatrix rows;
  public final double[] costs;
  public final double[] lower;
  public final double[] upper;
  private final double[] columns;
  private final double[] rowScales;
  private double weight;

  /** Scales a problem. */
  public IndefiniteProblem(Problem problem) {
    original = problem;
    variables = problem.variableCount();
    size = variables + problem.rowCount();
    RowMatrix entries = Expansion.of(Storage.of(problem.hessian()));
    RowMatrix givenRows = Storage.of(problem.rows());
    columns = new double[variables];
    rowScales = new double[problem.rowCount()];
    Arrays.fill(columns, 1);
    normalise(entries, givenRows);
    for (int pass = 0; pass < PASSES; pass++) {
      balanceColumns(entries, givenRows);
      normalise(entries, givenRows);
    }
    weight *= problem.sense() == Sense.MINIMIZE ? 1 : -1;
    double[] weighted = Arrays.stream(columns).map(unit -> unit * weight).toArray();
    hessian = entries.scaled(weighted, columns);
    rows = givenRows.scaled(rowScales, columns);
    costs = problem.costs();
    Arrays.setAll(costs, j -> costs[j] * weighted[j]);
    lower = limits(problem.lower(), problem.rowLower());
    upper = limits(problem.upper(), problem.rowUpper());
  }

  private void normalise(RowMatrix entries, RowMatrix givenRows) {
    Arrays.setAll(rowScales, i -> Scaling.inverseOf(givenRows.largestInRow(i, columns)));
    double largest = 0;
    for (int j = 0; j < variables; j++) {
      largest = Math.max(largest, columns[j] * entries.largestInRow(j, columns));
    }
    weight = Scaling.inverseOf(largest);
  }

  private void balanceColumns(RowMatrix entries, RowMatrix givenRows) {
    double[] largest = new double[variables];
    Arrays.setAll(largest, j -> weight * entries.largestInRow(j, columns));
    for (int i = 0; i < rowScales.length; i++) {
      for (int p = givenRows.start(i); p < givenRows.start(i + 1); p++) {
        int j = givenRows.columnAt(i, p);
        largest[j] = Math.max(largest[j], rowScales[i] * Math.abs(givenRows.valueAt(p)));
      }
    }
    Arrays.setAll(
        columns, j -> columns[j] * Scaling.inverseOf(Math.sqrt(2 * largest[j] * columns[j])));
  }

  private double[] limits(double[] bounds, double[] rowLimits) {
    return IntStream.range(0, size)
        .mapToDouble(i -> (i < variables ? bounds[i] : rowLimits[i - variables]) / unit(i))
        .toArray();
  }

  @Override
  public double unit(int index) {
    return index < variables ? columns[index] : 1 / rowScales[index - variables];
  }

  @Override
  public double weight() {
    return weight;
  }

  /** The scaled feasible set under another Hessian, with no costs yet. */
  public Problem constraintsWith(Hessian other) {
    return Problem.builder(variables)
        .hessian(other)
        .bounds(Arrays.copyOf(lower, variables), Arrays.copyOf(upper, variables))
        .rows(
            Storage.wrap(rows),
            Arrays.copyOfRange(lower, variables, size),
            Arrays.copyOfRange(upper, variables, size))
        .build();
  }

  /** Marks the fixed variables and the equalities. */
  public boolean[] equalities() {
    boolean[] held = new boolean[size];
    IntStream.range(0, size).forEach(i -> held[i] = lower[i] == upper[i]);
    return held;
  }

  /** The scaled objective. */
  public double valueAt(double[] x) {
    double[] pull = new double[variables];
    hessian.multiply(x, pull, 0);
    return IntStream.range(0, variables).mapToDouble(j -> x[j] * (pull[j] / 2 + costs[j])).sum();
  }

  /** A scaled objective in the user's sense and units. */
  public double toUser(double value) {
    return value / weight + original.constant();
  }

  /** A scaled point or direction in the user's units. */
  public double[] toUser(double[] x) {
    return IntStream.range(0, variables).mapToDouble(j -> x[j] * columns[j] + 0.0).toArray();
  }

  /** The opposite of {@link #toUser(double[])}. */
  public double[] fromUser(double[] x) {
    return IntStream.range(0, variables).mapToDouble(j -> x[j] / columns[j]).toArray();
  }
}
