package io.qpivot.internal.prepare.classify;

import io.qpivot.internal.assemble.Parts;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.Problem;
import java.util.Arrays;

/**
 * How much negative curvature each variable can have without moving the objective by its own size,
 * within the range that its limits leave it. That size comes from the values that the data force or
 * pay for, in the variable's own part of the problem, and never from a bound that may be loose.
 */
final class HarmlessCurvature {
  /** A variable without a range is followed to this multiple of what its equalities ask of it. */
  private static final double FURTHEST = 1e4;

  private static final double ROUNDING = 1e-15;

  private final RowMatrix rows;
  private final double[] lower;
  private final double[] upper;

  // By variable: the range that the rows imply, and the least and most that one of them asks for.
  private final double[] from;
  private final double[] to;
  private final double[] leastAsked;
  private final double[] mostAsked;

  private HarmlessCurvature(Problem problem) {
    rows = Storage.of(problem.rows());
    lower = problem.lower();
    upper = problem.upper();
    from = problem.lower();
    to = problem.upper();
    leastAsked = new double[lower.length];
    mostAsked = new double[lower.length];
    double[] rowLower = problem.rowLower();
    double[] rowUpper = problem.rowUpper();
    for (int i = 0; i < rowLower.length; i++) {
      imply(i, 1, rowUpper[i]);
      imply(i, -1, -rowLower[i]);
      ask(i, Math.max(rowLower[i], -rowUpper[i]), rowLower[i] == rowUpper[i]);
    }
  }

  static double[] of(Problem problem) {
    HarmlessCurvature limits = new HarmlessCurvature(problem);
    double[] costs = problem.costs();
    double[] harmless = new double[costs.length];
    for (Parts.Part part : new Parts(problem).all()) {
      double[] terms =
          Arrays.stream(part.variables())
              .filter(j -> problem.hessian().get(j, j) != 0)
              .mapToDouble(j -> limits.term(j, Math.abs(problem.hessian().get(j, j)), costs[j]))
              .sorted()
              .toArray();
      double typical = terms.length > 1 ? terms[terms.length / 2] : 0;
      for (int j : part.variables()) {
        double width = limits.width(j);
        harmless[j] =
            width > 0 ? (typical / width + Math.abs(costs[j])) / width : Double.POSITIVE_INFINITY;
      }
    }
    return harmless;
  }

  /** Narrows the ranges by sign a'x &le; limit. */
  private void imply(int row, int sign, double limit) {
    double least = 0;
    double terms = Math.abs(limit);
    int unlimited = 0;
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      double term = leastTerm(sign * rows.valueAt(p), rows.columnAt(row, p));
      unlimited += Double.isFinite(term) ? 0 : 1;
      least += Double.isFinite(term) ? term : 0;
      terms += Double.isFinite(term) ? Math.abs(term) : 0;
    }
    for (int p = rows.start(row); p < rows.start(row + 1); p++) {
      int j = rows.columnAt(row, p);
      double entry = sign * rows.valueAt(p);
      double own = leastTerm(entry, j);
      if (entry != 0 && unlimited == (Double.isFinite(own) ? 0 : 1)) {
        double end = (limit - least + (unlimited == 0 ? own : 0) + ROUNDING * terms) / entry;
        to[j] = entry > 0 ? Math.min(to[j], end) : to[j];
        from[j] = entry < 0 ? Math.max(from[j], end) : from[j];
      }
    }
  }

  private double leastTerm(double entry, int variable) {
    return entry == 0 ? 0 : entry * (entry > 0 ? lower[variable] : upper[variable]);
  }

  private void ask(int row, double forced, boolean equality) {
    for (int p = rows.start(row); p < rows.start(row + 1) && forced > 0; p++) {
      int j = rows.columnAt(row, p);
      if (rows.valueAt(p) != 0) {
        double asked = forced / Math.abs(rows.valueAt(p));
        leastAsked[j] = leastAsked[j] > 0 ? Math.min(leastAsked[j], asked) : asked;
        mostAsked[j] = equality ? Math.max(mostAsked[j], asked) : mostAsked[j];
      }
    }
  }

  private double width(int j) {
    return Double.isInfinite(to[j] - from[j]) && mostAsked[j] > 0
        ? FURTHEST * mostAsked[j]
        : to[j] - from[j];
  }

  private double term(int j, double curvature, double cost) {
    double value = leastAsked[j] > 0 ? leastAsked[j] : Math.abs(cost) / curvature;
    value = Math.min(value, to[j] - from[j]);
    return curvature * value * value;
  }
}
