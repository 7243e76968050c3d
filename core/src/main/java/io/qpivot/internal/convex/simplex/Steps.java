package io.qpivot.internal.convex.simplex;

import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;

/** Counts and traces the steps of a solve, and ends one that rounding keeps from settling. */
final class Steps {
  /** Solves take a few steps for each variable and row; this is far beyond any that gets on. */
  private static final long MOST_PER_INDEX = 100;

  private ScaledProblem problem;
  private boolean counted;
  private String stage = "";
  private long left;

  Steps(ScaledProblem problem) {
    this.problem = problem;
  }

  /** Steps that are not counted serve one step of another method, and only watch its clock. */
  void start(ScaledProblem problem, boolean counted) {
    this.problem = problem;
    this.counted = counted;
  }

  void allow(int size) {
    left = MOST_PER_INDEX * (size + MOST_PER_INDEX);
  }

  boolean areLeft() {
    return left-- > 0;
  }

  boolean allowed(Budget budget, String stage, int remaining) {
    this.stage = stage;
    return counted ? budget.allowsStep(stage, remaining) : !budget.isSpent();
  }

  /** An index that enters and leaves at once has crossed to its other limit. */
  void report(Budget budget, int entering, int leaving) {
    if (counted && budget.isTracing()) {
      String outcome =
          entering == leaving
              ? " moves to its other limit"
              : " enters, " + problem.name(leaving) + " leaves";
      budget.trace(stage + ": " + problem.name(entering) + outcome);
    }
  }
}
