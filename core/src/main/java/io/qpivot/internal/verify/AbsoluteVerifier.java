package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Checks answers on a problem with absolute values as the user gave it. Each term c|a'x - b| has a
 * slope s in [-1, 1], and the KKT conditions are Px + q + sum c s a = A'y + z. The gap also counts
 * |c| (|a'x - b| - s (a'x - b)), which is zero when s is a subgradient.
 */
public final class AbsoluteVerifier {
  private final Problem base;
  private final RowMatrix terms;
  private final double[] weights;
  private final double[] targets;
  private final Function<Problem, Units> unitsOf;
  private final double tolerance;

  /** Checks answers to one problem. */
  public AbsoluteVerifier(
      AbsoluteProblem problem, Function<Problem, Units> unitsOf, double tolerance) {
    base = problem.base();
    terms = Storage.of(problem.terms());
    weights = problem.weights();
    targets = problem.targets();
    this.unitsOf = unitsOf;
    this.tolerance = tolerance;
  }

  public double tolerance() {
    return tolerance;
  }

  /** Each term's a'x - b. */
  public double[] insides(double[] x) {
    double[] insides = new double[weights.length];
    terms.multiply(x, insides, 0);
    Arrays.setAll(insides, k -> insides[k] - targets[k]);
    return insides;
  }

  /** The absolute values' share of the objective. */
  private double sumOfTerms(double[] x) {
    double[] insides = insides(x);
    double sum = 0;
    for (int k = 0; k < insides.length; k++) {
      sum += weights[k] * Math.abs(insides[k]);
    }
    return sum;
  }

  /** Returns q + sum c s a, where an entry that cancels to rounding error is zero. */
  public double[] costsWith(double[] slopes) {
    double[] costs = base.costs();
    double[] sizes = Arrays.stream(costs).map(Math::abs).toArray();
    double[] factors = new double[slopes.length];
    Arrays.setAll(factors, k -> weights[k] * slopes[k]);
    terms.addTransposedWithSizes(factors, costs, sizes);
    Arrays.setAll(
        costs, j -> Math.abs(costs[j]) <= Tolerances.CANCELLED_COST * sizes[j] ? 0 : costs[j]);
    return costs;
  }

  /** Returns OPTIMAL if the KKT conditions hold. With a concave term, that is not yet a proof. */
  public Verdict judgePoint(double[] x, double[] rowDuals, double[] boundDuals, double[] slopes) {
    int rows = base.rowCount();
    double[] values = new double[weights.length];
    double[] sizes = new double[weights.length];
    terms.multiplyWithSizes(x, values, sizes);
    // As rows held at their present values, the terms count toward the sizes of the residuals.
    Problem held = withTermsAt(values);
    Units units = unitsOf.apply(held);
    double[] duals = Arrays.copyOf(rowDuals, held.rowCount());
    double unit = 1 / Math.abs(units.weight());
    double mismatch = 0;
    double size = 0;
    for (int k = 0; k < weights.length; k++) {
      double slope = Math.max(-1, Math.min(1, slopes[k]));
      double inside = values[k] - targets[k];
      duals[rows + k] = -weights[k] * slope;
      mismatch += Math.abs(weights[k]) * (Math.abs(inside) - slope * inside);
      size += Math.abs(weights[k]) * (sizes[k] + Math.abs(targets[k]));
      unit = Math.max(unit, Math.abs(weights[k]) * units.unit(x.length + rows + k));
    }
    Verdict kkt =
        new Verifier(held, new Reweighted(units, 1 / unit), tolerance)
            .judgePoint(x, duals, boundDuals);
    double objective = kkt.evaluation().objective() + sumOfTerms(x);
    return kkt.restated(rows, objective, mismatch / (Math.min(1, unit) + size), tolerance);
  }

  /**
   * Takes the verdict on a local optimum of a piece. It is one of the whole problem if it lies off
   * the kinks of the terms that part the pieces.
   */
  public Verdict judgeLocal(Verdict kkt, int[] splitTerms) {
    if (kkt.status() != Status.OPTIMAL) {
      return kkt;
    }
    double[] values = new double[weights.length];
    double[] sizes = new double[weights.length];
    terms.multiplyWithSizes(kkt.evaluation().x(), values, sizes);
    if (Arrays.stream(splitTerms)
        .anyMatch(k -> Math.abs(values[k] - targets[k]) <= tolerance * sizes[k])) {
      return kkt.doubtedBecause(
          "the point lies at the kink of a concave term, where only a global search can judge it");
    }
    return new Verdict(
        Status.LOCAL_OPTIMUM,
        "no nearby point is better, but only a global search can prove that none is",
        kkt.evaluation(),
        null,
        null);
  }

  private record Reweighted(Units units, double weight) implements Units {
    @Override
    public double unit(int index) {
      return units.unit(index);
    }
  }

  private Problem withTermsAt(double[] values) {
    int rows = base.rowCount();
    MatrixEntries entries = new MatrixEntries();
    entries.addRows(0, Storage.of(base.rows()));
    entries.addRows(rows, terms);
    double[] lower = Arrays.copyOf(base.rowLower(), rows + values.length);
    double[] upper = Arrays.copyOf(base.rowUpper(), rows + values.length);
    for (int k = 0; k < values.length; k++) {
      // A problem cannot hold a limit of 1e20; a point that far out then fails the check.
      lower[rows + k] = Math.abs(values[k]) < 1e20 ? values[k] : 0;
      upper[rows + k] = lower[rows + k];
    }
    return base.toBuilder()
        .rows(entries.toMatrix(lower.length, base.variableCount()), lower, upper)
        .build();
  }

  /** Returns UNBOUNDED if the ray improves with the slopes that the terms end up with, or null. */
  public @Nullable Verdict judgeRay(double[] x, double[] ray) {
    double[] slopes = new double[weights.length];
    terms.multiply(ray, slopes, 0);
    Arrays.setAll(slopes, k -> Math.signum(slopes[k]));
    Verdict far = verifier(base.toBuilder().costs(costsWith(slopes)).build()).judgeRay(x, ray);
    return far == null ? null : far.restated(base.rowCount(), objective(x), 0, tolerance);
  }

  /** Returns INFEASIBLE if these row multipliers prove it, or if limits cross; else null. */
  public @Nullable Verdict judgeConflict(double[] x, double[] rowMultipliers) {
    Verifier verifier = verifier(base);
    Verdict crossed = verifier.judgeLimits();
    Verdict conflict = crossed != null ? crossed : verifier.judgeConflict(x, rowMultipliers);
    return conflict == null
        ? null
        : conflict.restated(base.rowCount(), objective(conflict.evaluation().x()), 0, tolerance);
  }

  private double objective(double[] x) {
    Verdict plain = verifier(base).judgePoint(x, new double[base.rowCount()], new double[x.length]);
    return plain.evaluation().objective() + sumOfTerms(x);
  }

  private Verifier verifier(Problem problem) {
    return new Verifier(problem, unitsOf.apply(problem), tolerance);
  }
}
