package io.qpivot.internal.convex;

import io.qpivot.internal.convex.frankwolfe.Mixture;
import io.qpivot.internal.convex.pivot.CornerSink;
import io.qpivot.internal.convex.pivot.PivotSolver;
import io.qpivot.internal.convex.simplex.Simplex;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the convex methods keep from one solve to the next: workspaces, factors and a partition. */
public final class WarmState {
  private final DenseKernels kernels;
  private final Mixture mixture = new Mixture();
  private @Nullable PivotSolver pivoting;
  private @Nullable Simplex simplex;

  /** An answer from another method, which pivoting has yet to take over as its warm start. */
  private @Nullable Verdict handover;

  public WarmState(DenseKernels kernels) {
    this.kernels = kernels;
  }

  /** Whether a partition of this problem's dimensions is at hand. */
  public boolean isWarm(ScaledProblem problem) {
    if (handover != null && hasHandoverFor(problem)) {
      return !handover.isConclusive() || handover.status() == Status.OPTIMAL;
    }
    return pivoting != null && pivoting.fits(problem.matrices()) && pivoting.isWarm();
  }

  private boolean hasHandoverFor(ScaledProblem problem) {
    return handover != null
        && handover.evaluation().x().length == problem.matrices().variables()
        && handover.evaluation().rowValues().length == problem.matrices().rows().rows();
  }

  /** Keeps another method's answer, for {@link #pivotingFromLastAnswer}. */
  public void handOver(Verdict answer) {
    handover = answer;
  }

  /** The pivoting solver with this problem loaded. */
  public PivotSolver pivoting(ScaledProblem problem) {
    if (pivoting == null || !pivoting.fits(problem.matrices())) {
      pivoting = new PivotSolver(problem, kernels);
    }
    pivoting.load(problem);
    return pivoting;
  }

  /** The same, started from the last answer of any method. */
  public PivotSolver pivotingFromLastAnswer(ScaledProblem problem) {
    PivotSolver solver = pivoting(problem);
    if (handover != null && hasHandoverFor(problem)) {
      solver.startFrom(handover.evaluation());
    }
    handover = null;
    return solver;
  }

  /** The simplex method with this problem loaded. */
  public Simplex simplex(ScaledProblem problem) {
    if (simplex == null || !simplex.fits(problem.matrices())) {
      simplex = new Simplex(problem);
    }
    simplex.load(problem);
    return simplex;
  }

  public Mixture mixture() {
    return mixture;
  }

  /** Follows the optimum that pivoting has just found. */
  public PathEnding trace(Problem start, Direction direction, Budget budget, CornerSink sink) {
    try {
      return Objects.requireNonNull(pivoting).trace(start, direction, budget, sink);
    } catch (Stopped stopped) {
      release();
      return PathEnding.stopped(budget);
    }
  }

  /** Judges the point at which pivoting was stopped, and drops its half-written factor. */
  public Verdict abandon() {
    Verdict verdict = Objects.requireNonNull(pivoting).judgeAsItStands();
    release();
    return verdict;
  }

  /** Makes the next solve cold. */
  public void reset() {
    simplex = null;
    handover = null;
    if (pivoting != null) {
      pivoting.forgetPartition();
    }
  }

  /** Also gives up the workspaces. */
  public void release() {
    reset();
    pivoting = null;
  }
}
