package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The linear program of Charnes and Cooper (1962), in t = D/(d'x + d0) and y = t x. D is the value
 * of the denominator that is nearest to zero, so t lies in [0, 1]. Each limit l of a'x becomes a
 * row a'y - l t, and the objective is (q'y + r t)/D.
 */
final class CharnesCooper {
  /** A smaller t is zero: the optimum is a ray, not a point. */
  private static final double LEAST_T = 1e-13;

  /** The side is 1 for a lower limit, -1 for an upper one, and 0 for an equality. */
  private record Limit(int index, int side) {}

  private final Problem base;
  private final int variables;
  private final List<Limit> limits = new ArrayList<>();
  private final MatrixEntries entries = new MatrixEntries();
  private final NewNames rowNames = new NewNames(List.of());
  private final Problem program;

  CharnesCooper(FractionalProblem problem, double nearest) {
    base = problem.base();
    variables = base.variableCount();
    double[] lower = Arrays.copyOf(base.lower(), variables + 1);
    double[] upper = Arrays.copyOf(base.upper(), variables + 1);
    addLimits(variables, base.rowLower(), base.rowUpper(), base.rowNames());
    addLimits(0, base.lower(), base.upper(), base.variableNames());
    // A bound of zero holds for y as it does for x, and needs no row.
    Arrays.setAll(lower, j -> lower[j] == 0 ? 0 : Double.NEGATIVE_INFINITY);
    Arrays.setAll(upper, j -> j < variables && upper[j] == 0 ? 0 : Double.POSITIVE_INFINITY);
    int last = rowNames.add("denominator");
    double[] rowLower = new double[last + 1];
    double[] rowUpper = new double[last + 1];
    for (int i = 0; i < last; i++) {
      rowLower[i] = limits.get(i).side() >= 0 ? 0 : Double.NEGATIVE_INFINITY;
      rowUpper[i] = limits.get(i).side() <= 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double[] denominator = over(nearest, problem.denominator(), problem.denominatorConstant());
    for (int j = 0; j <= variables; j++) {
      entries.add(last, j, denominator[j]);
    }
    rowLower[last] = 1;
    rowUpper[last] = 1;
    NewNames names = new NewNames(base.variableNames());
    names.add("t");
    program =
        Problem.builder(variables + 1)
            .sense(base.sense())
            .costs(over(nearest, base.costs(), base.constant()))
            .bounds(lower, upper)
            .rows(entries.toMatrix(last + 1, variables + 1), rowLower, rowUpper)
            .variableNames(names.list())
            .rowNames(rowNames.list())
            .build();
  }

  private double[] over(double divisor, double[] slopes, double constant) {
    double[] joined = new double[variables + 1];
    Arrays.setAll(joined, j -> (j < variables ? slopes[j] : constant) / divisor);
    if (!Arrays.stream(joined).allMatch(Double::isFinite)) {
      throw new Refusal("the ratio is too large for a double; rescale its terms");
    }
    return joined;
  }

  private void addLimits(int first, double[] lower, double[] upper, List<String> names) {
    for (int k = 0; k < lower.length; k++) {
      if (lower[k] == upper[k]) {
        addLimit(new Limit(first + k, 0), lower[k], names.get(k));
      } else {
        addLimit(new Limit(first + k, 1), lower[k], names.get(k));
        addLimit(new Limit(first + k, -1), upper[k], names.get(k));
      }
    }
  }

  private void addLimit(Limit limit, double value, String name) {
    boolean bound = limit.index() < variables;
    if (Double.isFinite(value) && !(bound && value == 0)) {
      int row = rowNames.add(name);
      limits.add(limit);
      entries.add(row, variables, -value);
      if (bound) {
        entries.add(row, limit.index(), 1);
      } else {
        entries.addRow(row, Storage.of(base.rows()), limit.index() - variables);
      }
    }
  }

  Problem program() {
    return program;
  }

  /** Returns y/t within the bounds, or null if t is too near to zero to divide by. */
  double @Nullable [] point(double[] solution) {
    double[] lower = base.lower();
    double[] upper = base.upper();
    double[] x = new double[variables];
    Arrays.setAll(
        x, j -> Math.max(lower[j], Math.min(upper[j], solution[j] / solution[variables])));
    return solution[variables] > LEAST_T ? x : null;
  }

  /** The duals of the user's variables and then rows, for the linear costs (q - f d)/D. */
  double[] duals(double[] rowDuals, double[] boundDuals) {
    double[] duals = new double[variables + base.rowCount()];
    System.arraycopy(boundDuals, 0, duals, 0, variables);
    for (int i = 0; i < limits.size(); i++) {
      duals[limits.get(i).index()] += rowDuals[i];
    }
    return duals;
  }
}
