package io.qpivot;

import io.qpivot.internal.convex.frankwolfe.Mixture;
import io.qpivot.internal.convex.frankwolfe.OracleSolver;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.OracleVerifier;
import io.qpivot.model.Problem;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Minimises x'Px/2 + q'x when P is only an operator, or the feasible set only an oracle. The set
 * must be convex and bounded. An instance owns its workspace and belongs to one thread at a time.
 * For a {@link Problem}, use a {@link Solver} with {@link Method#FRANK_WOLFE}, which is exact.
 */
public final class FrankWolfe {
  /** A symmetric matrix P. */
  @FunctionalInterface
  public interface Operator {
    /** Writes Px into {@code product}, which holds zeros. Most x are as sparse as two vertices. */
    void multiply(double[] x, double[] product);
  }

  /** A bounded convex set. */
  @FunctionalInterface
  public interface Oracle {
    /** Writes a point of the set with the least cost into {@code point}, which holds zeros. */
    void minimize(double[] costs, double[] point);

    /**
     * The oracle of a problem's rows and bounds; its objective is ignored. It belongs to one thread
     * at a time, and throws a {@link SolverException} if the set proves empty or unbounded.
     */
    static Oracle of(Problem limits) {
      return new OracleOfLimits(limits);
    }
  }

  /** The immutable result of a minimisation. */
  public static final class Result {
    private final OracleVerifier.Answer answer;
    private final long iterations;

    private final @Nullable StopReason stopReason;

    private Result(OracleVerifier.Answer answer, Budget budget) {
      this.answer = answer;
      iterations = budget.iterations();
      stopReason = answer.status == Status.LIMIT_REACHED ? budget.stopReason() : null;
    }

    /** OPTIMAL, INACCURATE or LIMIT_REACHED. */
    public Status status() {
      return answer.status;
    }

    /** Why the status is not optimal, in words for a user; empty if it is. */
    public String message() {
      return answer.message;
    }

    /** Which limit ended the solve, if the status is LIMIT_REACHED. */
    public Optional<StopReason> stopReason() {
      return Optional.ofNullable(stopReason);
    }

    /** A copy of the point, which is a convex combination of the oracle's answers. */
    public double[] x() {
      return answer.x.clone();
    }

    /** The objective at {@link #x}. */
    public double objective() {
      return answer.objective;
    }

    /** The most that the tangent at x falls on the set; no convex objective falls further. */
    public double gap() {
      return answer.gap;
    }

    /** The number of steps. */
    public long iterations() {
      return iterations;
    }

    @Override
    public String toString() {
      String reason = message().isEmpty() ? "" : ": " + message();
      return status() + ", objective " + objective() + ", gap " + gap() + reason;
    }
  }

  private final Settings settings;
  private final Mixture mixture = new Mixture();

  /** Uses the settings' tolerances, limits and listeners, and not their method or back end. */
  public FrankWolfe(Settings settings) {
    this.settings = Objects.requireNonNull(settings, "settings");
  }

  /**
   * Minimises an objective that the caller declares convex. The result is optimal when its gap is
   * within the tolerance, as a share of the objective's terms; that proof is as good as the
   * declaration and the oracle.
   *
   * @throws IllegalArgumentException if a cost, a product or a point is not finite
   */
  public Result minimizeConvex(Operator hessian, double[] costs, Oracle oracle) {
    return run(hessian, costs, oracle, true);
  }

  /**
   * Descends on any objective until the gap is within the tolerance. That proves no minimum, so the
   * status is never optimal.
   *
   * @throws IllegalArgumentException if a cost, a product or a point is not finite
   */
  public Result findStationaryPoint(Operator hessian, double[] costs, Oracle oracle) {
    return run(hessian, costs, oracle, false);
  }

  private Result run(Operator hessian, double[] costs, Oracle oracle, boolean convex) {
    for (int j = 0; j < costs.length; j++) {
      if (!Double.isFinite(costs[j])) {
        throw new IllegalArgumentException("cost " + j + " must be finite, but is " + costs[j]);
      }
    }
    Budget budget = settings.startBudget();
    OracleVerifier.Answer answer =
        new OracleSolver(hessian::multiply, costs.clone(), oracle::minimize, mixture)
            .solve(
                oracle instanceof OracleOfLimits limits
                    ? limits::minimizeWithProof
                    : oracle::minimize,
                convex,
                settings.tolerance(),
                settings.convexityTolerance(),
                budget);
    return new Result(answer, budget);
  }
}
