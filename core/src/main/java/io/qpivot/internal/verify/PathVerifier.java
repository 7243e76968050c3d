package io.qpivot.internal.verify;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.PathEnd;
import io.qpivot.result.Status;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a path corner by corner. If the optima of two problems that differ in costs and limits are
 * each at every limit that the other prices, then every mix of them is optimal for the same mix of
 * the problems. So a segment is proven by its ends, and a final ray by its start and its rates.
 */
public final class PathVerifier {
  /** A verdict with the verifier that gave it. */
  private record Corner(Verifier verifier, Evaluation point) {}

  private @Nullable Corner last;
  private double lastParameter;

  /** The parameter of the last corner, or 0 before the first. */
  public double lastParameter() {
    return lastParameter;
  }

  /** Takes the verdict of a problem's verifier, and returns whether the path is proven up to it. */
  public boolean accept(double parameter, Verifier verifier, Verdict verdict) {
    Corner next = new Corner(verifier, verdict.evaluation());
    if (verdict.status() != Status.OPTIMAL
        || parameter < lastParameter
        || (last != null && !joins(last, next))) {
      return false;
    }
    last = next;
    lastParameter = parameter;
    return true;
  }

  private static boolean joins(Corner one, Corner other) {
    return pricesOnlyLimitsOf(one, other) && pricesOnlyLimitsOf(other, one);
  }

  /**
   * A dual whose limit the other corner has left is noise only if its own corner can do without.
   */
  private static boolean pricesOnlyLimitsOf(Corner priced, Corner other) {
    Evaluation point = priced.point;
    int[] left = other.verifier.slackLimits(point, other.point);
    if (left.length == 0) {
      return true;
    }
    double[] y = point.rowDuals().clone();
    double[] z = point.boundDuals().clone();
    Arrays.stream(left).forEach(i -> (i < z.length ? z : y)[i < z.length ? i : i - z.length] = 0);
    Verdict without = priced.verifier.judgePoint(point.x(), y, z);
    return without.status() == Status.OPTIMAL
        && other.verifier.slackLimits(without.evaluation(), other.point).length == 0;
  }

  /** The ending where the user wants no more corners. */
  public PathEnding endHere() {
    return last == null ? spoilt() : new PathEnding(PathEnd.UNKNOWN, null, null, null);
  }

  /**
   * Takes the verdict on the rates, for the problem whose costs and finite limits are the path's
   * rates.
   */
  public PathEnding endInRay(Verifier verifier, Verdict rates) {
    return rates.status() == Status.OPTIMAL
            && last != null
            && joins(last, new Corner(verifier, rates.evaluation()))
        ? new PathEnding(PathEnd.RAY, rates.evaluation(), null, null)
        : spoilt();
  }

  /**
   * Takes a parameter beyond the last corner, with the verifier of its problem and that one's
   * verdict.
   */
  public PathEnding endInConflict(double parameter, Verifier beyond, @Nullable Verdict verdict) {
    InfeasibilityCertificate proof = verdict == null ? null : verdict.certificate();
    return proof != null && beginsHere(parameter, beyond, data -> termsOf(proof, data, beyond.data))
        ? new PathEnding(PathEnd.INFEASIBLE, null, proof, null)
        : spoilt();
  }

  /** The priced limits, whose sum is the contradiction. Limits that cross have no multipliers. */
  private static DoubleStream termsOf(
      InfeasibilityCertificate proof, OriginalData data, OriginalData beyond) {
    double[] duals =
        DoubleStream.concat(Arrays.stream(proof.boundDuals()), Arrays.stream(proof.rowDuals()))
            .toArray();
    if (Vectors.maxAbs(duals) > 0) {
      return IntStream.range(0, duals.length)
          .filter(i -> duals[i] != 0)
          .mapToDouble(i -> duals[i] * (duals[i] > 0 ? data.lower(i) : data.upper(i)));
    }
    int nearest =
        IntStream.range(0, duals.length)
            .filter(i -> beyond.lower(i) > beyond.upper(i))
            .boxed()
            .min(
                Comparator.comparingDouble(
                    i -> (data.upper(i) - data.lower(i)) / (beyond.lower(i) - beyond.upper(i))))
            .orElseThrow();
    return DoubleStream.of(data.lower(nearest), -data.upper(nearest));
  }

  /** Like {@link #endInConflict}, with a direction that improves that problem. */
  public PathEnding endInDescent(double parameter, Verifier beyond, double[] direction) {
    double[] descent = last == null ? null : beyond.improvingRay(last.point.x(), direction);
    return descent != null
            && beginsHere(
                parameter,
                beyond,
                data ->
                    IntStream.range(0, descent.length)
                        .mapToDouble(j -> -data.sense * data.costs[j] * descent[j]))
        ? new PathEnding(PathEnd.UNBOUNDED, null, null, descent)
        : spoilt();
  }

  /**
   * Whether a sum that is positive beyond the last corner, and linear on the way, is zero at it.
   */
  private boolean beginsHere(
      double parameter, Verifier beyond, Function<OriginalData, DoubleStream> terms) {
    if (last == null) {
      return false;
    }
    double[] here = terms.apply(last.verifier.data).toArray();
    double shortfall = -Arrays.stream(here).sum();
    double rate = (terms.apply(beyond.data).sum() + shortfall) / (parameter - lastParameter);
    return Double.isFinite(shortfall)
        && shortfall
            <= beyond.tolerance()
                * (Arrays.stream(here).map(Math::abs).sum() + rate * lastParameter);
  }

  /** The ending that claims nothing beyond the last corner. */
  public PathEnding spoilt() {
    return PathEnding.spoilt(lastParameter);
  }
}
