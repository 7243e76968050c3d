package io.qpivot.internal.portfolio;

import io.qpivot.PathPoint;
import io.qpivot.Solution;
import io.qpivot.SolutionPath;
import io.qpivot.Solver;
import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.mandate.Constraint;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Moves a solver along lambda. When thousands of weights each have a range that is narrow beside
 * the gross weight, a large lambda sends nearly all of them to one bound or the other. Block
 * pivoting then overshoots from a distant start and leaves a pivot for each asset, so that lambda
 * is approached in short warm steps.
 */
final class Stepper {
  private static final int MANY_ASSETS = 4000;
  private static final double NARROW = 1.0 / 500;
  private static final double STEP = 1.5;

  private final Solver solver;
  private int variables;

  /** The lambda of the solver's active set; 0 if it has none to offer. */
  private double reached;

  Stepper(Solver solver) {
    this.solver = solver;
  }

  Solution solve(Formulation model, double lambda) {
    approach(model, lambda);
    Solution solution = solver.solve(model.at(lambda));
    reached = solution.status() == Status.OPTIMAL ? lambda : 0;
    return solution;
  }

  Stretch trace(Formulation model, double start, Predicate<PathPoint> isLast) {
    approach(model, start);
    SolutionPath path = solver.trace(model.at(start), model.towardReturn(), isLast);
    Stretch stretch = new Stretch(model, start, path);
    boolean stopped = path.status() == Status.OPTIMAL && path.end() == PathEnd.UNKNOWN;
    reached = stopped ? stretch.last().lambda() : 0;
    return stretch;
  }

  void reset() {
    solver.reset();
    reached = 0;
  }

  private void approach(Formulation model, double lambda) {
    reached = variables == model.gains.length ? reached : 0;
    variables = model.gains.length;
    double easy = easyLambda(model);
    if (easy == Double.POSITIVE_INFINITY) {
      return;
    }
    if (lambda <= easy) {
      if (reached == 0 || reached > STEP * easy) {
        // Even for lambda 0, the returns give a cold start a better first guess than no costs do.
        solver.reset();
        solver.solve(model.at(easy));
      }
      return;
    }
    double next = Math.max(easy, towards(reached, lambda));
    while (next != lambda && solver.solve(model.at(next)).status() == Status.OPTIMAL) {
      next = towards(next, lambda);
    }
  }

  private static double towards(double from, double to) {
    return Math.max(from / STEP, Math.min(from * STEP, to));
  }

  /** Where steps start; infinite for no steps. Only a factor form makes them cheap. */
  private static double easyLambda(Formulation model) {
    int assets = model.means.length;
    if (assets < MANY_ASSETS
        || !(Storage.of(model.universe.covariance()).source() instanceof LowRankSymmetric)) {
      return Double.POSITIVE_INFINITY;
    }
    Segments segments = model.segments;
    double narrow = NARROW * grossRoom(model.terms);
    DoubleSummaryStatistics widths =
        IntStream.range(0, segments.size())
            .mapToDouble(j -> segments.upper[j] - segments.lower[j])
            .filter(width -> width > 0 && width < narrow)
            .summaryStatistics();
    return widths.getCount() < MANY_ASSETS
        ? Double.POSITIVE_INFINITY
        : Math.max(Tolerances.LEAST_WIDTH, widths.getAverage()) * model.lambdaScale() / 4;
  }

  /** About the largest gross weight that a fully invested portfolio can have. */
  private static double grossRoom(Terms terms) {
    double room = 1 - 2 * Arrays.stream(terms.lower()).map(min -> Math.min(min, 0)).sum();
    int gross = terms.find(Constraint.Kind.GROSS);
    return gross < 0 ? room : Math.min(room, terms.constraints().get(gross).max());
  }
}
