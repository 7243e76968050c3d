package io.qpivot.internal.prepare.classify;

import io.qpivot.internal.linalg.matrix.FaceCurvature;
import io.qpivot.internal.prepare.scale.ScaledProblem;
import io.qpivot.internal.support.Budget;
import io.qpivot.result.Classification;
import io.qpivot.result.Curvature;
import java.util.Optional;
import java.util.stream.IntStream;

/** Classifies a problem whose Hessian failed {@link Convexity}; its limits may yet redeem it. */
public final class IndefiniteClass {
  private IndefiniteClass() {}

  /** Takes the convexity tolerance. */
  public static Classification of(ScaledProblem problem, double tolerance, Budget budget) {
    boolean[] held = problem.equalities();
    boolean restricted = IntStream.range(0, held.length).anyMatch(i -> held[i]);
    boolean tested =
        restricted && FaceCurvature.countFree(problem.variables(), held) <= FaceCurvature.MOST_FREE;
    if (tested
        && new FaceCurvature(problem.hessian(), problem.rows(), held, tolerance, budget)
                .negativeDirection()
            == null) {
      return new Classification(
          Curvature.CONVEX,
          "the Hessian has a negative eigenvalue, but none on the null space of the equalities and"
              + " fixed variables");
    }
    Optional<String> obstacle = Quasiconvexity.obstacle(problem, budget);
    if (obstacle.isEmpty()) {
      return new Classification(
          Curvature.QUASICONVEX,
          "the objective's variables are nonnegative, and the bordered Hessian has no positive"
              + " entry and one negative eigenvalue");
    }
    return new Classification(
        Curvature.NONCONVEX,
        "the Hessian has a negative eigenvalue"
            + (tested ? ", also on the null space of the equalities and fixed variables" : "")
            + "; the test for quasiconvexity fails because "
            + obstacle.get());
  }
}
