package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.convex.pivot.PathFollower.Outcome;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Wolfe's long form (1959): from an optimal partition, raises a parameter in the costs and limits,
 * and reports the ends of every segment along which the solution is linear. Pivots that tie are all
 * made before the parameter moves on, so they leave one corner, or two if the solution jumps there.
 */
final class LongForm {

  private static final int RESTARTS = 4;

  private final KktSystem kkt;
  private final KktPoint point;
  private final Corners corners;
  private final Path path;
  private final PathFollower follower;

  /** Whether the parameter has moved since the last corner. */
  private boolean moved = true;

  private int restarts;

  /** Prepares to start from the system's partition, at its solution. */
  LongForm(KktSystem kkt, KktPoint point, Corners corners) {
    this.kkt = kkt;
    this.point = point;
    this.corners = corners;
    path = new Path(kkt.partition().size());
    path.reset(kkt.problem(), kkt.problem().costs(), 0, Double.POSITIVE_INFINITY);
    path.setRates(corners.rates);
    follower = new PathFollower(kkt, path, point);
  }

  /** Follows the path; where rounding spoils it, Lemke's method finds it again. */
  PathEnding trace(Budget budget, Lemke lemke) {
    PathEnding ending = follow(budget);
    while (ending == null && restart(budget, lemke)) {
      ending = follow(budget);
    }
    return ending != null ? ending : budget.isSpent() ? PathEnding.stopped(budget) : inaccurate();
  }

  /** Goes from corner to corner until an end is proven; returns null if the path is lost. */
  private @Nullable PathEnding follow(Budget budget) {
    Outcome outcome = start();
    while (corners.wanted) {
      if (!budget.allowsStep("tracing", path.remaining())) {
        return PathEnding.stopped(budget);
      }
      switch (outcome) {
        case MOVED -> outcome = nextCorner();
        case ARRIVED -> {
          return endOfPath();
        }
        case PRIMAL_RAY, DUAL_RAY -> {
          PathEnding proven = endInRay(outcome);
          if (proven != null) {
            return proven;
          }
          outcome = follower.overrule();
        }
        default -> {
          return null;
        }
      }
    }
    return corners.proof.endHere();
  }

  private Outcome start() {
    Partition partition = kkt.partition();
    for (int i = 0; i < partition.size(); i++) {
      if (partition.side(i) == Side.FIXED && !path.isEquality(i)) {
        partition.set(i, point.duals[i] >= 0 ? Side.LOWER : Side.UPPER);
      }
    }
    return follower.start(Tolerances.VIOLATION);
  }

  private Outcome nextCorner() {
    follower.findBreakpoint();
    Blocker blocker = follower.blocker;
    if (blocker.step > 0) {
      if (!emit()) {
        return Outcome.LOST;
      }
      if (blocker.step == Double.POSITIVE_INFINITY || !corners.wanted) {
        return Outcome.ARRIVED;
      }
      follower.state.advance(blocker.step);
      moved = true;
      if (!emit()) {
        return Outcome.LOST;
      }
      // Steps of the size of the parameter's rounding are no progress.
      restarts = blocker.step > Tolerances.GIVEN_TIE * path.parameter ? 0 : restarts;
    }
    return blocker.exists() ? follower.exchange() : Outcome.ARRIVED;
  }

  /** Reports the point unless that is done; returns whether it verified, if need be refined. */
  private boolean emit() {
    moved =
        (moved || follower.jumped)
            && !corners.offer(path.parameter, point)
            && !(follower.state.solveAfresh() && corners.offer(path.parameter, point));
    follower.jumped = false;
    return !moved;
  }

  private PathEnding endOfPath() {
    if (path.end < Double.POSITIVE_INFINITY) {
      double parameter = justBeyond();
      Verifier beyond = corners.problemAt(parameter).verifier();
      return provenBeyond(parameter, beyond, beyond.judgeLimits());
    }
    return follower.state.solveAfresh() ? corners.judgeRay(follower.state.direction) : inaccurate();
  }

  /** Returns the end that the follower's ray proves, or null if it proves none. */
  private @Nullable PathEnding endInRay(Outcome outcome) {
    double parameter = justBeyond();
    ScaledProblem beyond = corners.problemAt(parameter);
    if (outcome == Outcome.DUAL_RAY) {
      Verdict conflict = beyond.judgeConflict(point.values, follower.column.duals);
      return conflict == null ? null : provenBeyond(parameter, beyond.verifier(), conflict);
    }
    double[] descent = beyond.improvingRay(point.values, follower.column.values);
    if (descent == null) {
      return null;
    }
    return emit()
        ? corners.proof.endInDescent(parameter, beyond.verifier(), descent)
        : inaccurate();
  }

  private PathEnding provenBeyond(double parameter, Verifier beyond, @Nullable Verdict conflict) {
    return conflict != null && emit()
        ? corners.proof.endInConflict(parameter, beyond, conflict)
        : inaccurate();
  }

  private double justBeyond() {
    PathState state = follower.state;
    double scale = Math.max(state.valueSize, state.dualSize) / state.directionSize;
    scale = Math.max(path.parameter, scale > 0 && Double.isFinite(scale) ? scale : 1);
    return path.parameter + Tolerances.JUST_BEYOND * scale;
  }

  /** Solves the problem at the last corner again, and returns whether that worked. */
  private boolean restart(Budget budget, Lemke lemke) {
    if (++restarts > RESTARTS) {
      return false;
    }
    path.parameter = corners.proof.lastParameter();
    kkt.load(corners.problemAt(path.parameter));
    kkt.refactor(point, true);
    moved = true;
    return lemke.solve(budget, restarts).status() == Status.OPTIMAL;
  }

  private PathEnding inaccurate() {
    return corners.proof.spoilt();
  }
}
