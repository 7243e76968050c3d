package io.qpivot.internal.verify;

import io.qpivot.result.Activity;
import io.qpivot.result.Residuals;
import java.util.function.Supplier;

/**
 * A point with its duals, in the user's units, and what was measured there. Nobody changes the
 * arrays.
 *
 * @param support the variables of its {@link Support}, which include all that are not zero
 * @param floor the residuals against the largest terms alone, which say how near a failure came
 */
public record Evaluation(
    double[] x,
    int[] support,
    double[] rowValues,
    double[] rowDuals,
    double[] boundDuals,
    Supplier<Activity[]> activityFinder,
    double quadraticTerm,
    double objective,
    Residuals residuals,
    Residuals floor) {

  /** The variables and then the rows. A path has no use for them, so they are found on demand. */
  public Activity[] activities() {
    return activityFinder.get();
  }
}
