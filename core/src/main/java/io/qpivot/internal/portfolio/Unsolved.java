package io.qpivot.internal.portfolio;

import io.qpivot.Solution;
import io.qpivot.internal.verify.mandate.MandateVerifier;
import io.qpivot.internal.verify.mandate.Ruling;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import org.jspecify.annotations.Nullable;

/** Ends the pursuit of a goal that has met a conflict, an arbitrage, a limit or a failure. */
@SuppressWarnings("serial")
final class Unsolved extends RuntimeException {
  private static final long serialVersionUID = 1;

  final Ruling ruling;

  /** A change of the weights that seems to gain without risk or limit. */
  final double @Nullable [] ray;

  private Unsolved(Ruling ruling, double @Nullable [] ray) {
    super(null, null, false, false);
    this.ruling = ruling;
    this.ray = ray;
  }

  Unsolved(Ruling ruling) {
    this(ruling, null);
  }

  static Unsolved because(String message, @Nullable StopReason stop) {
    return new Unsolved(Ruling.unfinished(message, stop));
  }

  static Unsolved along(double[] ray) {
    return new Unsolved(Ruling.unfinished(Outcome.ARBITRAGE, null), ray);
  }

  /** Restates what the general solver found instead of an optimum. */
  static Unsolved of(Formulation model, Solution solution) {
    if (solution.status() == Status.INFEASIBLE) {
      double[] none = new double[model.terms.constraints().size()];
      return new Unsolved(
          MandateVerifier.judgeConflict(
              model.terms,
              solution
                  .infeasibilityCertificate()
                  .map(InfeasibilityCertificate::rowDuals)
                  .orElse(none)));
    }
    return solution
        .ray()
        .map(ray -> along(model.segments.sums(ray)))
        .orElseGet(() -> because(solution.message(), solution.stopReason().orElse(null)));
  }
}
