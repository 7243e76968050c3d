package io.qpivot.internal.search.reformulate;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.support.Refusal;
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

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Problem base;
  private final int variables;
  private final Draft draft = new Draft();

  /** For each row but the last, the variable or n plus the row whose limit it is. */
  private final List<Integer> owners = new ArrayList<>();

  final Problem program;

  CharnesCooper(FractionalProblem problem, double nearest) {
    base = problem.base();
    variables = base.variableCount();
    // A bound of zero holds for y as it does for x, and needs no row.
    draft.variables.addAll(
        base.variableNames(),
        Arrays.stream(base.lower()).map(bound -> bound == 0 ? 0 : -NONE).toArray(),
        Arrays.stream(base.upper()).map(bound -> bound == 0 ? 0 : NONE).toArray());
    draft.variables.add("t", 0, NONE);
    addLimits(variables, base.rowLower(), base.rowUpper(), base.rowNames());
    addLimits(0, base.lower(), base.upper(), base.variableNames());
    int last = draft.rows.add("denominator", 1, 1);
    double[] denominator = over(nearest, problem.denominator(), problem.denominatorConstant());
    for (int j = 0; j <= variables; j++) {
      draft.entries.add(last, j, denominator[j]);
    }
    program =
        draft.finish(base.sense()).costs(over(nearest, base.costs(), base.constant())).build();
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
      boolean equality = lower[k] == upper[k];
      addLimit(first + k, lower[k], names.get(k), 0, equality ? 0 : NONE);
      if (!equality) {
        addLimit(first + k, upper[k], names.get(k), -NONE, 0);
      }
    }
  }

  private void addLimit(int index, double value, String name, double from, double to) {
    boolean bound = index < variables;
    if (Double.isFinite(value) && !(bound && value == 0)) {
      int row = draft.rows.add(name, from, to);
      owners.add(index);
      draft.entries.add(row, variables, -value);
      if (bound) {
        draft.entries.add(row, index, 1);
      } else {
        draft.entries.addRow(row, Storage.of(base.rows()), index - variables);
      }
    }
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
    for (int i = 0; i < owners.size(); i++) {
      duals[owners.get(i)] += rowDuals[i];
    }
    return duals;
  }
}
