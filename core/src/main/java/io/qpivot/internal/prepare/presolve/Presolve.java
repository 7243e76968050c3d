package io.qpivot.internal.prepare.presolve;

import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.prepare.presolve.Reductions.Transfer;
import io.qpivot.internal.prepare.scale.ScaledProblem;

/** A scaled problem in sparse, reduced form. */
public final class Presolve implements Reduction {
  private final SparseQp full;
  private final Reductions reductions;
  private final SparseQp reduced;
  private final int givenVariables;
  private final int givenSize;

  /** By index of the full problem: the index in the reduced one, or -1. */
  private final int[] places;

  /** Reduces a problem. */
  public Presolve(ScaledProblem problem) {
    givenVariables = problem.variables();
    givenSize = problem.size();
    full = Lifting.lift(problem);
    reductions = new Reductions(full);
    places = new int[full.size()];
    int variables = 0;
    int size = 0;
    for (int i = 0; i < places.length; i++) {
      places[i] = reductions.removed[i] ? -1 : size++;
      variables = i < full.variables() ? size : variables;
    }
    reduced = size == full.size() ? full : reduce(variables, size);
  }

  @Override
  public SparseQp reduced() {
    return reduced;
  }

  private SparseQp reduce(int variables, int size) {
    double[] fixed = fullPoint(new double[variables]);
    double[] gradient = full.costs().clone();
    full.hessian().addTransposed(fixed, 0, gradient);
    return new SparseQp(
        keptPart(full.hessian(), 0, variables),
        keptPart(full.rows(), full.variables(), variables),
        keptPart(gradient, variables),
        keptPart(reductions.lower, size),
        keptPart(reductions.upper, size));
  }

  private double[] keptPart(double[] vector, int length) {
    double[] kept = new double[length];
    for (int i = 0; i < vector.length; i++) {
      if (places[i] >= 0) {
        kept[places[i]] = vector[i];
      }
    }
    return kept;
  }

  private RowMatrix keptPart(RowMatrix matrix, int firstIndex, int columns) {
    RowBuilder builder = new RowBuilder(matrix.rows(), matrix.start(matrix.rows()));
    for (int i = 0; i < matrix.rows(); i++) {
      if (places[firstIndex + i] >= 0) {
        for (int p = matrix.start(i), end = matrix.start(i + 1); p < end; p++) {
          if (places[matrix.columnAt(i, p)] >= 0) {
            builder.add(places[matrix.columnAt(i, p)], matrix.valueAt(p));
          }
        }
        builder.endRow();
      }
    }
    return builder.build(columns);
  }

  @Override
  public double[] restoreValues(double[] values) {
    double[] restored = fullPoint(values);
    full.rows().multiply(restored, restored, full.variables());
    return unlifted(restored);
  }

  @Override
  public double[] restoreRay(double[] ray) {
    return unlifted(spread(ray, full.variables()));
  }

  @Override
  public double[] restoreDuals(double[] values, double[] duals) {
    double[] gradient = full.costs().clone();
    if (reduced != full) {
      full.hessian().addTransposed(fullPoint(values), 0, gradient);
    }
    return handBack(duals, gradient);
  }

  @Override
  public double[] restoreConflict(double[] multipliers) {
    double[] duals = multipliers.clone();
    int variables = reduced.variables();
    double[] push = new double[variables];
    reduced.rows().addTransposed(duals, variables, push);
    for (int j = 0; j < variables; j++) {
      duals[j] = -push[j];
    }
    return handBack(duals, new double[full.variables()]);
  }

  /** Prices the fixed variables, and gives each dual to the row that its limit came from. */
  private double[] handBack(double[] duals, double[] gradient) {
    int variables = full.variables();
    double[] restored = spread(duals, full.size());
    RowMatrix rows = full.rows();
    if (reduced.variables() < variables) {
      double[] push = new double[variables];
      rows.addTransposed(restored, variables, push);
      for (int j = 0; j < variables; j++) {
        restored[j] = places[j] < 0 ? gradient[j] - push[j] : restored[j];
      }
    }
    for (int k = reductions.transfers.size() - 1; k >= 0; k--) {
      Transfer transfer = reductions.transfers.get(k);
      double dual = restored[transfer.heir()];
      if (dual > 0 ? transfer.gaveLower() : transfer.gaveUpper()) {
        int row = transfer.row();
        restored[variables + row] = dual / transfer.ratio();
        for (int p = rows.start(row); p < rows.start(row + 1) && transfer.heir() < variables; p++) {
          restored[rows.columnAt(row, p)] -= rows.valueAt(p) * restored[variables + row];
        }
        restored[transfer.heir()] = 0;
      }
    }
    return unlifted(restored);
  }

  private double[] fullPoint(double[] values) {
    double[] point = new double[full.size()];
    for (int j = 0; j < full.variables(); j++) {
      point[j] = places[j] < 0 ? reductions.lower[j] : values[places[j]];
    }
    return point;
  }

  private double[] spread(double[] vector, int count) {
    double[] spread = new double[full.size()];
    for (int i = 0; i < count; i++) {
      spread[i] = places[i] < 0 ? 0 : vector[places[i]];
    }
    return spread;
  }

  private double[] unlifted(double[] vector) {
    return SparseQp.removing(vector, givenVariables, full.variables() - givenVariables, givenSize);
  }
}
