package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.Units;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.model.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the methods see it, and their way back to the verifier. Vectors run over the
 * variables and then the rows; a row has a cost too, which is zero here. Nobody changes the arrays.
 */
public final class ScaledProblem implements Units {
  private final Problem original;
  private final ScaledMatrices matrices;
  private final Verifier verifier;
  private final int variables;
  private final double[] costs;
  private final double[] lower;
  private final double[] upper;
  private final double weight;

  /** Scales the vectors of a problem to suit its matrices. */
  public ScaledProblem(Problem problem, ScaledMatrices matrices, double tolerance) {
    this(problem, matrices, tolerance, weightFor(problem, matrices));
  }

  private ScaledProblem(Problem problem, ScaledMatrices matrices, double tolerance, double weight) {
    this.matrices = matrices;
    this.weight = weight;
    original = problem;
    variables = matrices.variables();
    lower = matrices.scaledLimits(problem.lower(), problem.rowLower());
    upper = matrices.scaledLimits(problem.upper(), problem.rowUpper());
    costs = matrices.scaledCosts(problem.costs(), weight);
    verifier = new Verifier(problem, this, tolerance);
  }

  private ScaledProblem(ScaledProblem same, Verifier verifier) {
    this.verifier = verifier;
    original = same.original;
    costs = same.costs;
    matrices = same.matrices;
    variables = same.variables;
    lower = same.lower;
    upper = same.upper;
    weight = same.weight;
  }

  /** Scales a problem whose Hessian is not semidefinite. */
  public static ScaledProblem indefinite(Problem problem, double tolerance) {
    return new ScaledProblem(
        problem, new ScaledMatrices(problem, ScaledMatrices.Aim.INDEFINITE), tolerance);
  }

  /** Scales a convex problem by its costs and limits too, so that its values are of one size. */
  public static ScaledProblem natural(Problem problem, double tolerance) {
    return new ScaledProblem(
        problem, new ScaledMatrices(problem, ScaledMatrices.Aim.ALL_DATA), tolerance);
  }

  /** The same problem under another verifier; the default one takes it to be convex. */
  public ScaledProblem judgedBy(Verifier other) {
    return new ScaledProblem(this, other);
  }

  /** Without a Hessian to set the objective's scale, the costs do. */
  private static double weightFor(Problem problem, ScaledMatrices matrices) {
    if (!matrices.isLinear()) {
      return matrices.weight();
    }
    double[] costs = matrices.scaledCosts(problem.costs(), 1);
    return matrices.weight() * Scaling.inverseOf(Vectors.maxAbs(costs.length, costs, 0));
  }

  /** Scales, in exactly the same way, a problem that differs only in its costs and limits. */
  public ScaledProblem withVectorsOf(Problem problem) {
    return new ScaledProblem(problem, matrices, verifier.tolerance(), weight);
  }

  /** The problem as the user gave it. */
  public Problem original() {
    return original;
  }

  public ScaledMatrices matrices() {
    return matrices;
  }

  public int variables() {
    return variables;
  }

  /** The number of variables and rows. */
  public int size() {
    return costs.length;
  }

  /** The scaled Hessian entry by entry. The first call multiplies a factor model out. */
  public RowMatrix hessian() {
    return matrices.expandedHessian();
  }

  public RowMatrix rows() {
    return matrices.rows();
  }

  public double[] costs() {
    return costs;
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  /** The scaled objective is the user's times this. */
  @Override
  public double weight() {
    return weight;
  }

  @Override
  public double unit(int index) {
    return matrices.unit(index);
  }

  /** The user's name of a variable, or "row" and the name of a row. */
  public String name(int index) {
    return index < variables
        ? original.variableNames().get(index)
        : "row " + original.rowNames().get(index - variables);
  }

  public Verifier verifier() {
    return verifier;
  }

  /** Judges scaled values and duals, with the variables moved into their bounds. */
  public Verdict judgePoint(double[] values, double[] duals) {
    double[] y = matrices.unscaledDuals(duals, variables, costs.length, weight);
    double[] z = matrices.unscaledDuals(duals, 0, variables, weight);
    return verifier.judgePoint(point(values), y, z);
  }

  /** Returns INFEASIBLE if this ray of the scaled duals proves it, else null. */
  public @Nullable Verdict judgeConflict(double[] values, double[] dualRay) {
    double[] y = new double[costs.length - variables];
    for (int i = 0; i < y.length; i++) {
      y[i] = dualRay[variables + i] / matrices.unit(variables + i);
    }
    return verifier.judgeConflict(point(values), y);
  }

  /** See {@link Verifier#improvingRay}; the arguments are scaled, and the result is not. */
  public double @Nullable [] improvingRay(double[] values, double[] ray) {
    return verifier.improvingRay(point(values), direction(ray));
  }

  /** Returns UNBOUNDED if this scaled point and direction prove it, else null. */
  public @Nullable Verdict judgeRay(double[] values, double[] ray) {
    return verifier.judgeRay(point(values), direction(ray));
  }

  /** The variables in the user's units, within their bounds. */
  public double[] point(double[] values) {
    double[] x = new double[variables];
    for (int j = 0; j < x.length; j++) {
      double value = values[j];
      if (!(value >= lower[j] && value <= upper[j] && Double.isFinite(value))) {
        value = Math.max(lower[j], Math.min(upper[j], Double.isFinite(value) ? value : 0));
      }
      x[j] = value * matrices.unit(j) + 0.0;
    }
    return x;
  }

  /** A direction of the variables in the user's units. */
  public double[] direction(double[] values) {
    double[] direction = new double[variables];
    Arrays.setAll(direction, j -> values[j] * unit(j));
    return direction;
  }

  /** The opposite of {@link #direction}. */
  public double[] fromUser(double[] x) {
    return IntStream.range(0, variables).mapToDouble(j -> x[j] / unit(j)).toArray();
  }

  /** The scaled objective, without its constant. */
  public double valueAt(double[] x) {
    double[] pull = new double[variables];
    hessian().multiply(x, pull, 0);
    return IntStream.range(0, variables).mapToDouble(j -> x[j] * (pull[j] / 2 + costs[j])).sum();
  }

  /** A scaled objective in the user's sense and units. */
  public double toUser(double value) {
    return value / weight + original.constant();
  }

  /** The number of rows that are not equalities. */
  public int inequalities() {
    int count = 0;
    for (int i = variables; i < lower.length; i++) {
      count += lower[i] == upper[i] ? 0 : 1;
    }
    return count;
  }

  /** Marks the fixed variables and the equalities. */
  public boolean[] equalities() {
    boolean[] held = new boolean[size()];
    IntStream.range(0, size()).forEach(i -> held[i] = lower[i] == upper[i]);
    return held;
  }

  public boolean isInObjective(int variable) {
    return costs[variable] != 0 || hessian().largestInRow(variable) != 0;
  }

  /** A problem with the same matrices and these scaled vectors. */
  ScaledProblem withScaled(double[] otherCosts, double[] otherLower, double[] otherUpper) {
    double[] q = new double[variables];
    Arrays.setAll(q, j -> otherCosts[j] / weight / unit(j));
    Problem other =
        original.toBuilder()
            .costs(q)
            .bounds(toUser(otherLower, 0, variables), toUser(otherUpper, 0, variables))
            .rowLimits(toUser(otherLower, variables, size()), toUser(otherUpper, variables, size()))
            .build();
    return new ScaledProblem(other, matrices, verifier.tolerance());
  }

  private double[] toUser(double[] values, int from, int to) {
    return IntStream.range(from, to).mapToDouble(i -> values[i] * unit(i)).toArray();
  }

  /** Judges the answer to a problem with fewer limits as an answer to this one. */
  Verdict judgeAgain(Verdict relaxed) {
    Evaluation point = relaxed.evaluation();
    double[] x = point(fromUser(point.x()));
    Verdict proof = verifier.judgeProofOf(relaxed, x);
    if (proof != null) {
      return proof;
    }
    Verdict verdict = verifier.judgePoint(x, point.rowDuals(), point.boundDuals());
    GlobalBound bound = relaxed.bound();
    return bound == null
        ? verdict
        : verifier.judgeBound(
            verdict,
            bound.value(),
            relaxed.isConclusive()
                ? "rounding errors kept the global gap open"
                : relaxed.message());
  }
}
