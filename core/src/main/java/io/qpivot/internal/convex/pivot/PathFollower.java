package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.support.Budget;

/**
 * Complementary pivoting: follows the optimal partition while the data move along a path (Wolfe,
 * 1959; Lemke, 1965). Between breakpoints the solution is linear in the parameter. At one, a single
 * index changes side. If that would make the system singular, the solution jumps along the null
 * vector until a second index blocks, and both change; if none does, the path ends in a ray.
 *
 * <p>After a run of pivots that gain nothing, ties go to the least index. At a fixed point that is
 * the criss-cross rule, which cannot cycle on a semidefinite problem (Klafszky and Terlaky, 1992).
 */
final class PathFollower {
  /** Why the follower stopped. */
  enum Outcome {
    /** It is at a breakpoint, and has made the exchange. */
    MOVED,
    ARRIVED,
    /** The values can move along the column for ever. */
    PRIMAL_RAY,
    /** The duals can move along the column for ever. */
    DUAL_RAY,
    /** Rounding has spoilt the path; it must be laid again from the present partition. */
    LOST,
    OUT_OF_BUDGET
  }

  private static final int IDLE_PIVOTS = 50;

  final PathState state;
  final KktPoint column;
  final Blocker blocker = new Blocker();

  private final KktSystem kkt;
  private final Partition partition;
  private final Path path;
  private final RatioTest ratioTest;
  private final JumpTest jumpTest;
  private final StepTrace trace;
  private final Blocker partner = new Blocker();
  private double tolerance;
  private long idlePivots;
  private long pivotsInPlace;
  private long pivotsLeft;

  /** Set when the solution jumps; whoever reports the points clears it. */
  boolean jumped;

  /** Whether a curvature that is likely rounding, but need not be, is pivoted on. */
  boolean heedsFaintCurvature;

  /** Set when there is such a curvature; whoever asks clears it. */
  boolean metFaintCurvature;

  PathFollower(KktSystem kkt, Path path, KktPoint point) {
    this.kkt = kkt;
    this.path = path;
    partition = kkt.partition();
    trace = new StepTrace(kkt);
    state = new PathState(kkt, path, point);
    column = kkt.newPoint();
    ratioTest = new RatioTest(partition, path, blocker);
    jumpTest = new JumpTest(partition, path);
  }

  /**
   * Starts on a path at whose present place the partition is optimal.
   *
   * @param tolerance the relative violation that may be left at the end
   */
  Outcome start(double tolerance) {
    this.tolerance = tolerance;
    idlePivots = 0;
    pivotsInPlace = 0;
    // Far beyond any real path; it is there so that rounding cannot make one endless.
    pivotsLeft = 10_000 + 200L * partition.size();
    ratioTest.clearWaivers();
    return solveAfresh();
  }

  /**
   * Follows the path until something other than a breakpoint happens, or the budget has counted a
   * last step.
   */
  Outcome follow(Budget budget, long lastStep) {
    Outcome outcome = Outcome.MOVED;
    while (outcome == Outcome.MOVED) {
      if (budget.iterations() >= lastStep || !budget.allowsStep("pivoting", path.remaining())) {
        return Outcome.OUT_OF_BUDGET;
      }
      findBreakpoint();
      state.advance(blocker.step);
      trace.beforeStep(budget);
      outcome = blocker.exists() ? exchange() : Outcome.ARRIVED;
      trace.afterStep(budget, "parameter left", path.remaining());
    }
    return outcome;
  }

  void findBreakpoint() {
    if (path.covering) {
      ratioTest.values.onCovering(valueSize(), tolerance);
      ratioTest.duals.onCovering(dualSize(), tolerance);
    } else {
      // At a portfolio of cash alone, Px is no more than the rounding of x.
      double pullSize = kkt.problem().matrices().isLinear() ? 0 : state.valueSize;
      ratioTest.values.onGivenPath(state.valueSize, state.directionSize);
      ratioTest.duals.onGivenPath(Math.max(state.dualSize, pullSize), state.directionSize);
    }
    ratioTest.findBlocker(state.point, state.direction, isStalling());
  }

  /** A point that starts at zero has no size of its own yet, but the data that move it do. */
  private double valueSize() {
    return Math.max(state.valueSize, path.remaining() * path.valueShift);
  }

  private double dualSize() {
    return Math.max(state.dualSize, path.remaining() * path.dualShift);
  }

  private boolean isStalling() {
    return idlePivots > IDLE_PIVOTS + partition.size();
  }

  /** Moves the blocker to its other side. */
  Outcome exchange() {
    idlePivots = blocker.step > 0 ? 0 : idlePivots + 1;
    pivotsInPlace = blocker.step > 0 ? 0 : pivotsInPlace + 1;
    if (--pivotsLeft < 0 || pivotsInPlace > 20L * (IDLE_PIVOTS + partition.size())) {
      return Outcome.LOST;
    }
    if (isRelease() && ratioTest.atLimit) {
      // A moving bound has caught up with a pinned variable, and carries it on.
      kkt.move(blocker.index, sideReachedBy(blocker));
      return solveAfresh();
    }
    if (!kkt.solveColumn(blocker.index, blocker.sign, column)) {
      return kkt.recover(state.point) ? solveAfresh() : Outcome.LOST;
    }
    boolean singular = isRelease() ? isFlat() : NullVectors.isDependent(partition, column);
    return singular ? jump(Tolerances.SMALLEST_PIVOT) : pivot();
  }

  private boolean isFlat() {
    ScaledMatrices matrices = kkt.problem().matrices();
    if (!NullVectors.isFlat(matrices, column, Tolerances.FLAT_BY_TERMS)) {
      return false;
    }
    boolean faint = !NullVectors.isFlat(matrices, column, Tolerances.FAINT_CURVATURE);
    metFaintCurvature |= faint;
    return !(faint && heedsFaintCurvature);
  }

  /** Goes on after a ray that proved nothing, with whatever pivot is left, or without the index. */
  Outcome overrule() {
    Outcome outcome = jump(Tolerances.LAST_RESORT_PIVOT);
    if (outcome != Outcome.PRIMAL_RAY && outcome != Outcome.DUAL_RAY) {
      return outcome;
    }
    return NullVectors.curves(column) ? pivot() : waive();
  }

  /** Goes on after a ray, and lets the blocker stray. */
  Outcome waive() {
    ratioTest.waive(blocker.index);
    return Outcome.MOVED;
  }

  /** How far the blocker would stray by the end of the path, relative to the terms involved. */
  double shortfall() {
    double[] moves = isRelease() ? column.values : column.duals;
    double size = isRelease() ? dualSize() : valueSize();
    return blocker.speed * path.remaining() / (size * Vectors.maxAbs(moves.length, moves, 0));
  }

  private boolean isRelease() {
    return partition.side(blocker.index) != Side.BETWEEN;
  }

  private Side sideReachedBy(Blocker reaching) {
    if (path.isEquality(reaching.index)) {
      return Side.FIXED;
    }
    return reaching.sign > 0 ? Side.LOWER : Side.UPPER;
  }

  /** Exchanges the blocker alone, and turns the direction so that it stays on its new side. */
  private Outcome pivot() {
    int index = blocker.index;
    boolean release = isRelease();
    Side side = release ? Side.BETWEEN : sideReachedBy(blocker);
    double[] now = release ? state.point.duals : state.point.values;
    double[] rates = release ? state.direction.duals : state.direction.values;
    double response = (release ? column.duals : column.values)[index];
    kkt.move(index, side);
    double target =
        release ? 0 : partition.heldValue(index, path.lowerNow(index), path.upperNow(index));
    double targetRate = state.heldRate(index, side);
    boolean onTarget =
        Math.abs(now[index] - target) <= (release ? ratioTest.duals : ratioTest.values).tolerance;
    boolean accurate = state.turn((targetRate - rates[index]) / response, column);
    now[index] = target;
    rates[index] = targetRate;
    return onTarget && accurate && !kkt.needsRefactoring() ? Outcome.MOVED : solveAfresh();
  }

  /** Moves along the column, at a fixed parameter, and exchanges the blocker and its partner. */
  private Outcome jump(double smallestPivot) {
    boolean release = isRelease();
    Noise noise = release ? ratioTest.values : ratioTest.duals;
    jumpTest.findPartner(
        blocker.index, state.point, column, noise, smallestPivot, isStalling(), partner);
    if (!partner.exists()) {
      return release ? Outcome.PRIMAL_RAY : Outcome.DUAL_RAY;
    }
    state.point.add(partner.step, column);
    Blocker held = release ? partner : blocker;
    if (partner.index != blocker.index) {
      kkt.move(blocker.index, release ? Side.BETWEEN : sideReachedBy(held));
    }
    kkt.move(partner.index, release ? sideReachedBy(held) : Side.BETWEEN);
    if (partner.step * partner.speed > noise.tolerance) {
      idlePivots = 0;
      jumped = true;
    }
    return solveAfresh();
  }

  private Outcome solveAfresh() {
    if (kkt.needsRefactoring() && !kkt.refactor(state.point, false)) {
      return Outcome.LOST;
    }
    return state.solveAfresh() ? Outcome.MOVED : Outcome.LOST;
  }
}
