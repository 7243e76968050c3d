package io.qpivot.verify;

import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import org.jspecify.annotations.Nullable;

/** A method's answer with the status that the {@link Verifier}, its only maker, gave it. */
public final class Verdict {
  private final Status status;
  private final String message;
  private final Evaluation evaluation;
  private final @Nullable InfeasibilityCertificate certificate;
  private final double @Nullable [] ray;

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
    return ray;
  }

  /** Whether the status is a proven claim about the problem. */
  public boolean isConclusive() {
    return status != Status.INACCURATE && status != Status.LIMIT_REACHED;
  }

  /** Blames a limit for an inconclusive verdict. A proof stands, however late it came. */
  public Verdict stoppedBecause(String reason) {
    return isConclusive()
        ? this
        : new Verdict(Status.LIMIT_REACHED, reason, evaluation, null, null);
  }

  /** Returns the other verdict if it proves more or has smaller residuals, else this one. */
  public Verdict orBetter(Verdict other) {
    if (isConclusive() != other.isConclusive()) {
      return isConclusive() ? this : other;
    }
    return other.residuals().largest() < residuals().largest() ? other : this;
  }
}
