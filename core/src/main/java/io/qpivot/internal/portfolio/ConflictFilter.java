package io.qpivot.internal.portfolio;

import io.qpivot.Solver;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.result.InfeasibilityCertificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Shrinks a conflict by a deletion filter. It lifts each constraint in turn, then all minimum and
 * all maximum weights, and leaves lifted whatever the rest is provably infeasible without.
 */
final class ConflictFilter {
  /** Each trial is a solve, so a huge conflict is left unreduced beyond this many. */
  private static final int MOST_TRIALS = 100;

  private final Solver solver;
  private Formulation model;
  private InfeasibilityCertificate proof;

  ConflictFilter(Solver solver, Formulation model, InfeasibilityCertificate proof) {
    this.solver = solver;
    this.model = model;
    this.proof = proof;
  }

  Conflict reduce() {
    for (int row = 0, trials = 0; row < proof.rowDuals().length && trials < MOST_TRIALS; row++) {
      if (proof.rowDuals()[row] != 0 && involvesSeveralRows()) {
        trials++;
        tryWith(model.terms.lower(), model.terms.upper(), row);
      }
    }
    if (involvesSeveralRows()) {
      tryWith(model.terms.lower(), model.universe.filled(Double.POSITIVE_INFINITY), -1);
      tryWith(model.universe.filled(Double.NEGATIVE_INFINITY), model.terms.upper(), -1);
    }
    return Conflict.of(model, proof);
  }

  private boolean involvesSeveralRows() {
    return Arrays.stream(proof.rowDuals()).filter(dual -> dual != 0).count() > 1;
  }

  private void tryWith(double[] lower, double[] upper, int liftedRow) {
    double[] duals = proof.rowDuals();
    List<Constraint> rows = new ArrayList<>(model.terms.constraints());
    for (int row = 0; row < duals.length; row++) {
      if (row == liftedRow || duals[row] == 0) {
        rows.set(row, rows.get(row).lifted());
      }
    }
    Formulation trial = new Formulation(model.terms.withLimits(lower, upper, rows), model);
    Optional<InfeasibilityCertificate> found = solver.solve(trial.at(0)).infeasibilityCertificate();
    if (found.isPresent()) {
      model = trial;
      proof = found.get();
    }
  }
}
