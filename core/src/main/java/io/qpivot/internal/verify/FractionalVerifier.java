package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.model.FractionalProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks answers on a ratio f = (q'x + r)/(d'x + d0) as the user gave it. Where the denominator
 * keeps its sign f is pseudolinear, so a point is optimal if it is optimal for the linear program
 * whose costs are the gradient (q - f d)/(d'x + d0) there. Where the denominator is far larger than
 * it is elsewhere, that gradient is lost in rounding, and only the linear program for a slightly
 * better ratio can prove that no point has it.
 */
public final class FractionalVerifier {

  private final Problem base;
  private final double[] q;
  private final double[] d;
  private final double d0;
  private final Function<Problem, Units> unitsOf;
  private final double tolerance;

  /** The proof that no feasible point has a denominator nearer to zero than this. */
  public static final class Nearest {
    public final double value;

    private Nearest(double value) {
      this.value = value;
    }
  }

  /** Checks answers to one problem. */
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

  /** The linear program for the least denominator, or with a negative sign for the greatest. */
  public Problem denominatorProgram(int sign) {
    return base.toBuilder()
        .sense(sign > 0 ? Sense.MINIMIZE : Sense.MAXIMIZE)
        .costs(d)
        .constant(d0)
        .build();
  }

  /** Returns null unless this solves that program, and its duals keep the denominator off zero. */
  public @Nullable Nearest judgeSign(Evaluation extreme, int sign) {
    Problem program = denominatorProgram(sign);
    Verdict verdict =
        verifier(program).judgePoint(extreme.x(), extreme.rowDuals(), extreme.boundDuals());
    Evaluation point = verdict.evaluation();
    OriginalData data = new OriginalData(program);
    double bound = d0;
    double terms = sizeOf(d, d0, point.x());
    for (int i = 0; i < d.length + data.rowCount; i++) {
      double dual = i < d.length ? point.boundDuals()[i] : point.rowDuals()[i - d.length];
      double term = dual == 0 ? 0 : dual * (sign * dual > 0 ? data.lower(i) : data.upper(i));
      bound += term;
      terms += Math.abs(term);
    }
    boolean clear = Math.min(sign * bound, sign * point.objective()) > Tolerances.CANCELLED * terms;
    return verdict.isConclusive() && clear ? new Nearest(point.objective()) : null;
  }

  public double ratio(double[] x) {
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
  private double[] costsAt(double level, double divisor) {
    double[] costs = new double[q.length];
    for (int j = 0; j < costs.length; j++) {
      double cost = q[j] - level * d[j];
      costs[j] = Math.abs(cost) <= Tolerances.CANCELLED * Math.abs(q[j]) ? 0 : cost / divisor;
    }
    return costs;
  }

  /** The linear program whose optimum says whether any point has a better ratio than a level. */
  public Problem levelProgram(double level, Nearest nearest) {
    return withCosts(costsAt(level, nearest.value));
  }

  /** A ratio that is better than that of x by half the tolerance. */
  public double levelBeyond(double[] x) {
    double size = sizeOf(q, base.constant(), x) / Math.abs(denominator(x));
    return ratio(x) - (base.sense() == Sense.MINIMIZE ? 1 : -1) * tolerance / 2 * size;
  }

  /** Whether the gradient at x is enough to prove it optimal. */
  public boolean isNear(double[] x, Nearest nearest) {
    return Tolerances.CANCELLED * Math.abs(denominator(x)) <= tolerance * Math.abs(nearest.value);
  }

  /**
   * Returns OPTIMAL if the KKT conditions hold, and nothing better can hide in their rounding.
   *
   * @param beyond the optimum for the {@link #levelBeyond} x, which a point that is not near needs
   */
  public Verdict judgePoint(
      double[] x,
      double[] rowDuals,
      double[] boundDuals,
      Nearest nearest,
      @Nullable Evaluation beyond) {
    double[] gradient = costsAt(ratio(x), denominator(x));
    boolean defined = Arrays.stream(gradient).allMatch(Double::isFinite);
    Verdict kkt = verifier(withCosts(defined ? gradient : q)).judgePoint(x, rowDuals, boundDuals);
    boolean best =
        defined && (isNear(x, nearest) || (beyond != null && isUnreached(x, nearest, beyond)));
    return kkt.restated(
        base.rowCount(), ratio(kkt.evaluation().x()), best ? 0 : Double.NaN, tolerance);
  }

  private boolean isUnreached(double[] x, Nearest nearest, Evaluation beyond) {
    double level = levelBeyond(x);
    double excess = ratio(beyond.x()) - level;
    return (base.sense() == Sense.MINIMIZE ? excess >= 0 : excess <= 0)
        && verifier(levelProgram(level, nearest))
            .judgePoint(beyond.x(), beyond.rowDuals(), beyond.boundDuals())
            .isConclusive();
  }

  /** Returns INACCURATE at a point for which nothing is claimed. */
  public Verdict unfinished(double[] x, String reason) {
    return verifier(base)
        .unfinished(x, reason)
        .restated(base.rowCount(), ratio(x), Double.NaN, tolerance);
  }

  /** Returns UNBOUNDED if the ray improves the numerator and keeps the denominator, else null. */
  public @Nullable Verdict judgeRay(double[] x, double[] direction, Nearest nearest) {
    // With the denominator held by a row, the ray is refined to keep that too.
    MatrixEntries entries = new MatrixEntries();
    int rows = base.rowCount();
    entries.addRows(0, Storage.of(base.rows()));
    IntStream.range(0, d.length).forEach(j -> entries.add(rows, j, d[j]));
    Problem held =
        levelProgram(0, nearest).toBuilder()
            .rows(
                entries.toMatrix(rows + 1, d.length),
                Arrays.copyOf(base.rowLower(), rows + 1),
                Arrays.copyOf(base.rowUpper(), rows + 1))
            .build();
    double[] ray = verifier(held).improvingRay(x, direction);
    Verdict verdict = ray == null ? null : verifier(levelProgram(0, nearest)).judgeRay(x, ray);
    double[] proven = verdict == null ? null : verdict.ray();
    return verdict == null
            || proven == null
            || Math.abs(Vectors.dot(d, proven)) > Tolerances.CANCELLED * sizeOf(d, 0, proven)
        ? null
        : verdict.restated(rows, ratio(x), 0, tolerance);
  }

  private Problem withCosts(double[] costs) {
    return base.toBuilder().costs(costs).build();
  }

  private Verifier verifier(Problem linear) {
    return new Verifier(linear, unitsOf.apply(linear), tolerance);
  }
}
