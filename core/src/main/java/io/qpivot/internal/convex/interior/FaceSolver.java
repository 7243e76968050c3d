package io.qpivot.internal.convex.interior;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.CompensatedSums;
import io.qpivot.internal.linalg.matrix.MinimalResidual;
import io.qpivot.internal.prepare.presolve.SparseQp;
import java.util.Arrays;

/**
 * Solves the KKT equations of a partition to full precision. They may be singular, since an
 * interior point ends inside the optimal face and not at a vertex; a regularised factor then moves
 * to the nearest solution. That factor preconditions a minimal-residual iteration (GCR), restarted
 * from residuals in compensated arithmetic.
 */
final class FaceSolver implements MinimalResidual.Equations {
  private static final int RESTARTS = 4;
  private static final int POLISHING_STEPS = 3;

  /** First x, then Ax. The held indices are set by the caller. */
  final double[] values;

  /** First z, then y. */
  final double[] duals;

  /** By index: the free variables and the held rows. */
  final boolean[] members;

  private final SparseQp qp;
  private final NewtonSystem system;
  private final Regularisation regularisation;
  final double valueSize;
  final double dualSize;
  private final int n;
  private final int size;
  private final CompensatedSums sums;
  private final MinimalResidual krylov;
  private final double[] residual;
  private final double[] change;

  /** Residuals of the rows are multiplied by this, to weigh as much as those of the variables. */
  private final double balance;

  FaceSolver(NewtonSystem system, Regularisation regularisation, Infeasibilities sizes) {
    this.regularisation = regularisation;
    valueSize = sizes.primalSize + Tolerances.LEAST_SIZE;
    dualSize = sizes.dualSize + Tolerances.LEAST_SIZE;
    balance = dualSize / valueSize;
    qp = sizes.qp;
    this.system = system;
    n = qp.variables();
    size = qp.size();
    values = new double[size];
    duals = new double[size];
    members = new boolean[size];
    sums = new CompensatedSums(size);
    krylov = new MinimalResidual(size, Tolerances.LEAST_GAIN, 2);
    residual = new double[size];
    change = new double[size];
  }

  /** Solves from the present point, and returns the relative residual that is left. */
  double solve() {
    boolean sound;
    do {
      sound =
          system.factorMembers(members, regularisation.primalShift(), regularisation.dualShift());
    } while (!sound && regularisation.raise());
    double error = evaluate() / dualSize;
    for (int round = 0; round < RESTARTS && sound && error > Tolerances.SOLVED_FACE; round++) {
      Arrays.fill(change, 0);
      double goal = Math.max(Tolerances.FINEST_FACE_GOAL, Tolerances.FACE_REDUCTION * error);
      krylov.reduce(this, change, residual, dualSize * goal, Integer.MAX_VALUE);
      move();
      double before = error;
      error = evaluate() / dualSize;
      if (!(error < before / 10) || error < 4 * Tolerances.SOLVED_FACE) {
        break;
      }
    }
    return error;
  }

  /**
   * Plain refinement, which unlike a least residual mends each row on its own scale (Skeel, 1980).
   */
  void polish() {
    for (int step = 0; step < POLISHING_STEPS; step++) {
      precondition(residual, change);
      move();
      evaluate();
    }
  }

  private void move() {
    Vectors.addScaled(n, 1, change, 0, values, 0);
    Vectors.addScaled(size - n, -1, change, n, duals, n);
  }

  /** Completes the point, and returns the largest weighted residual of a member. */
  private double evaluate() {
    if (system instanceof AugmentedSystem) {
      addUpWithCare();
    } else {
      addUpQuickly();
    }
    for (int i = 0; i < size; i++) {
      residual[i] = members[i] ? -sums.get(i) * (i < n ? 1 : balance) : 0;
      if (!members[i]) {
        (i < n ? duals : values)[i] = sums.get(i);
      }
    }
    return Vectors.maxAbs(size, residual, 0);
  }

  private void addUpWithCare() {
    for (int j = 0; j < n; j++) {
      sums.set(j, qp.costs()[j]);
      sums.addRow(j, qp.hessian(), j, values);
    }
    for (int i = n; i < size; i++) {
      sums.set(i, members[i] ? -values[i] : 0);
      sums.addRow(i, qp.rows(), i - n, values);
      if (members[i]) {
        sums.addMultiple(-duals[i], qp.rows(), i - n);
      }
    }
  }

  /** On a dense problem, compensated sums would take as long as several factorisations. */
  private void addUpQuickly() {
    qp.hessian().multiply(values, residual, 0);
    qp.rows().multiply(values, residual, n);
    Arrays.fill(change, 0);
    qp.rows().addTransposed(duals, n, change);
    for (int i = 0; i < size; i++) {
      sums.set(i, residual[i] + (i < n ? qp.costs()[i] - change[i] : members[i] ? -values[i] : 0));
    }
  }

  @Override
  public void precondition(double[] weighted, double[] direction) {
    for (int i = 0; i < size; i++) {
      direction[i] = i < n ? weighted[i] : weighted[i] / balance;
    }
    system.solveRoughly(direction);
    for (int i = 0; i < size; i++) {
      direction[i] = members[i] ? direction[i] : 0;
    }
  }

  @Override
  public void multiply(double[] direction, double[] image) {
    qp.hessian().multiply(direction, image, 0);
    qp.rows().addTransposed(direction, n, image);
    qp.rows().multiply(direction, image, n);
    for (int i = 0; i < size; i++) {
      image[i] = members[i] ? image[i] * (i < n ? 1 : balance) : 0;
    }
  }
}
