package io.qpivot.internal.search.global;

import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.prepare.scale.IndefiniteProblem;
import io.qpivot.internal.search.local.LocalSolver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.internal.verify.Verifier;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Problem;
import io.qpivot.result.Curvature;
import io.qpivot.result.Status;
import java.util.Arrays;

/**
 * The proof for problems without finite ranges. On a face with a direction of negative curvature,
 * either that direction is a ray, or every point is bettered on a smaller face. So limits are held,
 * in every combination, until the face is convex or empty. The number of faces is limited.
 */
final class FaceSearch {
  private static final double MOST_FACES = 20_000;
  private static final double MOST_WORK = 2e7;

  /** A held limit may leave a row this still, as a share of a direction. */
  private static final double NO_MOVE = 1e-11;

  private final IndefiniteProblem problem;
  private final Verifier verifier;
  private final Incumbent best;
  private final DenseKernels kernels;
  private final double flat;
  private final Budget budget;
  private final double[] lower;
  private final double[] upper;
  private double facesLeft;
  private double bound = Double.POSITIVE_INFINITY;

  FaceSearch(
      IndefiniteProblem problem,
      Verifier verifier,
      Incumbent best,
      DenseKernels kernels,
      double flat,
      Budget budget) {
    this.problem = problem;
    this.verifier = verifier;
    this.best = best;
    this.kernels = kernels;
    this.flat = flat;
    this.budget = budget;
    lower = problem.lower.clone();
    upper = problem.upper.clone();
    Arrays.setAll(lower, i -> lower[i] * problem.unit(i));
    Arrays.setAll(upper, i -> upper[i] * problem.unit(i));
    facesLeft = Math.min(MOST_FACES, MOST_WORK / problem.size / problem.size);
  }

  /** Returns a scaled value that no feasible point is below. */
  double search() {
    explore(0);
    return bound;
  }

  private void explore(int first) {
    facesLeft--;
    if (facesLeft < 0 || !budget.allowsStep("faces", facesLeft)) {
      facesLeft = -1;
      bound = Double.NEGATIVE_INFINITY;
      return;
    }
    if (settlesFace()) {
      return;
    }
    for (int i = first; i < problem.size && !isOver(); i++) {
      double from = lower[i];
      double to = upper[i];
      for (double limit : new double[] {from, to}) {
        if (from < to && Double.isFinite(limit) && !isOver()) {
          lower[i] = limit;
          upper[i] = limit;
          explore(i + 1);
        }
      }
      lower[i] = from;
      upper[i] = to;
    }
  }

  private boolean isOver() {
    return best.provesNoOptimum() || facesLeft < 0;
  }

  /** Returns whether the smaller faces of the present one need no visit. */
  private boolean settlesFace() {
    IndefiniteProblem face = new IndefiniteProblem(faceProblem());
    double[] negative =
        new FaceCurvature(face.hessian, face.rows, face.equalities(), flat).negativeDirection();
    Verifier judge =
        new Verifier(face.original, face, verifier.tolerance())
            .knowing(negative == null ? Curvature.CONVEX : Curvature.NONCONVEX, flat, () -> true);
    Verdict found =
        new LocalSolver(face, judge, kernels, flat)
            .solveFrom(new double[problem.variables], budget.uncounted());
    if (found.status() == Status.INFEASIBLE) {
      return true;
    }
    double[] x = found.evaluation().x();
    double[] ray = found.ray();
    if (ray == null && negative != null) {
      double[] opposite = Arrays.stream(negative).map(entry -> -entry).toArray();
      ray = isEndless(face, negative) ? negative : isEndless(face, opposite) ? opposite : null;
      ray = ray == null ? null : face.toUser(ray);
    }
    if (ray != null) {
      Verdict unbounded = verifier.judgeRay(x, ray);
      if (unbounded != null) {
        best.offer(unbounded);
      }
      bound = Double.NEGATIVE_INFINITY;
      return true;
    }
    double value = problem.valueAt(problem.fromUser(x));
    if (value < best.value()) {
      best.descendFrom(problem.fromUser(x));
    }
    if (negative == null) {
      bound = Math.min(bound, found.status() == Status.OPTIMAL ? value : Double.NEGATIVE_INFINITY);
    }
    return negative == null;
  }

  private static boolean isEndless(IndefiniteProblem face, double[] direction) {
    double[] moves = Arrays.copyOf(direction, face.size);
    face.rows.multiply(direction, moves, face.variables);
    double noise = NO_MOVE * Arrays.stream(direction).map(Math::abs).max().orElse(0);
    for (int i = 0; i < moves.length; i++) {
      if (Math.abs(moves[i]) > noise
          && face.lower[i] < face.upper[i]
          && Double.isFinite(moves[i] > 0 ? face.upper[i] : face.lower[i])) {
        return false;
      }
    }
    return true;
  }

  private Problem faceProblem() {
    int n = problem.variables;
    return problem.original.toBuilder()
        .bounds(Arrays.copyOf(lower, n), Arrays.copyOf(upper, n))
        .rowLimits(
            Arrays.copyOfRange(lower, n, lower.length), Arrays.copyOfRange(upper, n, upper.length))
        .build();
  }
}
