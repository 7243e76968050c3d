package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.MatrixEntries;
import io.qpivot.internal.assemble.Parts;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.model.AbsoluteProblem;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks answers on a problem with absolute values as the user gave it. Each term c|a'x - b| has a
 * slope s in [-1, 1], and the KKT conditions are Px + q + sum c s a = A'y + z. A term whose slope
 * is not its sign must be at its kink, as exactly as a row must be at its limit.
 */
public final class AbsoluteVerifier {
  private final Problem base;
  private final RowMatrix terms;
  private final double[] weights;
  private final double[] targets;
  private final Function<Problem, Units> unitsOf;
  private final double tolerance;

  /** The variables in the parts of the problem that have a concave term. */
  private final BitSet contested = new BitSet();

  /** Checks answers to one problem. */
  public AbsoluteVerifier(
      AbsoluteProblem problem, Function<Problem, Units> unitsOf, double tolerance) {
    base = problem.base();
    terms = Storage.of(problem.terms());
    weights = problem.weights();
    targets = problem.targets();
    this.unitsOf = unitsOf;
    this.tolerance = tolerance;
    int sense = base.sense() == Sense.MINIMIZE ? 1 : -1;
    IntStream.range(0, weights.length)
        .filter(k -> sense * weights[k] < 0)
        .forEach(k -> contested.set(Parts.firstIn(terms, k)));
    if (!contested.isEmpty()) {
      new Parts(base, terms)
          .all().stream()
              .map(Parts.Part::variables)
              .filter(part -> Arrays.stream(part).anyMatch(contested::get))
              .flatMapToInt(Arrays::stream)
              .forEach(contested::set);
    }
  }

  /** An objective as a minimisation, and the size of its terms. */
  public record Value(double value, double terms) {}

  /**
   * The share of the objective in which pieces differ; a large unrelated term would round that
   * away.
   *
   * @param heights stand for the absolute values
   */
  public Value contestedValue(double[] point, double[] heights) {
    int n = point.length;
    double[] x = new double[n];
    contested.stream().forEach(j -> x[j] = point[j]);
    double[] pull = new double[n];
    double[] sizes = new double[n];
    Storage.of(base.hessian()).multiplyAccurately(x, pull, sizes);
    double[] costs = base.costs();
    double value = 0;
    double size = 0;
    for (int j = 0; j < n; j++) {
      value += x[j] * (pull[j] / 2 + costs[j]);
      size += Math.abs(x[j]) * (sizes[j] + Math.abs(costs[j]));
    }
    for (int k = 0; k < weights.length; k++) {
      if (contested.get(Parts.firstIn(terms, k))) {
        value += weights[k] * heights[k];
        size += Math.abs(weights[k]) * (Math.abs(heights[k]) + Math.abs(targets[k]));
      }
    }
    return new Value(base.sense() == Sense.MINIMIZE ? value : -value, size);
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

  /**
   * Judges the optimum of a piece as an answer to the whole problem.
   *
   * @param piece the verdict on a problem whose first variables and rows are the user's
   * @param bound no piece has a lower {@link #contestedValue}
   * @param splitTerms the concave terms that can change their sign
   */
  public Verdict judge(Verdict piece, double[] slopes, double bound, int[] splitTerms) {
    Evaluation found = piece.evaluation();
    int n = base.variableCount();
    Verdict kkt =
        judgeFirstOrder(
            Arrays.copyOf(found.x(), n),
            found.rowDuals(),
            Arrays.copyOf(found.boundDuals(), n),
            slopes);
    if (!kkt.isConclusive()) {
      return kkt;
    }
    double[] x = kkt.evaluation().x();
    Value own = contestedValue(x, Arrays.stream(insides(x)).map(Math::abs).toArray());
    GlobalBound ofPiece = piece.bound();
    double open = ofPiece == null ? 0 : Math.abs(found.objective() - ofPiece.value());
    if (piece.status() == Status.OPTIMAL && own.value() <= bound + open + tolerance * own.terms()) {
      return kkt;
    }
    if (piece.status() != Status.OPTIMAL && piece.status() != Status.LOCAL_OPTIMUM) {
      return kkt.doubtedBecause(piece.message());
    }
    double[] values = new double[weights.length];
    double[] sizes = new double[weights.length];
    terms.multiplyWithSizes(x, values, sizes);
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

  /** Each term is a row, with -cs as its dual, that is held at its kink or else where it is. */
  private Verdict judgeFirstOrder(
      double[] x, double[] rowDuals, double[] boundDuals, double[] slopes) {
    int rows = base.rowCount();
    double[] values = new double[weights.length];
    terms.multiply(x, values, 0);
    double[] duals = Arrays.copyOf(rowDuals, rows + weights.length);
    for (int k = 0; k < weights.length; k++) {
      double slope = Math.max(-1, Math.min(1, slopes[k]));
      duals[rows + k] = -weights[k] * slope;
      values[k] =
          isSignOf(slope, values[k] - targets[k]) || weights[k] == 0 ? values[k] : targets[k];
    }
    Problem held = withTermsAt(values);
    Units units = unitsOf.apply(held);
    double unit = 1 / Math.abs(units.weight());
    for (int k = 0; k < weights.length; k++) {
      unit = Math.max(unit, Math.abs(weights[k]) * units.unit(x.length + rows + k));
    }
    Verdict kkt =
        new Verifier(held, new Reweighted(units, 1 / unit), tolerance)
            .judgePoint(x, duals, boundDuals);
    Evaluation cleaned = kkt.evaluation();
    boolean subgradient =
        IntStream.range(0, weights.length)
            .allMatch(
                k -> values[k] == targets[k] || cleaned.rowDuals()[rows + k] == duals[rows + k]);
    return kkt.restated(
        rows, cleaned.objective() + sumOfTerms(cleaned.x()), subgradient ? 0 : 1, tolerance);
  }

  private boolean isSignOf(double slope, double inside) {
    return Math.abs(slope - Math.signum(inside)) <= tolerance;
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
    double[] moves = new double[weights.length];
    terms.multiply(ray, moves, 0);
    double[] slopes = Arrays.stream(moves).map(Math::signum).toArray();
    Verdict far =
        verifier(base.toBuilder().costs(costsWith(slopes)).build()).judgeCurvedRay(x, ray);
    double[] refined = far == null ? null : far.ray();
    if (far == null || refined == null) {
      return null;
    }
    double[] sizes = new double[weights.length];
    terms.multiplyAccurately(refined, moves, sizes);
    boolean sameSlopes =
        IntStream.range(0, moves.length)
            .allMatch(
                k -> Math.abs(moves[k]) - slopes[k] * moves[k] <= Tolerances.CANCELLED * sizes[k]);
    return sameSlopes ? far.restated(base.rowCount(), objective(x), 0, tolerance) : null;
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
