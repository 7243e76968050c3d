package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks answers to w = Mz + q, w &ge; 0, z &ge; 0, w'z = 0 on the user's own data, as answers to
 * the linear program with the rows Mz &ge; -q, which are equalities wherever z is positive.
 */
public final class LcpVerifier {
  /**
   * A problem takes no limit of 1e20, so q and z are divided until q is below this power of two.
   */
  private static final int LARGEST_EXPONENT = 60;

  private final double divisor;
  private final Problem limits;
  private final Units units;
  private final double tolerance;

  /** Checks answers to one problem. */
  public LcpVerifier(
      Matrix matrix, double[] q, Function<Problem, Units> unitsOf, double tolerance) {
    divisor = Math.scalb(1.0, Math.max(0, Math.getExponent(Vectors.maxAbs(q)) - LARGEST_EXPONENT));
    double[] none = new double[q.length];
    Arrays.fill(none, Double.POSITIVE_INFINITY);
    limits =
        Problem.builder(q.length)
            .bounds(0, Double.POSITIVE_INFINITY)
            .rows(matrix, Arrays.stream(q).map(entry -> -entry / divisor).toArray(), none)
            .build();
    units = unitsOf.apply(limits);
    this.tolerance = tolerance;
  }

  /** The linear program without the equalities. */
  public Problem limits() {
    return limits;
  }

  /** Its natural units. */
  public Units units() {
    return units;
  }

  /** The point that a verdict speaks of. */
  public double[] point(Verdict verdict) {
    return Arrays.stream(verdict.evaluation().x()).map(value -> value * divisor).toArray();
  }

  /** Returns Mz + q there. */
  public double[] slacks(Verdict verdict) {
    double[] w = limits.rowLower();
    Arrays.setAll(w, i -> (verdict.evaluation().rowValues()[i] - w[i]) * divisor);
    return w;
  }

  /** The largest w that is negative, or not zero beside a positive z, relative to its terms. */
  public double residual(Verdict verdict) {
    Evaluation point = verdict.evaluation();
    OriginalData data = new OriginalData(limits);
    double worst = verdict.status() == Status.OPTIMAL ? 0 : point.residuals().primal();
    for (int i = 0; i < data.rowCount; i++) {
      double w = point.rowValues()[i] - data.rowLower[i];
      double error = point.x()[i] > 0 ? Math.abs(w) : -w;
      worst =
          error > 0
              ? Math.max(
                  worst, error / (Math.abs(data.rowLower[i]) + data.termsOfRow(i, point.x())))
              : worst;
    }
    return worst;
  }

  /**
   * Returns OPTIMAL if z is a solution, and INFEASIBLE if a ray y has y &ge; 0, M'y &le; 0 and q'y
   * &lt; 0, so that no z &ge; 0 has Mz + q &ge; 0.
   */
  public Verdict judge(double[] z, double @Nullable [] ray) {
    double[] x = Arrays.stream(z).map(value -> value / divisor).toArray();
    Verdict verdict = judgePoint(x);
    if (!verdict.isConclusive()) {
      Verdict cut =
          judgePoint(Cancellation.without(Tolerances.LCP_NOISE, x, j -> 1 / units.unit(j)));
      verdict = cut.isConclusive() ? cut : verdict;
    }
    Verdict conflict =
        verdict.isConclusive() || ray == null
            ? null
            : new Verifier(limits, units, tolerance).judgeConflict(x, ray);
    return conflict != null ? conflict : verdict;
  }

  private Verdict judgePoint(double[] x) {
    double[] lower = limits.rowLower();
    double[] upper = limits.rowUpper();
    Arrays.setAll(upper, i -> x[i] > 0 ? lower[i] : upper[i]);
    return new Verifier(limits.toBuilder().rowLimits(lower, upper).build(), units, tolerance)
        .judgePoint(x, new double[x.length], new double[x.length]);
  }
}
