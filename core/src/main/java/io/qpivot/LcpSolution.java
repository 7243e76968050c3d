package io.qpivot;

import io.qpivot.internal.convex.textbook.LcpMethod;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.LcpVerifier;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.StopReason;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The immutable result of solving an {@link Lcp}. Array getters return copies. */
public final class LcpSolution {
  /** What is known. The first two are checked on M and q. */
  public enum Outcome {
    /** The residual is within the tolerance. */
    SOLVED,
    /** No z &ge; 0 has Mz + q &ge; 0. The ray y proves it: y &ge; 0, M'y &le; 0 and q'y &lt; 0. */
    INFEASIBLE,
    /**
     * The path ended in a ray that proves nothing, and a solution may exist. Rounding aside, that
     * cannot happen when M is positive semidefinite.
     */
    RAY,
    /** The path ended, or was given up, with a residual above the tolerance. */
    INACCURATE,
    /** The time or iteration limit, or a cancellation, ended the solve. */
    LIMIT_REACHED
  }

  private final Outcome outcome;
  private final double[] z;
  private final double[] w;
  private final double @Nullable [] ray;
  private final double residual;
  private final long pivots;
  private final @Nullable StopReason stopReason;

  LcpSolution(LcpVerifier verifier, LcpMethod.Ending ending, Budget budget) {
    Verdict verdict = ending.verdict();
    z = verifier.point(verdict);
    w = verifier.slacks(verdict);
    residual = verifier.residual(verdict);
    pivots = ending.pivots();
    InfeasibilityCertificate proof = verdict.certificate();
    ray = proof != null ? proof.rowDuals() : ending.ray();
    outcome =
        switch (verdict.status()) {
          case OPTIMAL -> Outcome.SOLVED;
          case INFEASIBLE -> Outcome.INFEASIBLE;
          default ->
              ray != null
                  ? Outcome.RAY
                  : budget.stopReason() == null ? Outcome.INACCURATE : Outcome.LIMIT_REACHED;
        };
    stopReason = outcome == Outcome.LIMIT_REACHED ? budget.stopReason() : null;
  }

  /** What is known. Check it before using anything else. */
  public Outcome outcome() {
    return outcome;
  }

  /** Which limit ended the solve, if the outcome is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** The solution, or else the last point of the path. It has no negative entry. */
  public double[] z() {
    return z.clone();
  }

  /** The vector Mz + q. */
  public double[] w() {
    return w.clone();
  }

  /** The largest w that is negative, or not zero beside a positive z, relative to its terms. */
  public double residual() {
    return residual;
  }

  /** The direction of z along the final ray, if the outcome is INFEASIBLE or RAY. */
  public Optional<double[]> ray() {
    return ray == null ? Optional.empty() : Optional.of(ray.clone());
  }

  /** The number of pivots, with that of the artificial variable. */
  public long pivots() {
    return pivots;
  }

  @Override
  public String toString() {
    return outcome + " after " + pivots + " pivots, residual " + residual;
  }
}
