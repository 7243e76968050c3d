package io.qpivot.internal.search.tree;

import io.qpivot.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/** The best answer to a minimisation so far, or a proof that it has no optimum. */
public final class Incumbent<A> {
  private @Nullable A answer;
  private @Nullable Verdict proof;
  private double value = Double.POSITIVE_INFINITY;

  /** Keeps the first answer, even if its value is infinite, and then each that is better. */
  public void offer(A found, double foundValue) {
    if (answer == null || foundValue < value) {
      answer = found;
      value = foundValue < value ? foundValue : value;
    }
  }

  /** Ends the search with a verdict of infeasible or unbounded, unless that is null. */
  public void refute(@Nullable Verdict verdict) {
    proof = verdict == null ? proof : verdict;
  }

  public @Nullable A answer() {
    return answer;
  }

  public @Nullable Verdict proof() {
    return proof;
  }

  public double value() {
    return value;
  }
}
