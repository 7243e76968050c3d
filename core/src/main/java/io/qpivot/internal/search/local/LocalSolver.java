package io.qpivot.internal.search.local;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.search.local.Walk.Move;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.result.Activity;
import io.qpivot.result.InfeasibilityCertificate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a local minimum under any Hessian. Proximal steps choose a face, exact steps descend within
 * it, and where the verifier refutes a KKT point, its direction leads on. The objective never
 * rises. What the point proves is up to the verifier, which knows the problem's class.
 */
public final class LocalSolver {
  private static final int MOST_STEPS_BETWEEN_FACES = 30;
  private static final int MOST_STALLS = 5;
  private static final double FARTHEST = 1e18;

  /** At a minimum where every term vanishes, this share of their earlier size is the measure. */
  private static final double SHARE_OF_PAST = 1e-6;

  private final IndefiniteProblem problem;
  private final Verifier verifier;
  private final double flat;
  private final ProximalSteps proximal;
  private final Walk walk;

  /** Takes a verifier that knows the problem's class, and the convexity tolerance. */
  public LocalSolver(
      IndefiniteProblem problem, Verifier verifier, DenseKernels kernels, double flat) {
    this.problem = problem;
    this.verifier = verifier;
    this.flat = flat;
    proximal = new ProximalSteps(problem, kernels);
    walk = new Walk(problem);
  }

  /** Descends from a point in the user's units, which need not be feasible. */
  public Verdict solveFrom(double[] start, Budget budget) {
    return solveBelow(problem.fromUser(start), Double.POSITIVE_INFINITY, budget);
  }

  /** Descends from a scaled point, and does not test a result that is not below a scaled cutoff. */
  public Verdict solveBelow(double[] start, double cutoff, Budget budget) {
    walk.moveTo(start);
    return new Run(cutoff, budget).finish();
  }

  /** One descent. Its steps return a verdict when they end it. */
  private final class Run {
    private final double cutoff;
    private final Budget budget;
    private Activity[] face = new Activity[0];
    private int stepsSinceFace;
    private int stalls;
    private double lowest = Double.POSITIVE_INFINITY;
    private double pastSize;
    private double residual = 1;

    Run(double cutoff, Budget budget) {
      this.cutoff = cutoff;
      this.budget = budget;
    }

    Verdict finish() {
      long most = 10_000 + 100L * problem.size;
      for (long k = 0; k < most && budget.allowsStep("local search", residual); k++) {
        Verdict end = step();
        if (end != null) {
          return end;
        }
      }
      return unfinished("the local search did not settle");
    }

    private @Nullable Verdict step() {
      if (!(Vectors.maxAbs(walk.x.length, walk.x, 0) < FARTHEST)) {
        return unfinished("the point grew without end, but no ray was proven");
      }
      Verdict convex = proximal.from(walk.x, budget);
      Evaluation found = convex.evaluation();
      if (convex.certificate() != null
          || convex.ray() != null
          || budget.isSpent()
          || !(convex.residuals().primal() <= 1e-6)) {
        return withoutOptimum(convex);
      }
      double[] change = found.x().clone();
      Vectors.addScaled(change.length, -1, walk.x, 0, change, 0);
      walk.moveTo(found.x());
      residual = proximal.residual(change);
      pastSize = Math.max(pastSize, walk.gradientSize());
      trace("proximal step");
      double size = Math.max(walk.gradientSize(), SHARE_OF_PAST * pastSize);
      boolean stationary = residual <= verifier.tolerance() * size;
      if ((stationary && (stepsSinceFace == 0 || residual == 0)) || stalls > MOST_STALLS) {
        return judge(found);
      }
      boolean settled = stationary || Arrays.equals(face, found.activities());
      face = found.activities();
      if (settled || ++stepsSinceFace > MOST_STEPS_BETWEEN_FACES) {
        return descendInFace();
      }
      return rayIfEndless(walk.search(change));
    }

    private @Nullable Verdict descendInFace() {
      boolean[] held = new boolean[face.length];
      IntStream.range(0, held.length).forEach(i -> held[i] = face[i] != Activity.BETWEEN);
      Move move = FaceDescent.run(problem, walk, held, flat, budget);
      stepsSinceFace = 0;
      noteProgress();
      trace("descent in the face");
      return rayIfEndless(move);
    }

    private @Nullable Verdict judge(Evaluation found) {
      if (problem.valueAt(walk.x) >= cutoff) {
        return unfinished("a better point is known");
      }
      Verdict verdict = verify(found);
      if (verdict.escape() != null && walk.dropNoise()) {
        verdict = verify(found);
      }
      if (verdict.isConclusive()) {
        return verdict;
      }
      double[] escape = verdict.escape();
      boolean undecided = escape == null && verdict.residuals().largest() <= verifier.tolerance();
      if (undecided || stalls > MOST_STALLS) {
        return verdict.doubtedBecause(verdict.message());
      }
      if (escape == null) {
        face = found.activities();
        return descendInFace();
      }
      Move move = walk.search(problem.fromUser(escape));
      noteProgress();
      trace("leaving a saddle");
      return rayIfEndless(move);
    }

    private Verdict verify(Evaluation found) {
      return verifier.judgePoint(
          problem.toUser(walk.x),
          unscaled(found.rowDuals(), problem.variables, problem.weight()),
          unscaled(found.boundDuals(), 0, problem.weight()));
    }

    private void noteProgress() {
      double value = problem.valueAt(walk.x);
      stalls = value + 1e-14 * Math.abs(value) < lowest ? 0 : stalls + 1;
      lowest = Math.min(lowest, value);
    }

    private Verdict withoutOptimum(Verdict convex) {
      double[] x = problem.toUser(convex.evaluation().x());
      InfeasibilityCertificate conflict = convex.certificate();
      double[] ray = convex.ray();
      Verdict proof = null;
      if (conflict != null) {
        proof = verifier.judgeConflict(x, unscaled(conflict.rowDuals(), problem.variables, 1));
      } else if (ray != null) {
        proof = verifier.judgeRay(x, problem.toUser(ray));
      }
      return proof != null ? proof : unfinished("rounding errors stopped a convex step");
    }

    private @Nullable Verdict rayIfEndless(Move move) {
      return move == Move.ENDLESS
          ? verifier.judgeRay(problem.toUser(walk.x), problem.toUser(walk.direction))
          : null;
    }

    private Verdict unfinished(String reason) {
      return verifier.unfinished(problem.toUser(walk.x), reason);
    }

    private void trace(String step) {
      if (budget.isTracing()) {
        budget.trace(step + ": f = " + TraceText.number(problem.toUser(problem.valueAt(walk.x))));
      }
    }
  }

  private double[] unscaled(double[] duals, int first, double weight) {
    return IntStream.range(0, duals.length)
        .mapToDouble(i -> duals[i] / (weight * problem.unit(first + i)) + 0.0)
        .toArray();
  }
}
