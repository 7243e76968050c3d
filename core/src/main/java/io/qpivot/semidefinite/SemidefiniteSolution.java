package io.qpivot.semidefinite;

import io.qpivot.internal.linalg.block.BlockProgram;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.conic.ConicVerdict;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The immutable result of a semidefinite solve. The point is an optimum if the status says so, a
 * feasible point if the problem is unbounded, and otherwise only the best that the method met.
 */
public final class SemidefiniteSolution {
  private final BlockProgram program;
  private final ConicVerdict found;
  private final @Nullable StopReason stopReason;
  private final double tolerance;
  private final String backend;
  private final long iterations;
  private final double seconds;

  SemidefiniteSolution(
      BlockProgram program, ConicVerdict found, double tolerance, String backend, Budget budget) {
    this.program = program;
    this.found = found;
    this.tolerance = tolerance;
    this.backend = backend;
    stopReason = found.status() == Status.LIMIT_REACHED ? budget.stopReason() : null;
    iterations = budget.iterations();
    seconds = budget.seconds();
  }

  /** What the checks on the problem's own data proved. */
  public Status status() {
    return found.status();
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return found.message();
  }

  /** Which limit ended the solve, if the status is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** The value of c'x. */
  public double objective() {
    return found.point().objective();
  }

  /** The value of tr(F0 Y). */
  public double dualObjective() {
    return found.point().dualObjective();
  }

  /** A copy of the point. */
  public double[] x() {
    return found.point().x().clone();
  }

  /** Computes S = x1 F1 + ... + xm Fm - F0. */
  public BlockMatrix slackMatrix() {
    double[][] slack = program.zeroMatrix();
    for (int b = 0; b < slack.length; b++) {
      program.blocks().get(b).combine(found.point().x(), -1, slack[b]);
    }
    return new BlockMatrix(program, slack);
  }

  /** Y, the multiplier of the matrix inequality. */
  public BlockMatrix dualMatrix() {
    return new BlockMatrix(program, found.point().dual());
  }

  /**
   * The relative residuals: primal for a negative eigenvalue of S; dual for one of Y, or an error
   * in tr(Fi Y) = ci; and gap for the larger of tr(S Y) and the difference of the objectives.
   */
  public Residuals residuals() {
    return found.point().residuals();
  }

  /** If the problem is infeasible, a semidefinite Y with tr(Fi Y) = 0 and tr(F0 Y) = 1. */
  public Optional<BlockMatrix> infeasibilityCertificate() {
    return Optional.ofNullable(found.conflict()).map(y -> new BlockMatrix(program, y));
  }

  /** If the problem is unbounded, a d with d1 F1 + ... + dm Fm semidefinite and c'd = -1. */
  public Optional<double[]> ray() {
    return Optional.ofNullable(status() == Status.UNBOUNDED ? found.ray() : null)
        .map(double[]::clone);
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
    return status() + ", objective " + objective() + (message().isEmpty() ? "" : ": " + message());
  }
}
