package io.qpivot.internal.verify;

import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A method's answer with the status that the {@link Verifier}, its only maker, gave it. */
public final class Verdict {
  private final Status status;
  private final String message;
  private final Evaluation evaluation;
  private final @Nullable InfeasibilityCertificate certificate;
  private final double @Nullable [] ray;
  private @Nullable GlobalBound bound;
  private @Nullable StopReason stopReason;

  Verdict(
      Status status,
      String message,
      Evaluation evaluation,
      @Nullable InfeasibilityCertificate certificate,
      double @Nullable [] ray) {
    this.status = status;
    this.message = message;
    this.evaluation = evaluation;
    this.certificate = certificate;
    this.ray = ray;
  }

  /** Returns a verdict that was stored, unless its status lacks the kind of proof that it needs. */
  public static Verdict restored(
      Status status,
      String message,
      Evaluation evaluation,
      @Nullable InfeasibilityCertificate certificate,
      double @Nullable [] ray,
      @Nullable GlobalBound bound) {
    if ((status == Status.INFEASIBLE && certificate == null && (bound == null || bound.hasPoint()))
        || (status == Status.UNBOUNDED && ray == null)
        || (status == Status.OPTIMAL && !(evaluation.residuals().largest() < 1))) {
      throw new IllegalArgumentException("the status " + status + " comes without its proof");
    }
    return new Verdict(status, message, evaluation, certificate, ray).withBound(bound);
  }

  public Status status() {
    return status;
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return message;
  }

  /** The point and what was measured at it. */
  public Evaluation evaluation() {
    return evaluation;
  }

  public Residuals residuals() {
    return evaluation.residuals();
  }

  public @Nullable InfeasibilityCertificate certificate() {
    return certificate;
  }

  public double @Nullable [] ray() {
    return status == Status.UNBOUNDED ? ray : null;
  }

  /** At a KKT point that is no local optimum, a feasible direction of negative curvature. */
  public double @Nullable [] escape() {
    return status == Status.INACCURATE ? ray : null;
  }

  /** What a global search proved, if there was one. */
  public @Nullable GlobalBound bound() {
    return bound;
  }

  /** Completes a verdict that was just made. */
  Verdict withBound(@Nullable GlobalBound proven) {
    bound = proven;
    return this;
  }

  /** Whether the status is a proven claim that leaves no better point to look for. */
  public boolean isGlobal() {
    return isConclusive() && status != Status.LOCAL_OPTIMUM;
  }

  /** Whether the status is a proven claim about the problem. */
  public boolean isConclusive() {
    return status != Status.INACCURATE && status != Status.LIMIT_REACHED;
  }

  /** Blames a limit, if one was met, for an inconclusive verdict. A proof stands, however late. */
  public Verdict stoppedBy(@Nullable StopReason reason) {
    if (reason == null || isConclusive()) {
      return this;
    }
    String lack = bound == null || bound.hasPoint() ? "" : " before any allowed point was found";
    Verdict stopped =
        new Verdict(Status.LIMIT_REACHED, reason.message().concat(lack), evaluation, null, null);
    stopped.stopReason = reason;
    return stopped.withBound(bound);
  }

  /** Which limit was reached, if that is the status. */
  public @Nullable StopReason stopReason() {
    return stopReason;
  }

  /** Withdraws any claim, and says why. */
  public Verdict doubtedBecause(String reason) {
    return new Verdict(Status.INACCURATE, reason, evaluation, null, null);
  }

  /**
   * Carries a verdict on a local model over to the problem that it models, which has only the first
   * rows, its own objective, and perhaps a wider gap.
   */
  Verdict restated(int rows, double objective, double gap, double tolerance) {
    Residuals known = residuals();
    double wider = Double.isNaN(gap) ? Double.POSITIVE_INFINITY : Math.max(known.gap(), gap);
    Evaluation own =
        new Evaluation(
            evaluation.x(),
            evaluation.support(),
            Arrays.copyOf(evaluation.rowValues(), rows),
            Arrays.copyOf(evaluation.rowDuals(), rows),
            evaluation.boundDuals(),
            () -> Arrays.copyOf(evaluation.activities(), evaluation.x().length + rows),
            evaluation.quadraticTerm(),
            objective,
            new Residuals(known.primal(), known.dual(), wider),
            evaluation.floor());
    Verdict verdict = new Verdict(status, message, own, certificate, ray);
    return status == Status.OPTIMAL && !(wider <= tolerance && Double.isFinite(objective))
        ? verdict.doubtedBecause("rounding errors kept the gap above the tolerance")
        : verdict;
  }

  /** Returns the other verdict if it proves more or has smaller residuals, else this one. */
  public Verdict orBetter(Verdict other) {
    if (isConclusive() != other.isConclusive()) {
      return isConclusive() ? this : other;
    }
    return other.evaluation.floor().largest() < evaluation.floor().largest() ? other : this;
  }
}
