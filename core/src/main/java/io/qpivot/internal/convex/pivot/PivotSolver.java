package io.qpivot.internal.convex.pivot;

import io.qpivot.internal.convex.kkt.KktPoint;
import io.qpivot.internal.convex.kkt.KktSystem;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.prepare.scale.ScaledMatrices;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/**
 * Solves convex problems of one size by pivoting: block pivoting or a descent gets near the optimal
 * partition, and Lemke's method finishes. The partition of an optimum is the start for the next
 * problem.
 */
public final class PivotSolver {
  /** On a warm start, single pivots mend this many violations faster than a new factor would. */
  private static final int FEW_VIOLATIONS = 3;

  /** Lemke's method takes about this many pivots for each violation that block pivoting left. */
  private static final int PIVOTS_PER_VIOLATION = 3;

  /** A descent takes about this share of the work of the interior-point method. */
  private static final double DESCENT_SHARE = 0.4;

  /**
   * On a problem that is not dense, the interior-point method is quicker than pivots for this many
   * violations.
   */
  private static final int MANY_VIOLATIONS = 1000;

  private final KktSystem kkt;
  private final KktPoint point;
  private final BlockPivoting blocks;
  private final Lemke lemke;
  private final DenseKernels kernels;
  private @Nullable DescentChoice descents;
  private boolean warm;
  private boolean factored;

  /** Makes room for problems of this one's dimensions. */
  public PivotSolver(ScaledProblem problem, DenseKernels kernels) {
    this.kernels = kernels;
    kkt = new KktSystem(problem, kernels);
    point = kkt.newPoint();
    Violations violations = new Violations(kkt);
    blocks = new BlockPivoting(kkt, point, violations);
    lemke = new Lemke(kkt, point, violations);
  }

  /** Whether a problem has the dimensions that this solver has room for. */
  public boolean fits(ScaledMatrices matrices) {
    return matrices.variables() == kkt.partition().variables()
        && matrices.size() == kkt.partition().size();
  }

  /** Makes the next solve a cold one. */
  public void forgetPartition() {
    warm = false;
  }

  /** Sets the problem to solve. */
  public void load(ScaledProblem problem) {
    factored &= kkt.load(problem);
    if (!factored) {
      point.clear();
    }
  }

  /**
   * Makes the next solve of the loaded problem a warm one from another method's guess. The guess
   * need be neither feasible nor regular.
   *
   * @param values scaled, with the variables first; those that prove dependent are held there
   */
  public void startFrom(Partition partition, double[] values) {
    kkt.partition().copyFrom(partition);
    point.clear();
    System.arraycopy(values, 0, point.values, 0, partition.variables());
    warm = true;
    factored = false;
  }

  /** Like {@link #startFrom(Partition, double[])}, from the partition that a point suggests. */
  public void startFrom(Evaluation guess) {
    Suggestion.fill(kkt.problem(), guess, kkt.partition(), point);
    warm = true;
    factored = false;
  }

  /** Whether the next solve starts from a partition. */
  public boolean isWarm() {
    return warm;
  }

  /** Judges the last point that was solved for, after a solve was cut off. */
  public Verdict judgeAsItStands() {
    return new Answers(kkt.partition()).judge(kkt.problem(), point);
  }

  /** See {@link KktSystem#factorsHessian}. */
  public boolean factorsHessian() {
    factored = false;
    return kkt.factorsHessian();
  }

  /** Solves the loaded problem, with block pivoting in front or by Lemke's method alone. */
  public Verdict solve(Budget budget, boolean withBlocks) {
    if (!withBlocks) {
      start(false);
    } else if (!approach(budget) && DescentChoice.serves(kkt.problem().matrices())) {
      pivotInBlocks(budget);
    }
    return finish(budget);
  }

  /**
   * Gets near the optimal partition, or returns false if the interior-point method would get there
   * sooner. For a dense problem, that leaves no partition.
   */
  public boolean approach(Budget budget) {
    ScaledProblem problem = kkt.problem();
    if (!DescentChoice.serves(problem.matrices())) {
      return pivotInBlocks(budget) <= MANY_VIOLATIONS;
    }
    if (warm || (DescentChoice.comesSecond(kkt) && isMostlyCurved())) {
      if (PIVOTS_PER_VIOLATION * (double) pivotInBlocks(budget)
              <= DESCENT_SHARE * pivotsPerInteriorSolve()
          || budget.isSpent()) {
        return true;
      }
    }
    descents = descents == null ? new DescentChoice(kkt, point, kernels) : descents;
    factored = false;
    warm = descents.run(budget);
    if (!warm && !budget.isSpent()) {
      return false;
    }
    // At a degenerate vertex a descent spreads the duals over more limits than a partition can
    // hold.
    return PIVOTS_PER_VIOLATION * (double) pivotInBlocks(budget) <= pivotsPerInteriorSolve()
        || budget.isSpent();
  }

  private double pivotsPerInteriorSolve() {
    ScaledProblem problem = kkt.problem();
    return Work.ofInteriorSolve(problem)
        / Work.ofPivot(problem.matrices(), kkt.partition().free().size());
  }

  /** Improves the present partition, or a first guess. Returns the violations that are left. */
  public int pivotInBlocks(Budget budget) {
    int few = warm ? FEW_VIOLATIONS : 0;
    boolean useBlocks = isMostlyCurved();
    start(useBlocks);
    return useBlocks ? blocks.run(budget, few) : 0;
  }

  private void start(boolean useBlocks) {
    boolean wasWarm = warm;
    // If this solve is cut short by an exception, the next one must trust nothing.
    warm = false;
    if (!wasWarm) {
      startCold(useBlocks);
    } else if (!fitPartitionToLimits() || !factored) {
      kkt.refactor(point, true);
    }
  }

  /** Goes from the present partition to the answer, by Lemke's method. */
  public Verdict finish(Budget budget) {
    return conclude(lemke.solve(budget, 0), budget);
  }

  private Verdict conclude(Verdict first, Budget budget) {
    Verdict verdict = first;
    if (!verdict.isConclusive() && budget.stopReason() == null) {
      startCold(false);
      verdict = verdict.orBetter(lemke.solve(budget, 1));
    }
    warm = true;
    factored = true;
    return verdict;
  }

  /**
   * Like {@link #finish}, but on a dense problem it returns null, and leaves no partition, once the
   * pivots have cost as much as the interior-point method would.
   */
  public @Nullable Verdict finishSoon(Budget budget) {
    if (!DescentChoice.serves(kkt.problem().matrices())) {
      return finish(budget);
    }
    long lastStep = budget.iterations() + (long) pivotsPerInteriorSolve();
    Verdict verdict = lemke.solve(budget, 0, lastStep);
    if (verdict.isConclusive() || budget.iterations() < lastStep || budget.isSpent()) {
      return conclude(verdict, budget);
    }
    factored = false;
    return null;
  }

  /** Follows the optimum that was just found while its problem moves in a direction. */
  public PathEnding trace(Problem start, Direction direction, Budget budget, CornerSink sink) {
    ScaledProblem solved = kkt.problem();
    if (solved.original() != start) {
      // That optimum was found on a stand-in, with other limits or another origin.
      load(new ScaledProblem(start, solved.matrices(), solved.verifier().tolerance()));
      solve(budget, false);
    }
    Corners corners = new Corners(kkt, direction, sink);
    warm = false;
    PathEnding ending = new LongForm(kkt, point, corners).trace(budget, lemke);
    // Only a path that was stopped early leaves a partition near that of the next problem.
    warm = ending.status() == Status.OPTIMAL && ending.end() == PathEnd.UNKNOWN;
    return ending;
  }

  /** Block pivoting needs curvature: on a linear program it only guesses at vertices. */
  private boolean isMostlyCurved() {
    ScaledMatrices matrices = kkt.problem().matrices();
    int curved = 0;
    for (int j = 0; j < matrices.variables(); j++) {
      curved += matrices.diagonal(j) > 0 ? 1 : 0;
    }
    return 2 * curved >= matrices.variables();
  }

  private void startCold(boolean useBlocks) {
    Partition partition = kkt.partition();
    for (int i = 0; i < partition.size(); i++) {
      if (i < partition.variables()) {
        partition.holdNear(i, 0, kkt.problem().lower()[i], kkt.problem().upper()[i]);
      } else {
        partition.set(i, Side.BETWEEN);
      }
    }
    if (useBlocks) {
      blocks.guess();
    }
    point.clear();
    kkt.refactor(point, true);
  }

  /** Mends sides that the new limits no longer have; returns whether the members stayed. */
  private boolean fitPartitionToLimits() {
    Partition partition = kkt.partition();
    boolean kept = true;
    for (int i = 0; i < partition.size(); i++) {
      double lower = kkt.problem().lower()[i];
      double upper = kkt.problem().upper()[i];
      if (partition.side(i) == Side.BETWEEN) {
        continue;
      }
      double held = partition.heldValue(i, lower, upper);
      if (i < partition.variables()) {
        partition.holdNear(i, held, lower, upper);
      } else if (!Double.isFinite(held)) {
        partition.set(i, Side.BETWEEN);
        kept = false;
      } else {
        partition.set(i, lower == upper ? Side.FIXED : held == lower ? Side.LOWER : Side.UPPER);
      }
    }
    return kept;
  }
}
