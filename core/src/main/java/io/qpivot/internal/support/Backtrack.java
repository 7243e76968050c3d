package io.qpivot.internal.support;

import java.util.function.BiPredicate;
import java.util.function.DoubleFunction;

/** Where a backtracking line search ended, and at what share of the step. */
public record Backtrack<T>(double share, T trial) {
  /**
   * Halves the share until its trial is accepted. If none is, it ends at the origin, with share 0.
   */
  public static <T> Backtrack<T> from(
      T origin,
      double first,
      int mostTrials,
      DoubleFunction<T> trialAt,
      BiPredicate<Double, T> accepts) {
    double share = first;
    for (int count = 0; count < mostTrials; count++, share /= 2) {
      T trial = trialAt.apply(share);
      if (accepts.test(share, trial)) {
        return new Backtrack<>(share, trial);
      }
    }
    return new Backtrack<>(0, origin);
  }
}
