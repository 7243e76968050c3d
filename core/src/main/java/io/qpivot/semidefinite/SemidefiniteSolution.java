package io.qpivot.semidefinite;

import io.qpivot.internal.support.Budget;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The immutable result of a semidefinite solve. The point is an optimum if the status says so, a
 * feasible point if the problem is unbounded, and otherwise only the best that the method met.
 */
public final class SemidefiniteSolution {
  private final SemidefiniteProblem problem;
  private final Status status;
  private final String message;
  private final double[] x;
  private final BlockMatrix dual;
  private final Residuals residuals;
  private final double objective;
  private final double dualObjective;
  private final double @Nullable [] ray;
  private final @Nullable BlockMatrix certificate;
  private final double tolerance;
  private final String backend;
  private final long iterations;
  private final double seconds;

  SemidefiniteSolution(Search search, Status status, String backend, Budget budget) {
    this.status = status;
    this.backend = backend;
    problem = search.problem;
    tolerance = search.tolerance;
    x = search.x;
    dual = new BlockMatrix(problem, search.dual);
    residuals = search.residuals();
    objective = search.optimality.objective;
    dualObjective = search.optimality.dualObjective;
    ray = status == Status.UNBOUNDED ? search.ray : null;
    certificate =
        search.infeasibility == null ? null : new BlockMatrix(problem, search.infeasibility);
    message =
        switch (status) {
          case INFEASIBLE -> "no point makes the matrix semidefinite";
          case UNBOUNDED -> "the objective improves without end";
          case INACCURATE -> shortfall(search);
          case LIMIT_REACHED -> Objects.requireNonNull(budget.stopReason()).message();
          default -> "";
        };
    iterations = budget.iterations();
    seconds = budget.seconds();
  }

  private static String shortfall(Search search) {
    return search.ray != null
        ? "the dual is infeasible, but no feasible point was found"
        : "the steps stalled short of the tolerance; the problem or its dual may have no interior";
  }

  /** What the checks on the problem's own data proved. */
  public Status status() {
    return status;
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return message;
  }

  /** The value of c'x. */
  public double objective() {
    return objective;
  }

  /** The value of tr(F0 Y). */
  public double dualObjective() {
    return dualObjective;
  }

  /** A copy of the point. */
  public double[] x() {
    return x.clone();
  }

  /** Computes S = x1 F1 + ... + xm Fm - F0. */
  public BlockMatrix slackMatrix() {
    double[][] slack = problem.zeroMatrix();
    for (int b = 0; b < slack.length; b++) {
      problem.blocks.get(b).combine(x, -1, slack[b]);
    }
    return new BlockMatrix(problem, slack);
  }

  /** Y, the multiplier of the matrix inequality. */
  public BlockMatrix dualMatrix() {
    return dual;
  }

  /**
   * The relative residuals: primal for a negative eigenvalue of S; dual for one of Y, or an error
   * in tr(Fi Y) = ci; and gap for the larger of tr(S Y) and the difference of the objectives.
   */
  public Residuals residuals() {
    return residuals;
  }

  /** If the problem is infeasible, a semidefinite Y with tr(Fi Y) = 0 and tr(F0 Y) = 1. */
  public Optional<BlockMatrix> infeasibilityCertificate() {
    return Optional.ofNullable(certificate);
  }

  /** If the problem is unbounded, a d with d1 F1 + ... + dm Fm semidefinite and c'd = -1. */
  public Optional<double[]> ray() {
    return ray == null ? Optional.empty() : Optional.of(ray.clone());
  }

  /** The tolerance that the residuals were held to. */
  public double tolerance() {
    return tolerance;
  }

  /** The back end that did the cubic work. */
  public String backend() {
    return backend;
  }

  /** The number of interior-point steps. */
  public long iterations() {
    return iterations;
  }

  /** The time of the solve, with its checks. */
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    return status + ", objective " + objective + (message.isEmpty() ? "" : ": " + message);
  }
}
