package io.qpivot.fit;

import io.qpivot.Solution;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Arrays;
import java.util.Optional;

/** The immutable result of a least-squares fit. Array getters return copies. */
public final class Fit {
  private final Solution solution;
  private final double[] residuals;

  Fit(Solution solution, double[] residuals) {
    this.solution = solution;
    this.residuals = residuals;
  }

  /** What is proven. Check it before using anything else. */
  public Status status() {
    return solution.status();
  }

  /** Which limit ended the fit, if the status is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return solution.stopReason();
  }

  /** The vector b. */
  public double[] coefficients() {
    return solution.x();
  }

  /** The vector y - Xb. */
  public double[] residuals() {
    return residuals.clone();
  }

  /** The length of the residuals themselves; the objective would lose half of its digits. */
  public double residualNorm() {
    return Arrays.stream(residuals).reduce(0, Math::hypot);
  }

  /** The fit as a solution, with its message, certificate, and the duals of |Xb - y|^2 / 2. */
  public Solution solution() {
    return solution;
  }
}
