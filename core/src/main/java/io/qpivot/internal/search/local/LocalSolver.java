package io.qpivot.internal.search.local;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.search.local.Walk.Move;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Stopped;
import io.qpivot.internal.support.TraceText;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.result.Activity;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.stream.DoubleStream;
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

  public final ScaledProblem problem;
  public final DenseKernels kernels;

  /** The convexity tolerance. */
  public final double flat;

  private final Verifier verifier;
  private final Walk walk;
  private @Nullable ProximalSteps proximal;

  /** Takes a problem whose verifier knows its class. */
  public LocalSolver(ScaledProblem problem, DenseKernels kernels, double flat) {
    this.problem = problem;
    this.kernels = kernels;
    this.flat = flat;
    verifier = problem.verifier();
    walk = new Walk(problem);
  }

  /** Descends from the origin. */
  public Verdict solve(Budget budget) {
    return solveFrom(new double[problem.variables()], budget);
  }

  /** Descends from a scaled point, which need not be feasible. */
  public Verdict solveFrom(double[] start, Budget budget) {
    return solveBelow(start, Double.POSITIVE_INFINITY, budget);
  }

  /** The same, but a result that is not below a scaled cutoff is not tested. */
  public Verdict solveBelow(double[] start, double cutoff, Budget budget) {
    walk.moveTo(start);
    try {
      return new Run(cutoff, budget).finish();
    } catch (Stopped stopped) {
      return unfinished("the local search was stopped");
    }
  }

  /**
   * Descends from the vertex with the largest sum of the objective's variables (Martos, 1969), and
   * so never reaches the origin, which may be a false KKT point. If that sum is proven zero, every
   * feasible point is optimal.
   */
  public Verdict solveQuasiconvex(Budget budget) {
    int n = problem.variables();
    double[] costs = new double[n];
    Arrays.setAll(costs, j -> problem.isInObjective(j) ? -1 : 0);
    ConvexSeries linear = new ConvexSeries(problem, Hessian.zero(n), kernels);
    Verdict far = linear.solve(costs, budget);
    double[] x = far.evaluation().x().clone();
    double[] ray = far.ray();
    if (ray != null) {
      Vectors.addScaled(n, 1, ray, 0, x, 0);
    }
    Verdict verdict = solveFrom(x, budget);
    if (verdict.isGlobal() || far.status() != Status.OPTIMAL || far.evaluation().objective() != 0) {
      return verdict;
    }
    return verifier
        .withGap(verifier.tolerance())
        .judgeBound(verdict, problem.original().constant(), verdict.message());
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
      proximal = proximal == null ? new ProximalSteps(problem, kernels, budget) : proximal;
      long most = 10_000 + 100L * problem.size();
      for (long k = 0; k < most && budget.allowsStep("local search", residual); k++) {
        Verdict end = step(proximal);
        if (end != null) {
          return end;
        }
      }
      return unfinished("the local search did not settle");
    }

    private @Nullable Verdict step(ProximalSteps proximal) {
      if (!(Vectors.maxAbs(walk.x) < FARTHEST)) {
        return unfinished("the point grew without end, but no ray was proven");
      }
      Verdict convex = proximal.from(walk.x, budget);
      Evaluation found = convex.evaluation();
      if (convex.certificate() != null
          || convex.ray() != null
          || !(convex.residuals().primal() <= Tolerances.FEASIBLE_STEP)) {
        return withoutOptimum(convex);
      }
      budget.poll();
      double[] change = found.x().clone();
      Vectors.addScaled(change.length, -1, walk.x, 0, change, 0);
      walk.moveTo(found.x());
      residual = proximal.residual(change);
      pastSize = Math.max(pastSize, walk.gradientSize());
      trace("proximal step");
      double size = Math.max(walk.gradientSize(), Tolerances.SHARE_OF_PAST * pastSize);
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
      return problem.judgePoint(walk.x, joined(found.boundDuals(), found.rowDuals()));
    }

    private void noteProgress() {
      double value = problem.valueAt(walk.x);
      stalls = value + Tolerances.LEAST_PROGRESS * Math.abs(value) < lowest ? 0 : stalls + 1;
      lowest = Math.min(lowest, value);
    }

    private Verdict withoutOptimum(Verdict convex) {
      double[] x = convex.evaluation().x();
      InfeasibilityCertificate conflict = convex.certificate();
      double[] ray = convex.ray();
      Verdict proof = null;
      if (conflict != null) {
        proof = problem.judgeConflict(x, joined(conflict.boundDuals(), conflict.rowDuals()));
      } else if (ray != null) {
        proof = problem.judgeRay(x, ray);
      }
      return proof != null ? proof : unfinished("rounding errors stopped a convex step");
    }

    private @Nullable Verdict rayIfEndless(Move move) {
      return move == Move.ENDLESS ? problem.judgeRay(walk.x, walk.direction) : null;
    }

    private void trace(String step) {
      if (budget.isTracing()) {
        budget.trace(step + ": f = " + TraceText.number(problem.toUser(problem.valueAt(walk.x))));
      }
    }
  }

  private Verdict unfinished(String reason) {
    return verifier.unfinished(problem.point(walk.x), reason);
  }

  private static double[] joined(double[] boundDuals, double[] rowDuals) {
    return DoubleStream.concat(Arrays.stream(boundDuals), Arrays.stream(rowDuals)).toArray();
  }
}
