package io.qpivot.internal.nonlinear.metric;

import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.nonlinear.sqp.Step;
import org.jspecify.annotations.Nullable;

/** One member of the variable-metric scheme. An instance serves one run. */
public interface Metric {
  /** The step that minimises g'd + d'Gd/2 on the tangent space; null if it cannot be found. */
  @Nullable Step direction(Surface surface);

  /** Hears that the search went this multiple of a step, from one point to another. */
  default void learn(Point from, Step step, double share, Point to) {}

  /** For a method that stays strictly inside the bounds, how much of the way to one it may go. */
  default double reach() {
    return 1;
  }

  /** The weight of the logarithmic barrier in the function that is searched. */
  default double barrier() {
    return 0;
  }
}
