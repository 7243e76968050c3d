package io.qpivot.smooth;

import io.qpivot.internal.nonlinear.geometric.GeometricProgram;
import io.qpivot.internal.nonlinear.optimality.ActiveLimits;
import io.qpivot.internal.nonlinear.optimality.Candidate;
import io.qpivot.internal.nonlinear.optimality.Finding;
import io.qpivot.internal.nonlinear.optimality.Gauge;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.result.Curvature;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The immutable result of a smooth solve. */
public final class SmoothSolution {
  /** What a method found, and what it knew of the problem. */
  record Result(
      Finding finding,
      Gauge gauge,
      SmoothMethod method,
      boolean convex,
      GeometricProgram.@Nullable Dual dual,
      @Nullable InfeasibilityCertificate certificate) {}

  private final Result result;
  private final SmoothPoint point;
  private final String backend;
  private final long iterations;
  private final double seconds;

  SmoothSolution(Result result, Workshop workshop) {
    this.result = result;
    Candidate candidate = result.finding.candidate();
    double share = Math.max(1e-7, workshop.tolerance());
    point = new SmoothPoint(candidate, ActiveLimits.of(candidate.point(), result.gauge, share));
    backend = workshop.kernels().name();
    iterations = workshop.budget().iterations();
    seconds = workshop.budget().seconds();
  }

  /** What is proven. Check it before using anything else. It is never UNBOUNDED. */
  public Status status() {
    return result.finding.status();
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return result.finding.message();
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
    return Optional.ofNullable(result.certificate);
  }

  /**
   * A geometric program's dual weights: first those of the objective's terms, which are their
   * shares of it, and then those of each row's. The list is empty after any other method.
   */
  public List<double[]> dualWeights() {
    return result.dual == null
        ? List.of()
        : result.dual.weights().stream().map(double[]::clone).toList();
  }

  /** The bound on a geometric program's optimum that those weights give. */
  public OptionalDouble dualBound() {
    return result.dual == null || status() != Status.OPTIMAL
        ? OptionalDouble.empty()
        : OptionalDouble.of(result.dual.bound());
  }

  /** CONVEX if the problem is proven convex, if only in logarithms, and else NONCONVEX. */
  public Curvature curvature() {
    return result.convex ? Curvature.CONVEX : Curvature.NONCONVEX;
  }

  /** The method that gave the answer; never AUTO. */
  public SmoothMethod method() {
    return result.method;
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
