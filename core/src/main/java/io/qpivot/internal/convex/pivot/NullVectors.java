package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.prepare.scale.ScaledMatrices;

/**
 * Tells whether a pivot is zero. With d the change of x in its column, the pivot is d'Pd; but as a
 * square it loses half its digits, so each test looks at the terms that it is made of.
 */
final class NullVectors {

  private NullVectors() {}

  /** Whether the objective is linear along the column of an index that is being released. */
  static boolean isFlat(ScaledMatrices matrices, KktPoint column, double share) {
    double terms = 0;
    for (int j = 0; j < column.pull.length; j++) {
      terms += matrices.diagonal(j) * column.values[j] * column.values[j];
    }
    double length = Vectors.maxAbs(column.pull.length, column.values, 0);
    return curvature(column) <= share * terms + Tolerances.FLAT_BY_LENGTH * length * length;
  }

  /** Whether the constraints already held imply the value of an index that is about to be. */
  static boolean isDependent(Partition partition, KktPoint column) {
    IndexSet free = partition.free();
    double unexplained = 0;
    for (int slot = 0; slot < free.size(); slot++) {
      unexplained = Math.max(unexplained, Math.abs(column.pull[free.get(slot)]));
    }
    int freedom = free.size();
    double multipliers = 1;
    for (int i = partition.variables(); i < partition.size(); i++) {
      if (partition.side(i) != Side.BETWEEN) {
        freedom--;
        multipliers = Math.max(multipliers, Math.abs(column.duals[i]));
      }
    }
    return freedom <= 0
        || unexplained <= Tolerances.DEPENDENT_LIMIT * multipliers
        || !curves(column);
  }

  /** Whether the pivot is at least positive, and more than rounding alone would make it. */
  static boolean curves(KktPoint column) {
    return curvature(column) > Tolerances.FLAT_BY_LENGTH * Tolerances.FLAT_BY_LENGTH;
  }

  private static double curvature(KktPoint column) {
    return Vectors.dot(column.pull.length, column.values, 0, column.pull, 0);
  }
}
