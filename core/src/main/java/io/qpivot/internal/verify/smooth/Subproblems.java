package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.support.Budget;
import io.qpivot.model.Problem;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.Optional;

/** Decides the linear and quadratic programs that a check poses, with their own verifier. */
public interface Subproblems {
  /** A verified status, with its proof if it has one. */
  record Outcome(
      Status status, Optional<InfeasibilityCertificate> certificate, Optional<double[]> ray) {}

  Outcome decide(Problem problem);

  /** What they spend, and the check itself. */
  Budget budget();
}
