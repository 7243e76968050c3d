package io.qpivot.internal.convex.separable;

import io.qpivot.internal.mandate.Terms;
import org.jspecify.annotations.Nullable;

/**
 * The last two answers, from which the next solve starts. The multipliers are piecewise linear in
 * lambda, so within one mandate the line through the two predicts them.
 */
final class Starts {
  /** A line is followed for at most this many times the distance between its two points. */
  private static final double FARTHEST = 1e3;

  private Answer last;
  private Answer earlier;
  private double[] weights = {};

  private static final class Answer {
    final double[] onFactors;
    final double[] onRows;
    double lambda;
    @Nullable Terms terms;

    Answer(int factors, int rows) {
      onFactors = new double[factors];
      onRows = new double[rows];
    }
  }

  Starts(int factors, int rows) {
    last = new Answer(factors, rows);
    earlier = new Answer(factors, rows);
  }

  /** Returns these starts if they fit new columns, as the next day's mostly do; else empty ones. */
  Starts fitting(Dual dual) {
    boolean fits =
        last.onFactors.length == dual.onFactors.length
            && last.onRows.length == dual.rows.count()
            && weights.length == dual.coupling.assets();
    return fits ? this : new Starts(dual.onFactors.length, dual.rows.count());
  }

  double[] weights() {
    return weights;
  }

  void remember(Dual dual, double lambda, Terms terms) {
    Answer latest = lambda == last.lambda && terms == last.terms ? last : earlier;
    earlier = latest == last ? earlier : last;
    last = latest;
    System.arraycopy(dual.onFactors, 0, last.onFactors, 0, last.onFactors.length);
    System.arraycopy(dual.rows.duals, 0, last.onRows, 0, last.onRows.length);
    last.lambda = lambda;
    last.terms = terms;
    weights = weights.length == terms.size() ? weights : new double[terms.size()];
    System.arraycopy(dual.assets.weights(), 0, weights, 0, weights.length);
  }

  /** Sets the multipliers, and returns false if nothing is known that would help. */
  boolean predict(Dual dual, double lambda, Terms terms) {
    double beyond = (lambda - last.lambda) / (last.lambda - earlier.lambda);
    boolean hasLine = last.terms == terms && earlier.terms == terms && Math.abs(beyond) <= FARTHEST;
    double ratio = lambda == last.lambda ? 1 : lambda / last.lambda;
    if (last.terms == null || (!hasLine && !(ratio < FARTHEST && ratio > 1 / FARTHEST))) {
      return false;
    }
    double ofLast = hasLine ? 1 + beyond : ratio;
    double ofEarlier = hasLine ? -beyond : 0;
    for (int k = 0; k < last.onFactors.length; k++) {
      dual.onFactors[k] = ofLast * last.onFactors[k] + ofEarlier * earlier.onFactors[k];
    }
    for (int r = 0; r < last.onRows.length; r++) {
      dual.rows.duals[r] = ofLast * last.onRows[r] + ofEarlier * earlier.onRows[r];
    }
    return true;
  }
}
