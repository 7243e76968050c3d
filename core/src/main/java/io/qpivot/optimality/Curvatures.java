package io.qpivot.optimality;

import io.qpivot.calculus.Affine;
import io.qpivot.kernel.Vectors;
import io.qpivot.result.Activity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The second-order conditions at a candidate. Positive curvature along the limits that have a
 * multiplier proves a minimum. Negative curvature in a direction that also respects the other
 * active limits disproves one.
 */
public final class Curvatures {
  private static final double FLAT = 1e-7;
  private static final double WEAK = 1e-7;

  /** Newton's method covers 1/(p - 1) of the way to the inflection of x^p. */
  private static final double LOOK_AHEAD = 32;

  private final Candidate candidate;
  private final Point point;
  private final LagrangianHessian hessian;
  private final List<double[]> binding = new ArrayList<>();

  /** The inward normals of the active limits without a multiplier. */
  private final List<double[]> loose = new ArrayList<>();

  private final Tangent wide;
  private final Tangent narrow;
  private final double[] newtonStep;
  private boolean curved;
  private boolean heldBack;

  /** Analyses a candidate that sits on these limits. */
  public Curvatures(Candidate candidate, ActiveLimits active) {
    this.candidate = candidate;
    point = candidate.point();
    hessian = new LagrangianHessian(point, candidate.y());
    sortNormals(active);
    wide = new Tangent(hessian, binding, point);
    List<double[]> all = Stream.concat(binding.stream(), loose.stream()).toList();
    narrow = loose.isEmpty() ? wide : new Tangent(hessian, all, point);
    newtonStep = wide.newtonStep(point.reducedGradient(candidate.y()), FLAT);
  }

  private void sortNormals(ActiveLimits active) {
    int n = point.x().length;
    double[] sizes = point.gradientSizes(candidate.y());
    Arrays.setAll(sizes, j -> sizes[j] + hessian.size(j) * Math.abs(point.x()[j]));
    for (int i = 0; i < point.rows().size(); i++) {
      if (active.rows().get(i) != Activity.BETWEEN) {
        curved |= !(point.program().rows().get(i).body() instanceof Affine);
        sort(point.rows().get(i).gradient(n), candidate.y()[i], active.rows().get(i), sizes);
      }
    }
    for (int j = 0; j < n; j++) {
      if (active.variables().get(j) != Activity.BETWEEN) {
        double[] axis = new double[n];
        axis[j] = 1;
        sort(axis, candidate.z()[j], active.variables().get(j), sizes);
      }
    }
  }

  private void sort(double[] normal, double multiplier, Activity activity, double[] sizes) {
    boolean binds = activity == Activity.FIXED;
    for (int j = 0; j < normal.length; j++) {
      binds |= Math.abs(multiplier * normal[j]) > WEAK * sizes[j];
      normal[j] *= activity == Activity.UPPER ? -1 : 1;
    }
    heldBack |= binds && activity != Activity.FIXED;
    (binds ? binding : loose).add(normal);
  }

  /** Whether the gradients of the active limits are linearly independent. */
  public boolean isRegular() {
    return narrow.independent;
  }

  /** Whether the curvature is positive here, and stays so past the exact stationary point. */
  public boolean provesMinimum() {
    if (!hessian.isExact() || !(wide.least() > FLAT)) {
      return false;
    }
    Point ahead = point.moved(LOOK_AHEAD, newtonStep);
    if (!ahead.isFinite()) {
      return false;
    }
    LagrangianHessian there = new LagrangianHessian(ahead, candidate.y());
    for (int j = 0; j < newtonStep.length; j++) {
      if (Math.abs(there.size(j) - hessian.size(j)) > hessian.size(j) / 2) {
        return false;
      }
    }
    return new Tangent(there, binding, ahead).least() > wide.least() / 2;
  }

  /** Whether a feasible direction has negative curvature. */
  public boolean disprovesMinimum() {
    if (!hessian.isExact() || (curved && !isRegular()) || !(wide.least() < -FLAT)) {
      return false;
    }
    double[] direction = wide.direction(0);
    double[] rates =
        loose.stream().mapToDouble(a -> Vectors.dot(a.length, a, 0, direction, 0)).toArray();
    return narrow.least() < -FLAT
        || Arrays.stream(rates).allMatch(rate -> rate >= 0)
        || Arrays.stream(rates).allMatch(rate -> rate <= 0);
  }

  /** Whether the curvature is negative in every direction, and no limit holds the point back. */
  public boolean provesMaximum() {
    return disprovesMinimum() && !heldBack && wide.greatest() < -FLAT;
  }

  /** Whether the objective falls in one feasible direction and rises in another. */
  public boolean provesSaddle() {
    return disprovesMinimum() && (heldBack || narrow.greatest() > FLAT);
  }

  /**
   * Whether the slope is small only because the objective levels off, as exp(-x) does: Newton's
   * step is long, no bound lies ahead, and a few steps further on it is no shorter.
   */
  public boolean recedes() {
    int n = newtonStep.length;
    double[] open = new double[n];
    Arrays.setAll(
        open,
        j -> Double.isInfinite(point.program().boundOf(j, -newtonStep[j])) ? newtonStep[j] : 0);
    if (point.lengthOf(open) < 1e-4) {
      return false;
    }
    Point ahead = point.moved(4, newtonStep);
    if (!ahead.isFinite()) {
      return false;
    }
    double[] next =
        new Tangent(new LagrangianHessian(ahead, candidate.y()), binding, ahead)
            .newtonStep(ahead.reducedGradient(candidate.y()), FLAT);
    return IntStream.range(0, n)
        .anyMatch(j -> Math.abs(open[j]) >= 1e-4 * point.unit(j) && next[j] / open[j] > 0.95);
  }

  /** Directions of the least curvature, the worst first. */
  public List<double[]> flattest(int most) {
    return IntStream.range(0, Math.min(most, wide.values.length))
        .mapToObj(wide::direction)
        .toList();
  }
}
