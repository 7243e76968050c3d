package io.qpivot;

import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.PathEnding;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The immutable optimum of a problem as a function of a parameter that rises from 0. It is linear
 * between neighbouring breakpoints. Two share a parameter where the optimum jumps, and both are
 * optimal there. The first is the limit as the parameter falls to 0, which singles out one optimum
 * of the starting problem. Every breakpoint, segment and ray has passed the verifier.
 */
public final class SolutionPath {
  static {
    Access.lend(SolutionPath.class, PathEnding.class, path -> path.ending);
  }

  private final Solution start;
  private final List<PathPoint> breakpoints;
  private final PathEnding ending;
  private final long iterations;
  private final double seconds;

  SolutionPath(Solution start, List<PathPoint> breakpoints, PathEnding ending, Budget spent) {
    this.start = start;
    this.breakpoints = List.copyOf(breakpoints);
    this.ending = ending;
    iterations = spent.iterations();
    seconds = spent.seconds();
  }

  /**
   * OPTIMAL if the path reaches its end or the place where it was told to stop. INFEASIBLE and
   * UNBOUNDED speak of the parameter 0; see {@link #start}. With any other, the path is cut short.
   */
  public Status status() {
    return ending.status();
  }

  /** Why the status is not optimal, in words for a user; empty if it is. */
  public String message() {
    return ending.message();
  }

  /** Which limit cut the path short, if the status is LIMIT_REACHED. */
  public Optional<StopReason> stopReason() {
    return Optional.ofNullable(ending.stopReason());
  }

  /** The solve at the parameter 0, with its certificate if there is no path. */
  public Solution start() {
    return start;
  }

  /** The breakpoints, by rising parameter. */
  public List<PathPoint> breakpoints() {
    return breakpoints;
  }

  /** What lies beyond the last breakpoint. */
  public PathEnd end() {
    return ending.end();
  }

  /**
   * If the path ends in a RAY, the change of x per unit of the parameter beyond the last
   * breakpoint. If it ends UNBOUNDED, the direction that improves the objective there.
   */
  public Optional<double[]> ray() {
    Evaluation rates = ending.rates();
    return Optional.ofNullable(rates != null ? rates.x() : ending.descent()).map(double[]::clone);
  }

  /** If the path ends INFEASIBLE, the proof for the parameters beyond. */
  public Optional<InfeasibilityCertificate> infeasibilityCertificate() {
    return Optional.ofNullable(ending.conflict());
  }

  /**
   * Returns the optimum at any parameter that the path covers.
   *
   * @throws IllegalArgumentException if it does not cover this one
   */
  public PathPoint at(double parameter) {
    if (breakpoints.isEmpty() || !(parameter >= 0 && Double.isFinite(parameter))) {
      throw uncovered(parameter);
    }
    int low = 0;
    for (int high = breakpoints.size(); high - low > 1; ) {
      int middle = (low + high) >>> 1;
      if (breakpoints.get(middle).parameter() <= parameter) {
        low = middle;
      } else {
        high = middle;
      }
    }
    PathPoint from = breakpoints.get(low);
    double step = parameter - from.parameter();
    if (step == 0) {
      return from;
    }
    if (low + 1 < breakpoints.size()) {
      PathPoint to = breakpoints.get(low + 1);
      double share = step / (to.parameter() - from.parameter());
      return new PathPoint(
          from, parameter, share, minus(to.x(), from.x()), minus(to.rowDuals(), from.rowDuals()));
    }
    Evaluation rates = ending.rates();
    if (rates == null) {
      throw uncovered(parameter);
    }
    return new PathPoint(from, parameter, step, rates.x(), rates.rowDuals());
  }

  private IllegalArgumentException uncovered(double parameter) {
    double last = breakpoints.isEmpty() ? 0 : breakpoints.get(breakpoints.size() - 1).parameter();
    String range =
        breakpoints.isEmpty()
            ? "is empty"
            : end() == PathEnd.RAY ? "runs from 0 on" : "runs from 0 to " + last;
    return new IllegalArgumentException(
        "there is no solution at the parameter " + parameter + ": the path " + range);
  }

  private static double[] minus(double[] to, double[] from) {
    Arrays.setAll(to, i -> to[i] - from[i]);
    return to;
  }

  /** The iterations, those of the start included. */
  public long iterations() {
    return iterations;
  }

  /** The time of the whole trace, the start included. */
  public double seconds() {
    return seconds;
  }
}
