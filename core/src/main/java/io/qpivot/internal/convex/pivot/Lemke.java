package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.pivot.PathFollower.Outcome;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * Lemke's method from any factored partition: cover its violations, and follow the path back to the
 * true data. In exact arithmetic one pass ends in the optimum or a ray. Here a pass may leave small
 * violations or lose its way, and the next covers what is left.
 */
final class Lemke {
  private static final int PASSES = 24;

  /** From this pass on, any point that the verifier accepts will do. */
  private static final int PATIENT_PASSES = 4;

  /** From this pass on, a ray counts however small the conflict behind it. */
  private static final int LENIENT_PASSES = 6;

  private final KktSystem kkt;
  private final KktPoint point;
  private final Violations violations;
  private final Answers answers;
  private final Path path;
  private final PathFollower follower;
  private final double[] noCosts;
  private final double[] ray;
  private boolean hasRay;
  private int seed;
  private long lastStep;

  Lemke(KktSystem kkt, KktPoint point, Violations violations) {
    int size = kkt.partition().size();
    this.kkt = kkt;
    this.point = point;
    this.violations = violations;
    answers = new Answers(kkt.partition());
    path = new Path(size);
    follower = new PathFollower(kkt, path, point);
    noCosts = new double[size];
    ray = new double[size];
  }

  /** Solves the loaded problem; attempts with different numbers take different paths. */
  Verdict solve(Budget budget, int attempt) {
    return solve(budget, attempt, Long.MAX_VALUE);
  }

  /** The same, but gives up once the budget has counted a last step. */
  Verdict solve(Budget budget, int attempt, long lastStep) {
    this.lastStep = lastStep;
    hasRay = false;
    seed = attempt * PASSES;
    Verdict best = null;
    follower.metFaintCurvature = false;
    double tolerance = Tolerances.VIOLATION;
    for (int pass = 0; pass < PASSES; pass++) {
      // A ray proves nothing without a feasible point, and the problem without costs has one.
      double[] costs = hasRay ? noCosts : kkt.problem().costs();
      settle(costs);
      // If taking a faint curvature for none has left a slope, the second pass heeds it.
      follower.heedsFaintCurvature =
          pass == 1 && follower.metFaintCurvature && violations.count > 0;
      boolean near = violations.areWithin(tolerance * Math.pow(10, pass));
      if (pass >= PATIENT_PASSES || (near && !follower.heedsFaintCurvature)) {
        best = best == null ? judge() : best.orBetter(judge());
        if (best.isConclusive() || violations.areWithin(Tolerances.TIGHTEST_VIOLATION)) {
          return best;
        }
        tolerance = violations.areWithin(tolerance) ? Tolerances.TIGHTEST_VIOLATION : tolerance;
      }
      Verdict conflict = coverAndFollow(costs, tolerance, pass < LENIENT_PASSES, budget);
      if (conflict != null) {
        return conflict;
      }
      if (budget.stopReason() != null || budget.iterations() >= lastStep) {
        break;
      }
    }
    return best == null ? judge() : best.orBetter(judge());
  }

  private void settle(double[] costs) {
    boolean hopeful = true;
    while (!kkt.settleAtLimits(point, costs, Tolerances.FULL_ACCURACY) && hopeful) {
      hopeful = kkt.recover(point);
    }
    violations.measure(point, costs);
  }

  /** Makes one pass, and returns the proof of infeasibility if it meets one. */
  private @Nullable Verdict coverAndFollow(
      double[] costs, double tolerance, boolean lenient, Budget budget) {
    ScaledProblem problem = kkt.problem();
    path.reset(problem, costs, -1, 0);
    Covering.lay(path, kkt.partition(), point, violations, seed++);
    Outcome outcome = follower.start(tolerance);
    while (true) {
      outcome = outcome == Outcome.MOVED ? follower.follow(budget, lastStep) : outcome;
      if (outcome == Outcome.LOST) {
        kkt.refactor(point, true);
      }
      if (outcome != Outcome.DUAL_RAY && outcome != Outcome.PRIMAL_RAY) {
        return null;
      }
      if (lenient && follower.shortfall() < Tolerances.SLIGHT_CONFLICT) {
        outcome = follower.waive();
        continue;
      }
      if (outcome == Outcome.DUAL_RAY) {
        Verdict conflict = problem.judgeConflict(point.values, follower.column.duals);
        if (conflict != null) {
          return conflict;
        }
      } else if (!hasRay && problem.improvingRay(point.values, follower.column.values) != null) {
        System.arraycopy(follower.column.values, 0, ray, 0, ray.length);
        hasRay = true;
        return null;
      }
      outcome = follower.overrule();
    }
  }

  private Verdict judge() {
    Verdict unbounded = hasRay ? kkt.problem().judgeRay(point.values, ray) : null;
    return unbounded != null ? unbounded : answers.judge(kkt.problem(), point);
  }
}
