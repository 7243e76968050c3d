package io.qpivot.internal.search.integer;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.verify.Domains;
import io.qpivot.model.Problem;
import java.util.Arrays;

/**
 * Narrows a box by what each row implies, given the extremes of its other terms (Savelsbergh,
 * 1994). Discrete variables keep their new bounds. Continuous ones only pass theirs on, unless they
 * become fixed, since a bound that a row implies would make the relaxation degenerate.
 */
final class Propagation {
  /** Bounds can creep for ever, so each row is visited this often on average at most. */
  private static final int VISITS = 20;

  /** Doubles beyond this no longer tell neighbouring whole numbers apart. */
  private static final double LARGEST_BOUND = 1e15;

  private final Domains domains;
  private final RowMatrix rows;
  private final RowMatrix columns;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final boolean[] discrete;
  private final double[] lower;
  private final double[] upper;
  private final IndexSet waiting;
  private Box box;

  Propagation(Problem problem, Domains domains) {
    int n = problem.variableCount();
    this.domains = domains;
    rows = new RowBuilder(problem.rowCount(), 0).addRows(Storage.of(problem.rows())).build(n);
    columns = rows.transposed();
    rowLower = problem.rowLower();
    rowUpper = problem.rowUpper();
    discrete = new boolean[n];
    Arrays.stream(domains.discrete()).forEach(j -> discrete[j] = true);
    lower = new double[n];
    upper = new double[n];
    waiting = new IndexSet(rows.rows());
    box = new Box(lower, upper);
  }

  /** Narrows by all the rows, and returns false if no allowed point is left. */
  boolean narrowAll(Box narrowed) {
    waiting.clear();
    for (int i = 0; i < rows.rows(); i++) {
      if (!isDivisible(i)) {
        return false;
      }
      waiting.add(i);
    }
    return run(narrowed);
  }

  /** The same, after the bounds of one variable have changed. */
  boolean narrow(Box narrowed, int changed) {
    waiting.clear();
    wake(changed);
    return run(narrowed);
  }

  /** Whole multiples of a common divisor cannot add up to a value between two of them. */
  private boolean isDivisible(int row) {
    double divisor = 0;
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      if (!domains.isWhole(rows.columnAt(row, p))) {
        return true;
      }
      divisor = commonDivisor(divisor, rows.valueAt(p));
    }
    return !(divisor >= 1)
        || Math.ceil(rowLower[row] / divisor - Tolerances.NEARLY_ALLOWED)
            <= rowUpper[row] / divisor + Tolerances.NEARLY_ALLOWED;
  }

  /** Euclid's algorithm, which is exact on doubles. Unless they are whole, the result is tiny. */
  static double commonDivisor(double first, double second) {
    return second == 0 ? Math.abs(first) : commonDivisor(second, first % second);
  }

  private void wake(int variable) {
    for (int p = columns.start(variable); p < columns.start(variable + 1); p++) {
      if (!waiting.contains(columns.columnAt(variable, p))) {
        waiting.add(columns.columnAt(variable, p));
      }
    }
  }

  private boolean run(Box narrowed) {
    box = narrowed;
    System.arraycopy(box.lower(), 0, lower, 0, lower.length);
    System.arraycopy(box.upper(), 0, upper, 0, upper.length);
    for (long visits = (long) VISITS * rows.rows(); waiting.size() > 0 && visits > 0; visits--) {
      int row = waiting.get(0);
      waiting.remove(row);
      if (!applyLimit(row, 1, rowUpper[row]) || !applyLimit(row, -1, -rowLower[row])) {
        return false;
      }
    }
    return true;
  }

  /** Applies sign a'x &le; limit. */
  private boolean applyLimit(int row, double sign, double limit) {
    double least = 0;
    double terms = Math.abs(limit);
    int unlimited = -1;
    for (int p = rows.start(row); p < rows.start(row + 1) && Double.isFinite(limit); p++) {
      double term = leastTerm(sign * rows.valueAt(p), rows.columnAt(row, p));
      if (Double.isFinite(term)) {
        least += term;
        terms += Math.abs(term);
      } else if (unlimited < 0) {
        unlimited = p;
      } else {
        return true;
      }
    }
    double room = limit - least + Tolerances.ROW_SLACK * terms;
    if (!Double.isFinite(room) || (unlimited < 0 && room < 0)) {
      return !Double.isFinite(room);
    }
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      double entry = sign * rows.valueAt(p);
      int j = rows.columnAt(row, p);
      double from = p == unlimited ? 0 : entry > 0 ? lower[j] : upper[j];
      boolean applies =
          unlimited < 0 ? room < Math.abs(entry) * (upper[j] - lower[j]) : p == unlimited;
      if (applies && !bound(j, entry > 0, from + room / entry)) {
        return false;
      }
    }
    return true;
  }

  private double leastTerm(double entry, int variable) {
    return entry * (entry > 0 ? lower[variable] : upper[variable]);
  }

  private boolean bound(int j, boolean fromAbove, double value) {
    if (!(Math.abs(value) < LARGEST_BOUND)) {
      return true;
    }
    double margin = domains.isWhole(j) ? Tolerances.NEARLY_ALLOWED : 0;
    double allowed =
        !discrete[j]
            ? value
            : fromAbove ? domains.below(j, value + margin) : domains.above(j, value - margin);
    double gain = fromAbove ? upper[j] - allowed : allowed - lower[j];
    boolean exact = domains.isWhole(j) || allowed != value;
    if (!(gain > 0) || (!exact && gain < Tolerances.WORTHWHILE * (upper[j] - lower[j]))) {
      return true;
    }
    (fromAbove ? upper : lower)[j] = allowed;
    if (exact || box.lower()[j] == upper[j] || box.upper()[j] == lower[j]) {
      (fromAbove ? box.upper() : box.lower())[j] = allowed;
    }
    wake(j);
    return lower[j] <= upper[j];
  }
}
