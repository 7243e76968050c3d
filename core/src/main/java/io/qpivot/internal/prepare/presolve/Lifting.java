package io.qpivot.internal.prepare.presolve;

import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.RowBuilder;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.linalg.matrix.SparseRows;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import java.util.Arrays;

/**
 * Writes a scaled problem with sparse matrices. A Hessian D + UU' stays unexpanded: the exposures f
 * become extra variables with the Hessian I, and U'x - f = 0 become extra rows.
 */
final class Lifting {
  private Lifting() {}

  static SparseQp lift(ScaledProblem problem) {
    ScaledMatrices matrices = problem.matrices();
    int variables = matrices.variables();
    int rank =
        matrices.originalHessian().source() instanceof LowRankSymmetric form
            ? form.loadings().columns()
            : 0;
    return new SparseQp(
        hessian(matrices, rank),
        rows(matrices, rank),
        Arrays.copyOf(Arrays.copyOf(problem.costs(), variables), variables + rank),
        limits(problem.lower(), variables, rank, Double.NEGATIVE_INFINITY),
        limits(problem.upper(), variables, rank, Double.POSITIVE_INFINITY));
  }

  private static double[] limits(double[] given, int variables, int rank, double absent) {
    return Arrays.copyOf(
        SparseQp.inserting(given, variables, rank, absent), given.length + 2 * rank);
  }

  private static SparseRows hessian(ScaledMatrices matrices, int rank) {
    int variables = matrices.variables();
    SymmetricMatrix given = matrices.originalHessian();
    long expected = given instanceof ExplicitSymmetric ? given.storedEntries() : variables + rank;
    RowBuilder builder = new RowBuilder(variables + rank, expected);
    SparseRows families = given instanceof ExplicitSymmetric ? null : families(matrices);
    for (int j = 0; j < variables; j++) {
      double scale = matrices.weight() * matrices.unit(j);
      if (given instanceof ExplicitSymmetric explicit) {
        RowMatrix entries = explicit.entries();
        for (int p = entries.start(j); p < entries.start(j + 1); p++) {
          int i = entries.columnAt(j, p);
          builder.add(i, scale * matrices.unit(i) * entries.valueAt(p));
        }
      } else if (families != null && given.source() instanceof LowRankSymmetric form) {
        int family = matrices.family(j);
        for (int p = families.start(family); p < families.start(family + 1); p++) {
          int i = families.columnAt(family, p);
          builder.add(i, scale * matrices.unit(i) * form.weight() * form.specific(family));
        }
      } else {
        for (int i = 0; i < variables; i++) {
          builder.add(i, matrices.entry(j, i));
        }
      }
      builder.endRow();
    }
    return builder.addIdentity(variables, variables + rank).build(variables + rank);
  }

  /** A row for each family, with an entry for each of its variables. */
  private static SparseRows families(ScaledMatrices matrices) {
    RowBuilder builder = new RowBuilder(matrices.variables(), matrices.variables());
    for (int j = 0; j < matrices.variables(); j++) {
      builder.add(matrices.family(j), 1);
      builder.endRow();
    }
    return builder.build(matrices.families()).transposed();
  }

  private static SparseRows rows(ScaledMatrices matrices, int rank) {
    int variables = matrices.variables();
    RowMatrix given = matrices.rows();
    if (rank == 0 && given instanceof SparseRows sparse) {
      return sparse;
    }
    long entries = given.start(given.rows()) + (variables + 1L) * rank;
    RowBuilder builder = new RowBuilder(given.rows() + rank, entries).addRows(given);
    if (matrices.originalHessian().source() instanceof LowRankSymmetric form) {
      double root = Math.sqrt(matrices.weight() * form.weight());
      for (int k = 0; k < rank; k++) {
        for (int j = 0; j < variables; j++) {
          builder.add(j, root * matrices.unit(j) * form.loadings().get(matrices.family(j), k));
        }
        builder.add(variables + k, -1);
        builder.endRow();
      }
    }
    return builder.build(variables + rank);
  }
}
