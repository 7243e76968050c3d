package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.verify.Evaluation;

/** Receives the verified corners of a path in order. */
public interface CornerSink {
  /** Takes a corner, and returns whether the path should be followed further. */
  boolean accept(double parameter, Evaluation corner);
}
