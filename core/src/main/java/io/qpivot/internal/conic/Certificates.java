package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.verify.conic.ConicVerifier;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws certificates from diverging iterates. The bounded part of an iterate is noise, and is cut
 * away in the units of its form until the verifier accepts the rest, or a repair of it.
 */
record Certificates(Balance form, ConicVerifier verifier) {
  /** Returns a proof of infeasibility with tr(F0 Y) = 1, or null. */
  double @Nullable [][] conflict(double[][] iterate, @Nullable Repair repair) {
    double[][] dual = repair == null ? iterate : BlockProgram.copyOf(iterate);
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[][] kept = without(cut, dual);
      if (!(normalise(kept) > 0)) {
        continue;
      }
      if (repair != null) {
        repair.conflict(kept, form.problem.costs().length);
      }
      double[][] proof = repair == null ? form.restore(kept) : conflict(kept, null);
      if (proof != null && verifier.isConflict(proof)) {
        return proof;
      }
    }
    return null;
  }

  private double[][] without(double cut, double[][] dual) {
    double least = cut * Arrays.stream(dual).mapToDouble(Vectors::maxAbs).reduce(0, Math::max);
    double[][] kept = BlockProgram.copyOf(dual);
    for (int b = 0; b < dual.length; b++) {
      BlockData data = form.problem.blocks().get(b);
      for (int i = 0; i < data.order; i++) {
        if (kept[b][data.cell(i, i)] < least) {
          data.clearRow(kept[b], i);
        }
      }
    }
    return kept;
  }

  /** Divides Y by tr(F0 Y), and returns that. */
  private double normalise(double[][] dual) {
    double gain =
        IntStream.range(0, dual.length)
            .mapToDouble(b -> form.problem.blocks().get(b).trace(0, dual[b]))
            .sum();
    Arrays.stream(dual).forEach(block -> divide(block, gain));
    return gain;
  }

  /** Returns an improving ray with c'd = -1, or null. */
  double @Nullable [] ray(double[] x, @Nullable Repair repair) {
    double[] norms = form.sizes.norms;
    double largest = Vectors.maxAbsProduct(x.length, x, 0, norms, 0);
    for (double cut : Tolerances.CERTIFICATE_CUTS) {
      double[] kept = new double[x.length];
      Arrays.setAll(kept, i -> Math.abs(x[i]) * norms[i] >= cut * largest ? x[i] : 0);
      double slope = Vectors.dot(form.problem.costs(), kept);
      if (!(slope < 0)) {
        continue;
      }
      divide(kept, -slope);
      if (repair != null) {
        repair.ray(kept);
      }
      double[] ray = repair == null ? kept : ray(kept, null);
      if (ray != null && verifier.isRay(ray)) {
        return ray;
      }
    }
    return null;
  }

  private static void divide(double[] values, double divisor) {
    Arrays.setAll(values, k -> values[k] / divisor);
  }
}
