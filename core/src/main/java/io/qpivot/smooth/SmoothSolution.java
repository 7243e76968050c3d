package io.qpivot.smooth;

import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.nonlinear.Methods;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.verify.smooth.ActiveLimits;
import io.qpivot.result.Curvature;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The immutable result of a smooth solve. */
public final class SmoothSolution {
  private final Methods.Answer answer;
  private final SmoothMethod method;
  private final @Nullable StopReason stopReason;
  private final SmoothPoint point;
  private final String backend;
  private final long iterations;
  private final double seconds;

  SmoothSolution(Program program, Methods.Answer answer, SmoothMethod method, Workshop workshop) {
    this.answer = answer;
    this.method = method;
    stopReason = status() == Status.LIMIT_REACHED ? workshop.budget().stopReason() : null;
    Candidate candidate = answer.verdict().candidate().restrictedTo(program);
    point = new SmoothPoint(candidate, ActiveLimits.of(candidate.point(), workshop.tolerance()));
    backend = workshop.kernels().name();
    iterations = workshop.budget().iterations();
    seconds = workshop.budget().seconds();
  }

  /** What is proven. Check it before using anything else. It is never UNBOUNDED. */
  public Status status() {
    return answer.verdict().status();
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return stopReason == null ? answer.verdict().message() : stopReason.message();
  }

  /** Which limit ended the solve, if the status is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(stopReason);
  }

  /** The optimum, or else the last point, with its multipliers and residuals. */
  public SmoothPoint point() {
    return point;
  }

  /** The objective of that point. */
  public double objective() {
    return point.objective();
  }

  /** A copy of that point's variables. */
  public double[] x() {
    return point.x();
  }

  /** The residuals of that point. */
  public Residuals residuals() {
    return point.residuals();
  }

  /** The proof of an infeasible status, which involves only the linear rows and the bounds. */
  public Optional<InfeasibilityCertificate> infeasibilityCertificate() {
    return Optional.ofNullable(answer.verdict().certificate());
  }

  /**
   * A geometric program's dual weights: first those of the objective's terms, which are their
   * shares of it, and then those of each row's. The list is empty after any other method.
   */
  public List<double[]> dualWeights() {
    return answer.dual() == null
        ? List.of()
        : answer.dual().weights().stream().map(double[]::clone).toList();
  }

  /** The bound on a geometric program's optimum that those weights give. */
  public OptionalDouble dualBound() {
    return answer.dual() == null || !answer.verdict().isConclusive()
        ? OptionalDouble.empty()
        : OptionalDouble.of(answer.dual().bound());
  }

  /** CONVEX if the problem is proven convex, if only in logarithms, and else NONCONVEX. */
  public Curvature curvature() {
    return answer.convex() ? Curvature.CONVEX : Curvature.NONCONVEX;
  }

  /** The method that gave the answer; never AUTO. */
  public SmoothMethod method() {
    return method;
  }

  /** The name of the back end that did the cubic work. */
  public String backend() {
    return backend;
  }

  /** The number of steps, with those of restarts and without those of subproblems. */
  public long iterations() {
    return iterations;
  }

  /** The time of the whole solve. */
  public double seconds() {
    return seconds;
  }

  @Override
  public String toString() {
    return status()
        + ", objective "
        + point.objective()
        + (message().isEmpty() ? "" : ": " + message());
  }
}
