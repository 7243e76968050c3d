package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks answers on a ratio f = (q'x + r)/(d'x + d0) as the user gave it. Where the denominator
 * keeps its sign f is pseudolinear, so a point is optimal if it is optimal for the linear program
 * whose costs are the gradient (q - f d)/(d'x + d0) there.
 */
public final class FractionalVerifier {

  private final Problem base;
  private final double[] q;
  private final double[] d;
  private final double d0;
  private final Function<Problem, Units> unitsOf;
  private final double tolerance;

  /** Checks answers to one problem, whose denominator is known to keep its sign. */
  public FractionalVerifier(
      FractionalProblem problem, Function<Problem, Units> unitsOf, double tolerance) {
    base = problem.base();
    q = base.costs();
    d = problem.denominator();
    d0 = problem.denominatorConstant();
    this.unitsOf = unitsOf;
    this.tolerance = tolerance;
  }

  public double denominator(double[] x) {
    return Vectors.dot(x.length, d, 0, x, 0) + d0;
  }

  /** Whether the denominator at x has this sign by more than the error that x may carry. */
  public boolean hasSign(double[] x, int sign) {
    double[] lower = base.lower();
    double[] upper = base.upper();
    double largest = Vectors.maxAbs(x.length, x, 0);
    // A variable at a bound is exact; any other shares the rounding of the largest.
    double[] errors = new double[x.length];
    Arrays.setAll(errors, j -> x[j] == lower[j] || x[j] == upper[j] ? x[j] : largest);
    return sign * denominator(x) > Tolerances.CANCELLED * sizeOf(d, d0, errors);
  }

  private double ratio(double[] x) {
    return (Vectors.dot(x.length, q, 0, x, 0) + base.constant()) / denominator(x);
  }

  private static double sizeOf(double[] slopes, double constant, double[] x) {
    double size = Math.abs(constant);
    for (int j = 0; j < x.length; j++) {
      size += Math.abs(slopes[j] * x[j]);
    }
    return size;
  }

  /** Returns (q - level d)/divisor, where an entry that cancels to rounding error is zero. */
  public double[] costsAt(double level, double divisor) {
    double[] costs = new double[q.length];
    for (int j = 0; j < costs.length; j++) {
      double cost = q[j] - level * d[j];
      costs[j] = Math.abs(cost) <= Tolerances.CANCELLED * Math.abs(q[j]) ? 0 : cost / divisor;
    }
    return costs;
  }

  /** Returns OPTIMAL if the KKT conditions hold and the ratio is at the infimum that was found. */
  public Verdict judgePoint(double[] x, double[] rowDuals, double[] boundDuals, double infimum) {
    double ratio = ratio(x);
    double[] gradient = costsAt(ratio, denominator(x));
    boolean defined = Arrays.stream(gradient).allMatch(Double::isFinite);
    Verdict kkt = verifier(defined ? gradient : q).judgePoint(x, rowDuals, boundDuals);
    double unit =
        Math.max(Vectors.maxAbs(q.length, q, 0), Math.abs(base.constant()))
            / Math.max(Vectors.maxAbs(d.length, d, 0), Math.abs(d0));
    double size = Math.min(1, unit) + sizeOf(q, base.constant(), x) / Math.abs(denominator(x));
    double gap = ratio == infimum ? 0 : Math.abs(ratio - infimum) / size;
    return kkt.restated(base.rowCount(), ratio, defined ? gap : Double.NaN, tolerance);
  }

  /** Returns UNBOUNDED if the ray improves the numerator and keeps the denominator, else null. */
  public @Nullable Verdict judgeRay(double[] x, double[] direction) {
    Verdict verdict = verifier(costsAt(0, Math.signum(denominator(x)))).judgeRay(x, direction);
    double[] ray = verdict == null ? null : verdict.ray();
    if (verdict == null
        || ray == null
        || Math.abs(Vectors.dot(ray.length, d, 0, ray, 0))
            > 10 * Tolerances.CANCELLED * sizeOf(d, 0, ray)) {
      return null;
    }
    return verdict.restated(base.rowCount(), ratio(x), 0, tolerance);
  }

  private Verifier verifier(double[] costs) {
    Problem linear = base.toBuilder().costs(costs).build();
    return new Verifier(linear, unitsOf.apply(linear), tolerance);
  }
}
