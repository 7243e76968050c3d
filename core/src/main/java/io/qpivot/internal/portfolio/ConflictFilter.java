package io.qpivot.internal.portfolio;

import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.internal.verify.mandate.Conflict;
import io.qpivot.internal.verify.mandate.Ruling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Shrinks a conflict by a deletion filter. It lifts each constraint in turn, then all minimum and
 * all maximum weights, and leaves lifted whatever the rest is provably infeasible without.
 */
final class ConflictFilter {
  /** Each trial is a solve, so a huge conflict is left unreduced beyond this many. */
  private static final int MOST_TRIALS = 100;

  private final Methods methods;
  private final Methods.Route route;
  private Terms terms;
  private Ruling ruling;

  private ConflictFilter(Methods methods, Methods.Route route, Terms terms, Ruling ruling) {
    this.methods = methods;
    this.route = route;
    this.terms = terms;
    this.ruling = ruling;
  }

  /** Returns any ruling but a conflict of linear limits as it is. */
  static Ruling reduce(Methods methods, Methods.Route route, Terms terms, Ruling ruling) {
    Conflict conflict = ruling.conflict();
    return conflict == null
            || conflict.rows().length == 0
            || Arrays.stream(terms.caps()).anyMatch(cap -> conflict.rows()[cap] != 0)
        ? ruling
        : new ConflictFilter(methods, route, terms, ruling).reduce();
  }

  private Ruling reduce() {
    for (int row = 0, trials = 0; row < duals().length && trials < MOST_TRIALS; row++) {
      if (duals()[row] != 0 && involvesSeveralRows()) {
        trials++;
        tryWith(terms.lower(), terms.upper(), row);
      }
    }
    if (involvesSeveralRows()) {
      tryWith(terms.lower(), terms.universe().filled(Double.POSITIVE_INFINITY), -1);
      tryWith(terms.universe().filled(Double.NEGATIVE_INFINITY), terms.upper(), -1);
    }
    return ruling;
  }

  private double[] duals() {
    return Objects.requireNonNull(ruling.conflict()).rows();
  }

  private boolean involvesSeveralRows() {
    return Arrays.stream(duals()).filter(dual -> dual != 0).count() > 1;
  }

  private void tryWith(double[] lower, double[] upper, int liftedRow) {
    List<Constraint> rows = new ArrayList<>(terms.constraints());
    for (int row = 0; row < rows.size(); row++) {
      if (row == liftedRow || duals()[row] == 0) {
        rows.set(row, rows.get(row).lifted());
      }
    }
    Terms trial = terms.withLimits(lower, upper, rows);
    Ruling found = methods.testLimits(route, trial);
    if (found.conflict() != null) {
      terms = trial;
      ruling = found;
    }
  }
}
