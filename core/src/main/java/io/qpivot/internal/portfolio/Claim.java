package io.qpivot.internal.portfolio;

import io.qpivot.internal.mandate.Optimum;
import org.jspecify.annotations.Nullable;

/**
 * What a method proposes for a goal. It has no status until the verifier has seen it.
 *
 * @param rates the multipliers that show the return to be the greatest, if it is said to be
 */
record Claim(Optimum optimum, double @Nullable [] rates, String remark) {
  Claim(Optimum optimum) {
    this(optimum, null, "");
  }
}
