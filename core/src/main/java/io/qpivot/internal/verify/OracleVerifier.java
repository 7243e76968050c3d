package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Checks a point of a set that is known only through an oracle. For a convex objective, f(x) - f*
 * is at most the gap g'(x - s), where s is the oracle's answer to the gradient g. The gap is held
 * against the terms of the variables in which x and s differ; one that both leave at a huge value
 * excuses nothing.
 */
public final class OracleVerifier {
  private final BiConsumer<double[], double[]> hessian;
  private final double[] costs;
  private final BiConsumer<double[], double[]> oracle;
  private final boolean convex;
  private final double tolerance;

  // The work of the last measurement.
  private final double[] pull;
  private final double[] gradient;
  private final double[] vertex;
  private double gap;
  private double size;
  private double objective;

  private final double leastSize;

  /** A point with its status. The message says why that is not optimal. */
  public static final class Answer {
    public final Status status;
    public final String message;
    public final double[] x;
    public final double objective;
    public final double gap;

    private Answer(Status status, String message, double[] x, double objective, double gap) {
      this.status = status;
      this.message = message;
      this.x = x.clone();
      this.objective = objective;
      this.gap = Math.max(0, gap);
    }
  }

  /** Both functions read their first argument and fill their second. */
  public OracleVerifier(
      BiConsumer<double[], double[]> hessian,
      double[] costs,
      BiConsumer<double[], double[]> oracle,
      boolean convex,
      double tolerance) {
    this.hessian = hessian;
    this.costs = costs;
    this.oracle = oracle;
    this.convex = convex;
    this.tolerance = tolerance;
    pull = new double[costs.length];
    gradient = new double[costs.length];
    vertex = new double[costs.length];
    double[] first = new double[costs.length];
    oracle.accept(costs, first);
    measure(first);
    leastSize = Tolerances.LEAST_SIZE * Math.min(1, Math.abs(gap));
  }

  private void measure(double[] x) {
    hessian.accept(x, pull);
    for (int j = 0; j < x.length; j++) {
      gradient[j] = pull[j] + costs[j];
    }
    oracle.accept(gradient, vertex);
    objective = Vectors.dot(x, pull) / 2 + Vectors.dot(x, costs);
    gap = 0;
    size = 0;
    for (int j = 0; j < x.length; j++) {
      if (Math.abs(x[j] - vertex[j]) > Tolerances.SUM * Math.abs(x[j])) {
        gap += gradient[j] * (x[j] - vertex[j]);
        size += Math.abs(x[j]) * (Math.abs(pull[j]) + Math.abs(costs[j]));
      }
    }
  }

  /** Whether no further step is needed at a mixture of the oracle's answers. */
  public boolean isStationary(double[] x) {
    measure(x);
    return gap <= tolerance * (size + leastSize);
  }

  /** Judges such a mixture, and blames a limit, if one was met, for a gap that is left. */
  public Answer judge(double[] x, @Nullable StopReason stop) {
    boolean stationary = isStationary(x);
    if (!Double.isFinite(gap + size + objective)) {
      return answer(x, Status.INACCURATE, "the objective overflows");
    }
    if (gap < -tolerance * (size + leastSize)) {
      return answer(
          x, Status.INACCURATE, "the oracle does not minimise: its earlier points are better");
    }
    if (!stationary) {
      return stop == null
          ? answer(x, Status.INACCURATE, "the gap stopped falling above the tolerance")
          : answer(x, Status.LIMIT_REACHED, stop.message());
    }
    return convex
        ? answer(x, Status.OPTIMAL, "")
        : answer(
            x, Status.INACCURATE, "the point is stationary, but only convexity proves it optimal");
  }

  /** Returns INACCURATE at a point for which nothing is claimed. */
  public Answer unfinished(double[] x, String reason) {
    measure(x);
    return answer(x, Status.INACCURATE, reason);
  }

  private Answer answer(double[] x, Status status, String message) {
    return new Answer(status, message, x, objective, gap);
  }
}
