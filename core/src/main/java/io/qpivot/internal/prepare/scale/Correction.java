package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The problem of what a nearly optimal point still lacks (Gleixner, Steffy and Wolter, 2016). A
 * method measures errors against its largest number, so it overlooks the small parts of a problem.
 * With the point as the origin and the large duals cut down, those parts are all that it sees.
 */
public final class Correction {
  private static final int ROUNDS = 5;

  /** Only a point this near, against the largest terms, is worth correcting. */
  private static final double NEAR = 1e-5;

  /** An error within this share of its own terms is their rounding. */
  private static final double OWN_ROUNDING = 1e-14;

  /** A dual this many times the largest error holds its limit as firmly as a larger one. */
  private static final double FIRM = 1e5;

  /** A problem takes no larger limit. */
  private static final double LARGEST_VALUE = 1e19;

  private final ScaledProblem problem;
  private final int n;
  // The origin, scaled; the duals are what is cut off them.
  private final double[] values;
  private final double[] duals;
  private final double[] costs;
  private final double[] lower;
  private final double[] upper;

  private Correction(ScaledProblem problem, Evaluation point) {
    this.problem = problem;
    n = problem.variables();
    values = Arrays.copyOf(problem.fromUser(point.x()), problem.size());
    duals = new double[values.length];
    lower = new double[values.length];
    upper = new double[values.length];
    Arrays.setAll(
        duals,
        i ->
            (i < n ? point.boundDuals()[i] : point.rowDuals()[i - n])
                * problem.unit(i)
                * problem.weight());
    shiftLimits();
    costs = errors(point.x());
    double largest = Vectors.maxAbs(n, costs, 0);
    keepDuals(largest > 0 ? FIRM * largest : Double.POSITIVE_INFINITY);
  }

  /** Runs a convex method, and again on what is left for as long as the verifier wants more. */
  public static Verdict solve(
      ScaledProblem problem, Function<ScaledProblem, Verdict> method, Budget budget) {
    Verdict best = FarLimits.solve(problem, method, budget);
    Verdict last = best;
    for (int round = 0;
        round < ROUNDS && !last.isConclusive() && isNear(last.evaluation()) && !budget.isSpent();
        round++) {
      Correction correction = new Correction(problem, last.evaluation());
      last =
          correction.judge(
              FarLimits.solve(
                  problem.withScaled(correction.costs, correction.lower, correction.upper),
                  method,
                  budget));
      best = best.orBetter(last);
    }
    return best;
  }

  private static boolean isNear(Evaluation point) {
    return Math.max(point.floor().primal(), point.floor().dual()) <= NEAR
        && Stream.of(point.x(), point.rowValues())
            .allMatch(v -> Vectors.maxAbs(v.length, v, 0) < LARGEST_VALUE);
  }

  /** A dual whose limit is not reached is given up, and so shows as an error of its columns. */
  private void shiftLimits() {
    double[] sums = new double[values.length - n];
    double[] sizes = new double[sums.length];
    problem.rows().multiplyAccurately(values, sums, sizes);
    System.arraycopy(sums, 0, values, n, sums.length);
    for (int i = 0; i < values.length; i++) {
      double terms = i < n ? 0 : sizes[i - n];
      lower[i] = beyondRounding(problem.lower()[i] - values[i], terms);
      upper[i] = beyondRounding(problem.upper()[i] - values[i], terms);
      duals[i] = (duals[i] > 0 ? lower[i] >= 0 : upper[i] <= 0) ? duals[i] : 0;
    }
  }

  private double[] errors(double[] x) {
    double[] errors = new double[values.length];
    double[] pullSizes = new double[n];
    double[] push = new double[n];
    double[] pushSizes = new double[n];
    problem.matrices().originalHessian().multiplyAccurately(x, errors, pullSizes);
    problem
        .rows()
        .multiplyTransposedAccurately(Arrays.copyOfRange(duals, n, duals.length), push, pushSizes);
    for (int j = 0; j < n; j++) {
      double scale = problem.weight() * problem.unit(j);
      double cost = problem.costs()[j];
      errors[j] =
          beyondRounding(
              scale * errors[j] + cost - push[j] - duals[j],
              Math.abs(scale) * pullSizes[j] + Math.abs(cost) + pushSizes[j]);
    }
    return errors;
  }

  private static double beyondRounding(double error, double terms) {
    return Math.abs(error) <= OWN_ROUNDING * terms ? 0 : error;
  }

  /** Moves each dual into the costs, up to a size. An equality needs none to stay where it is. */
  private void keepDuals(double most) {
    double[] kept = new double[duals.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = lower[i] == upper[i] ? 0 : Math.max(-most, Math.min(most, duals[i]));
      duals[i] -= kept[i];
    }
    Vectors.addScaled(n, 1, kept, 0, costs, 0);
    problem.rows().addTransposed(kept, n, costs);
  }

  private Verdict judge(Verdict step) {
    Evaluation point = step.evaluation();
    double[] moves = problem.fromUser(point.x());
    for (int i = 0; i < values.length; i++) {
      duals[i] +=
          (i < n ? point.boundDuals()[i] : point.rowDuals()[i - n])
              * problem.unit(i)
              * problem.weight();
      if (i < n) {
        values[i] =
            moves[i] == lower[i]
                ? problem.lower()[i]
                : moves[i] == upper[i]
                    ? problem.upper()[i]
                    : beyondRounding(values[i] + moves[i], Math.abs(moves[i]));
      }
    }
    Verdict proof = problem.verifier().judgeProofOf(step, problem.point(values));
    return proof != null ? proof : problem.judgePoint(values, duals);
  }
}
