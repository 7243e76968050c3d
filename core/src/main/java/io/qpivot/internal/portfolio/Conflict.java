package io.qpivot.internal.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.InfeasibilityCertificate;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Limits that cannot all hold: the minimum of each constraint or weight with a positive entry, and
 * the maximum of each with a negative one. The arrays are empty if two limits simply cross.
 *
 * @param nearest if one constraint takes part, how near to its limit the bounds let it come
 */
public record Conflict(double[] rows, double[] bounds, double nearest) {
  static final Conflict CROSSED = new Conflict(new double[0], new double[0], Double.NaN);

  static Conflict of(Formulation model, InfeasibilityCertificate proof) {
    double[] rows = proof.rowDuals();
    double[] bounds = model.segments.boundPrices(proof.boundDuals(), rows);
    double noise = Tolerances.OUTSIDE_CONFLICT * Vectors.maxAbs(bounds);
    Arrays.setAll(bounds, i -> Math.abs(bounds[i]) > noise ? bounds[i] : 0);
    int[] used = IntStream.range(0, rows.length).filter(r -> rows[r] != 0).toArray();
    return new Conflict(
        rows, bounds, used.length == 1 ? nearest(model, used[0], rows[used[0]]) : Double.NaN);
  }

  private static double nearest(Formulation model, int row, double dual) {
    double nearest = model.rows.constants[row];
    for (int j = 0; j < model.segments.size(); j++) {
      double entry = model.rows.matrix.get(row, j);
      if (entry != 0) {
        nearest += entry * (entry * dual > 0 ? model.segments.upper : model.segments.lower)[j];
      }
    }
    return nearest;
  }
}
