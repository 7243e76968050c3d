package io.qpivot.internal.convex.textbook;

import io.qpivot.internal.convex.interior.SteepestRay;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Verdict;
import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Enumerates active sets, the smallest first (Malozemov, 2014). For a convex problem, the first
 * whose KKT equations have a feasible solution with multipliers of the right signs is optimal.
 *
 * <p>If none has, two more problems that always have a solution are enumerated. The least squared
 * violation of the rows is zero at a feasible point, and else its multipliers are a Farkas
 * certificate. The least |d|^2/2 + q'd, over the directions with Pd = 0 that no limit stops, is at
 * a ray.
 */
public final class Enumeration {
  /** The most variables and rows together. */
  private static final int LARGEST = 100;

  /** The most active sets: those of 20 inequalities. */
  private static final int MOST_SETS = 1 << 20;

  private final ScaledProblem problem;
  private final Budget budget;
  private final DenseQp original;
  private Verdict best;
  private double[] feasible;

  private Enumeration(ScaledProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    original = DenseQp.of(problem);
    feasible = new double[original.variables()];
    best = problem.judgePoint(feasible, new double[original.size()]);
  }

  /** The number of active sets: each inequality doubles it, and each two-sided one triples it. */
  private static double sets(ScaledProblem problem) {
    double sets = 1;
    for (int i = 0; i < problem.size(); i++) {
      sets *= 1 + sidesOf(problem.lower()[i], problem.upper()[i]).length;
    }
    return sets;
  }

  private static int[] sidesOf(double lower, double upper) {
    return IntStream.of(1, -1)
        .filter(side -> lower < upper && Double.isFinite(side > 0 ? lower : upper))
        .toArray();
  }

  /** Solves a convex problem. */
  public static Verdict solve(ScaledProblem problem, Budget budget) {
    DenseQp.requireAtMost("enumerate", LARGEST, problem.size(), "variables and rows");
    String what = "active sets (20 one-sided limits, or 12 two-sided ones)";
    DenseQp.requireAtMost("enumerate", MOST_SETS, sets(problem), what);
    Enumeration method = new Enumeration(problem, budget);
    try {
      return method.solve();
    } catch (Stopped stopped) {
      return method.best;
    }
  }

  private Verdict solve() {
    if (!search("active set", original, this::provesOptimum)
        && search("least violation", leastViolation(), this::settlesFeasibility)
        && !best.isConclusive()) {
      search("ray", steepestRay(), this::provesRay);
    }
    return best;
  }

  private boolean provesOptimum(ActiveSet set) {
    best = best.orBetter(problem.judgePoint(set.x(), set.duals()));
    return best.isConclusive();
  }

  private boolean settlesFeasibility(ActiveSet set) {
    feasible = set.x();
    Verdict conflict = problem.judgeConflict(feasible, set.duals());
    Verdict point = problem.judgePoint(feasible, new double[original.size()]);
    best = best.orBetter(conflict == null ? point : conflict);
    return conflict != null || point.residuals().primal() <= problem.verifier().tolerance();
  }

  private boolean provesRay(ActiveSet set) {
    Verdict unbounded = problem.judgeRay(feasible, set.x());
    best = unbounded == null ? best : unbounded;
    return unbounded != null;
  }

  private DenseQp leastViolation() {
    int n = original.variables();
    return new DenseQp(
        new double[n][n], new double[n], original.rows(), original.lower(), original.upper(), true);
  }

  private DenseQp steepestRay() {
    int n = original.variables();
    double[][] identity = new double[n][n];
    IntStream.range(0, n).forEach(j -> identity[j][j] = 1);
    double[][] rows =
        Stream.of(original.rows(), original.hessian())
            .flatMap(Arrays::stream)
            .toArray(double[][]::new);
    double[] lower = SteepestRay.cone(original.lower(), n);
    return new DenseQp(
        identity, original.costs(), rows, lower, SteepestRay.cone(original.upper(), n), false);
  }

  /** Offers each optimal set to a judge, and returns whether it accepted one. */
  private boolean search(String stage, DenseQp qp, Predicate<ActiveSet> judge) {
    Search search = new Search(stage, qp, judge);
    // Independent limits are enough, and elastic rows are always independent.
    int largest = qp.elastic() ? qp.size() : qp.variables();
    return IntStream.rangeClosed(0, largest).anyMatch(size -> search.tryAll(0, size));
  }

  /** A walk through the sets of one problem. */
  private final class Search {
    private final String stage;
    private final DenseQp qp;
    private final Predicate<ActiveSet> judge;
    private final int[] sides;
    private final int[] inequalities;
    private double setsLeft = sets(problem);

    Search(String stage, DenseQp qp, Predicate<ActiveSet> judge) {
      this.stage = stage;
      this.qp = qp;
      this.judge = judge;
      sides = new int[qp.size()];
      inequalities = IntStream.range(0, qp.size()).filter(i -> choices(i).length > 0).toArray();
    }

    private int[] choices(int index) {
      return sidesOf(qp.lower()[index], qp.upper()[index]);
    }

    /** Tries every way to hold this many more inequalities, from a slot on. */
    boolean tryAll(int from, int more) {
      if (more == 0) {
        return budget.allowsStep(stage, setsLeft--) && tryThis();
      }
      for (int slot = from; slot + more <= inequalities.length; slot++) {
        budget.poll();
        int index = inequalities[slot];
        for (int side : choices(index)) {
          sides[index] = side;
          if (tryAll(slot + 1, more - 1)) {
            return true;
          }
        }
        sides[index] = 0;
      }
      return false;
    }

    private boolean tryThis() {
      ActiveSet set = ActiveSet.solve(qp, sides);
      boolean accepted = set != null && set.isOptimal() && judge.test(set);
      if (budget.isTracing()) {
        String outcome = set == null ? "no solution" : describe(set, accepted);
        budget.trace(stage + " {" + heldNames() + "}: " + outcome);
      }
      return accepted;
    }

    private String heldNames() {
      return TraceText.list(
          Arrays.stream(inequalities)
              .filter(i -> sides[i] != 0)
              .mapToObj(i -> problem.name(i) + (sides[i] < 0 ? " (upper)" : ""))
              .toList());
    }

    private String describe(ActiveSet set, boolean accepted) {
      String point = "x = " + TraceText.vector(problem.direction(set.x())) + "; ";
      if (set.violated() >= 0) {
        return point + "violates " + problem.name(set.violated());
      }
      if (set.wrongSign() >= 0) {
        return point + "the multiplier of " + problem.name(set.wrongSign()) + " has the wrong sign";
      }
      return point + (accepted ? "accepted" : "not verified");
    }
  }
}
