package io.qpivot.internal.convex.frankwolfe;

import io.qpivot.internal.convex.frankwolfe.Descent.Move;
import io.qpivot.internal.convex.kkt.Partition;
import io.qpivot.internal.convex.kkt.Side;
import io.qpivot.internal.convex.simplex.Ending;
import io.qpivot.internal.convex.simplex.LinearOracle;
import io.qpivot.internal.convex.simplex.Simplex;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/**
 * Frank-Wolfe on a problem with rows and bounds. The steps alone are not finite, and on an
 * unbounded set they may not converge, so they only find a face; pivoting from there gives the
 * exact optimum with its duals, or the certificate.
 */
public final class FrankWolfeSolver {
  /** By then a few rounds of pivoting mend the face sooner than more steps would. */
  private static final int MOST_STEPS = 300;

  /** The face counts as found once this many steps have neither added nor dropped a vertex. */
  private static final int SETTLED_STEPS = 50;

  /** Rays zigzag, so that more steps along them show nothing new. */
  private static final int MOST_RAYS = 50;

  private final ScaledProblem problem;

  private final LinearOracle oracle;
  private final Iterate iterate;
  private final Descent descent;
  private final Narrator narrator;
  private final double enough;
  private double gap = Double.POSITIVE_INFINITY;

  /** Prepares for the classical steps or the pairwise ones. */
  public FrankWolfeSolver(ScaledProblem problem, boolean classical, Mixture mixture) {
    this.problem = problem;

    oracle = ProblemOracle.choose(problem);
    iterate =
        new Iterate(problem.matrices()::multiplyHessian, problem.costs(), problem.variables());
    descent = new Descent(iterate, oracle, mixture, !classical);
    narrator = new Narrator(problem::direction, problem.weight(), problem.original().constant());
    enough = classical ? problem.verifier().tolerance() : Tolerances.FACE_GAP;
  }

  /**
   * Solves the problem.
   *
   * @param quasiconvex whether to start as far from the origin as Martos's method does
   * @param finish solves the problem exactly from a partition and scaled values on it
   */
  public Verdict solve(
      Budget budget, boolean quasiconvex, BiFunction<Partition, double[], Verdict> finish) {
    Ending start = descent.start(quasiconvex ? awayFromOrigin() : problem.costs(), budget);
    Verdict conflict = oracle instanceof Simplex simplex ? simplex.conflict() : null;
    if (start == Ending.CONFLICT && conflict != null) {
      return conflict;
    }
    if (start == Ending.OPTIMAL || start == Ending.RAY) {
      findFace(budget);
    }
    double[] values = Arrays.copyOf(iterate.x, problem.size());
    problem.rows().multiply(iterate.x, values, problem.variables());
    Verdict verdict = budget.stopReason() == null ? finish.apply(faceOf(values), values) : null;
    if (verdict == null || (!verdict.isConclusive() && budget.stopReason() != null)) {
      // Unlike a point that pivoting was stopped at, this one is feasible.
      verdict = problem.judgePoint(values, new double[values.length]);
    }
    if (verdict.status() != Status.INFEASIBLE && verdict.status() != Status.UNBOUNDED) {
      measureGapAt(verdict.evaluation().x(), budget);
    }
    return verdict;
  }

  /** The gap at the answer in the user's units; empty unless it is known to be finite. */
  public OptionalDouble gap() {
    return Double.isFinite(gap) ? OptionalDouble.of(gap) : OptionalDouble.empty();
  }

  /** Costs that maximise the sum of the variables in the objective. */
  private double[] awayFromOrigin() {
    double[] costs = new double[iterate.length];

    Arrays.setAll(costs, j -> problem.isInObjective(j) ? -problem.unit(j) : 0);
    return costs;
  }

  private void findFace(Budget budget) {
    int rays = 0;
    for (int steps = 0; steps < MOST_STEPS && descent.settledSteps < SETTLED_STEPS; steps++) {
      Move move = descent.choose(budget);
      rays += move == Move.ALONG_RAY ? 1 : 0;
      if (move == Move.NONE || rays > MOST_RAYS || descent.gap() <= enough * descent.size()) {
        break;
      }
      double step = descent.search();
      if ((move == Move.ALONG_RAY && isEndless(step))
          || !budget.allowsStep("Frank-Wolfe", descent.gap() / Math.abs(problem.weight()))) {
        break;
      }
      narrator.step(descent, move, budget);
      descent.advance(step);
    }
    descent.recompute();
    narrator.end(descent, budget);
  }

  private boolean isEndless(double step) {
    double distance = step * Vectors.maxAbs(iterate.direction);
    return !(distance < Tolerances.ENDLESS_STEP * (1 + Vectors.maxAbs(iterate.x)));
  }

  private Partition faceOf(double[] values) {
    Partition face = new Partition(problem.variables(), values.length);
    double near = Tolerances.ON_LIMIT * Vectors.maxAbs(values);
    for (int i = 0; i < values.length; i++) {
      double below = values[i] - problem.lower()[i];
      double above = problem.upper()[i] - values[i];
      if (problem.lower()[i] == problem.upper()[i]) {
        face.set(i, Side.FIXED);
      } else if (Math.min(below, above) <= near) {
        face.set(i, below <= above ? Side.LOWER : Side.UPPER);
      }
    }
    return face;
  }

  private void measureGapAt(double[] x, Budget budget) {
    Arrays.setAll(iterate.x, j -> x[j] / problem.unit(j));
    iterate.recompute();
    gap = Math.max(0, descent.measureGap(budget)) / Math.abs(problem.weight());
  }
}
