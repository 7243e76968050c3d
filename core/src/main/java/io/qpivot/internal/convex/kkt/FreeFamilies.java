package io.qpivot.internal.convex.kkt;

import io.qpivot.internal.prepare.scale.ScaledMatrices;
import java.util.Arrays;

/** Counts variables by their {@link ScaledMatrices#family family}. */
public final class FreeFamilies {
  private int[] familyOf = {};
  private int[] counts = {};

  /** Starts counting the variables of these matrices. */
  public void clear(ScaledMatrices matrices) {
    if (counts.length < matrices.families() || familyOf.length < matrices.variables()) {
      counts = new int[matrices.families()];
      familyOf = new int[matrices.variables()];
    }
    Arrays.fill(counts, 0);
    for (int j = 0; j < matrices.variables(); j++) {
      familyOf[j] = matrices.family(j);
    }
  }

  public void add(int variable) {
    counts[familyOf[variable]]++;
  }

  /** The number of counted variables in this one's family. */
  public int count(int variable) {
    return counts[familyOf[variable]];
  }
}
