package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A point with the status that the {@link SmoothVerifier}, the only maker of a claim, gave it. */
public final class SmoothVerdict {
  private final Candidate candidate;
  private final Status status;
  private final String message;
  private final List<double[]> suspects;
  private final @Nullable InfeasibilityCertificate certificate;
  private double @Nullable [] stepLeft;

  SmoothVerdict(
      Candidate candidate,
      Status status,
      String message,
      List<double[]> suspects,
      @Nullable InfeasibilityCertificate certificate) {
    this.candidate = candidate;
    this.status = status;
    this.message = message;
    this.suspects = suspects;
    this.certificate = certificate;
  }

  static SmoothVerdict doubt(Candidate candidate, Reason reason, List<double[]> suspects) {
    Status status = reason == Reason.STOPPED ? Status.LIMIT_REACHED : Status.INACCURATE;
    return new SmoothVerdict(candidate, status, reason.message, suspects, null);
  }

  static SmoothVerdict shortBy(Candidate candidate, double[] step) {
    SmoothVerdict verdict = doubt(candidate, Reason.SLOPE_LEFT, List.of());
    verdict.stepLeft = step;
    return verdict;
  }

  /** The step along a nearly flat direction, where a slope remains; it need not be finite. */
  public double @Nullable [] stepLeft() {
    return stepLeft;
  }

  /** The point, with the multipliers that count and its residuals. */
  public Candidate candidate() {
    return candidate;
  }

  public Status status() {
    return status;
  }

  /**
   * Why the status is not optimal, in words for a user; empty if it is, or if a limit was reached.
   */
  public String message() {
    return message;
  }

  /** Directions in which second derivatives do not rule out a better point, the worst first. */
  public List<double[]> suspects() {
    return suspects;
  }

  public @Nullable InfeasibilityCertificate certificate() {
    return certificate;
  }

  /** Whether the status is a claim about the problem. */
  public boolean isConclusive() {
    return status != Status.INACCURATE && status != Status.LIMIT_REACHED;
  }

  /** Withdraws any claim, and says why. */
  public SmoothVerdict doubtedBecause(Reason reason) {
    return doubt(candidate, reason, List.of());
  }
}
