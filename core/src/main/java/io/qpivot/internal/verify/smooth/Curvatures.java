package io.qpivot.internal.verify.smooth;

import static io.qpivot.internal.verify.smooth.Tolerances.FLAT_CURVATURE;

import io.qpivot.internal.calculus.Affine;
import io.qpivot.internal.calculus.Candidate;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Watch;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import io.qpivot.result.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The second-order conditions at a candidate. Positive curvature along the limits that have a
 * multiplier proves a minimum. Negative curvature in a direction that also respects the other
 * active limits disproves one.
 */
public final class Curvatures {
  /**
   * What the critical cone holds.
   *
   * @param isNonnegative whether it is shown to have no direction of negative curvature
   * @param flattest directions of the least curvature, the worst first
   */
  record Cone(boolean isNonnegative, List<double[]> flattest) {}

  private static final int FLATTEST = 3;
  private static final int HALVINGS = 40;

  /** Newton's method covers 1/(p - 1) of the way to the inflection of x^p. */
  private static final double LOOK_AHEAD = 32;

  private final Candidate candidate;
  private final double[] sizes;
  private final Point point;
  private final LagrangianHessian hessian;
  private final List<double[]> binding = new ArrayList<>();

  /** The inward normals of the active limits without a multiplier. */
  private final List<double[]> loose = new ArrayList<>();

  private final Watch watch;
  private final Tangent wide;
  private final Tangent narrow;

  private boolean curved;
  private boolean heldBack;

  /** Analyses a candidate that sits on these limits. */
  public Curvatures(FirstOrder measured, ActiveLimits active, Budget budget) {
    watch = new Watch(budget);
    candidate = measured.candidate();
    sizes = measured.slopeSizes();
    point = candidate.point();
    hessian = LagrangianHessian.of(point, candidate.y());
    sortNormals(active);
    wide = new Tangent(hessian, binding, watch);
    List<double[]> all = Stream.concat(binding.stream(), loose.stream()).toList();
    narrow = loose.isEmpty() ? wide : new Tangent(hessian, all, watch);
  }

  private void sortNormals(ActiveLimits active) {
    int n = point.x().length;

    for (int i = 0; i < point.rows().size(); i++) {
      if (active.rows().get(i) != Activity.BETWEEN) {
        curved |= !(point.program().rows().get(i).body() instanceof Affine);
        sort(point.rows().get(i).gradient(n), candidate.y()[i], active.rows().get(i));
      }
    }
    for (int j = 0; j < n; j++) {
      if (active.variables().get(j) != Activity.BETWEEN) {
        sort(Tangent.axis(n, j), candidate.z()[j], active.variables().get(j));
      }
    }
  }

  private void sort(double[] normal, double multiplier, Activity activity) {
    boolean binds = activity == Activity.FIXED;
    for (int j = 0; j < normal.length; j++) {
      binds |= Math.abs(multiplier * normal[j]) > Tolerances.WEAK_MULTIPLIER * sizes[j];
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
    if (!hessian.isExact() || !(wide.least() > FLAT_CURVATURE)) {
      return false;
    }
    double[] newtonStep = wide.newtonStep(point.reducedGradient(candidate.y()));
    Point ahead = point.moved(LOOK_AHEAD, newtonStep);
    if (!ahead.isFinite()) {
      return false;
    }
    LagrangianHessian there = LagrangianHessian.of(ahead, candidate.y());
    for (int j = 0; j < newtonStep.length; j++) {
      if (Math.abs(there.sizes()[j] - hessian.sizes()[j]) > hessian.sizes()[j] / 2) {
        return false;
      }
    }
    return new Tangent(there, binding, watch).least() >= wide.least() / 2;
  }

  /**
   * Null if a small slope also means a small error, and else a step downhill, which may be
   * infinite. Along a direction of curvature c a slope s leaves x off by s/c, and without curvature
   * only rounding excuses it.
   */
  double @Nullable [] stepLeft(double tolerance) {
    double[] slopes = point.reducedGradient(candidate.y());
    double accuracy = Math.sqrt(tolerance);
    double noise = Math.max(Tolerances.SLOPE_NOISE, Tolerances.FLAT_SLOPE * tolerance);
    for (int k = 0; k < narrow.values.length && narrow.values[k] < accuracy; k++) {
      double[] direction = narrow.direction(k);
      double slope = Vectors.dot(direction, slopes);
      double size = sizeAlong(direction, sizes);
      double curvature = Math.abs(narrow.values[k]);
      boolean curves = curvature > Tolerances.SLOPE_NOISE;
      if (Math.abs(slope)
          <= (curves ? Tolerances.LEAST_SLOPE : noise) * slopeSizeAlong(direction)) {
        continue;
      }
      double extent = narrow.extent(point.x(), direction);
      double length =
          curves
              ? -slope / curvature
              : distanceToTurn(direction, -Math.signum(slope) * LOOK_AHEAD * extent);
      boolean near =
          curves
              ? Math.abs(length) <= accuracy * size
              : Math.abs(length) <= accuracy * extent && Math.abs(slope) <= noise * size;
      if (!near) {
        return Arrays.stream(direction).map(entry -> length * entry).toArray();
      }
    }
    return null;
  }

  /**
   * Whether a written Lagrangian rises on one side of a flat direction and never on the other, as
   * exp(x + y) + (x - y)^2 does. No formula is constant on a half-line unless it is on the whole,
   * so it is still falling there, by less than rounding shows.
   */
  boolean levelsOffForever(double tolerance) {
    boolean written = point.program().isWritten();
    for (int k = 0; written && k < narrow.values.length && narrow.values[k] < FLAT_CURVATURE; k++) {
      double[] direction = narrow.direction(k);
      double reach = narrow.extent(point.x(), direction);
      for (double side : new double[] {reach, -reach}) {
        if (riseAt(-side, direction) > tolerance
            && riseAt(side, direction) <= Tolerances.SLOPE_NOISE
            && riseAt(LOOK_AHEAD * side, direction) <= Tolerances.SLOPE_NOISE) {
          return true;
        }
      }
    }
    return false;
  }

  /** The Lagrangian's outward slope after a step, as a share of its terms; NaN beyond a limit. */
  private double riseAt(double step, double[] direction) {
    double[] x = point.x().clone();
    Vectors.addScaled(x.length, step, direction, 0, x, 0);
    if (!Arrays.equals(x, point.program().clip(x))) {
      return Double.NaN;
    }
    Point there = Point.of(point.program(), x);
    FirstOrder measured = FirstOrder.at(there, candidate.y(), Tolerances.ACTIVE_DISTANCE);
    if (!(measured.candidate().residuals().primal() <= Tolerances.ACTIVE_DISTANCE)) {
      return Double.NaN;
    }
    return Math.signum(step)
        * Vectors.dot(direction, there.reducedGradient(candidate.y()))
        / sizeAlong(direction, measured.slopeSizes());
  }

  /**
   * Where rounding hides the curvature, bisection finds where the slope turns; infinite if it does
   * not nearby.
   */
  private double distanceToTurn(double[] direction, double furthest) {
    double near = 0;
    double far = furthest;
    if (far == 0 || keepsFalling(far, direction)) {
      return Double.POSITIVE_INFINITY;
    }
    for (int halving = 0; halving < HALVINGS; halving++) {
      watch.poll();
      double middle = (near + far) / 2;
      if (keepsFalling(middle, direction)) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return far;
  }

  private boolean keepsFalling(double step, double[] direction) {
    Point there = point.moved(step, direction);
    return there.isFinite()
        && step * Vectors.dot(direction, there.reducedGradient(candidate.y())) < 0;
  }

  /** Rounding x moves the slope along d by Hd, however stiff the other directions are. */
  private double slopeSizeAlong(double[] direction) {
    int n = direction.length;
    double size = sizeAlong(direction, point.gradientSizes(candidate.y()));
    for (int j = 0; j < n; j++) {
      size += Math.abs(point.x()[j] * Vectors.dot(n, hessian.entries(), j * n, direction, 0));
    }
    return size;
  }

  private static double sizeAlong(double[] direction, double[] sizes) {
    return Vectors.dot(Arrays.stream(direction).map(Math::abs).toArray(), sizes);
  }

  /** Whether a feasible direction has negative curvature. */
  private boolean disprovesMinimum() {
    if (!hessian.isExact() || (curved && !isRegular()) || !(wide.least() < -FLAT_CURVATURE)) {
      return false;
    }
    double[] direction = wide.direction(0);
    double[] rates = loose.stream().mapToDouble(a -> Vectors.dot(a, direction)).toArray();
    return narrow.least() < -FLAT_CURVATURE
        || Arrays.stream(rates).allMatch(rate -> rate >= 0)
        || Arrays.stream(rates).allMatch(rate -> rate <= 0);
  }

  /** Whether the curvature is negative in every direction, and no limit holds the point back. */
  public boolean provesMaximum() {
    return disprovesMinimum()
        && !heldBack
        && Arrays.stream(wide.values).allMatch(value -> value < -FLAT_CURVATURE);
  }

  /** Whether the objective falls in one feasible direction and rises in another. */
  public boolean provesSaddle() {
    return disprovesMinimum()
        && (heldBack || Arrays.stream(narrow.values).anyMatch(value -> value > FLAT_CURVATURE));
  }

  /**
   * Searches the critical cone, which keeps the binding limits and may leave the others inward, for
   * negative curvature. That is a quadratic program, with a ray if there is any.
   */
  Cone searchCone(Subproblems subproblems) {
    List<double[]> flattest = new ArrayList<>();
    IntStream.range(0, wide.values.length)
        .limit(FLATTEST)
        .forEach(k -> flattest.add(wide.direction(k)));
    boolean nonnegative = wide.least() >= -FLAT_CURVATURE;
    if (nonnegative || loose.isEmpty() || disprovesMinimum()) {
      return new Cone(nonnegative, flattest);
    }
    Subproblems.Outcome lowest = subproblems.decide(coneProblem());
    lowest.ray().ifPresent(ray -> flattest.add(0, wide.scaled(ray)));
    return new Cone(
        lowest.status() == Status.OPTIMAL || lowest.status() == Status.LOCAL_OPTIMUM, flattest);
  }

  /** Only an entry's own terms excuse it, so that no unit hides a negative curvature. */
  private Problem coneProblem() {
    int n = point.x().length;
    double[] matrix = wide.scaled(hessian);
    for (int k = 0; k < matrix.length; k++) {
      double doubt = FLAT_CURVATURE * hessian.terms()[k];
      matrix[k] = Math.abs(hessian.entries()[k]) <= doubt ? 0 : matrix[k];
      matrix[k] += k % (n + 1) == 0 ? doubt * wide.scale[k / n] * wide.scale[k / n] : 0;
    }
    double[][] normals =
        Stream.concat(binding.stream(), loose.stream()).map(wide::scaled).toArray(double[][]::new);
    double[] upper = new double[normals.length];
    Arrays.fill(upper, binding.size(), upper.length, Double.POSITIVE_INFINITY);
    return Problem.builder(n)
        .hessian(Hessian.of(Matrix.dense(n, n, matrix)))
        .rows(Matrix.dense(normals), new double[upper.length], upper)
        .build();
  }
}
