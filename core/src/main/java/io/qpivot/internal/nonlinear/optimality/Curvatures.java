package io.qpivot.internal.nonlinear.optimality;

import static io.qpivot.internal.nonlinear.optimality.Tolerances.FLAT_CURVATURE;

import io.qpivot.Solution;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.calculus.Affine;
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
  public record Cone(boolean isNonnegative, List<double[]> flattest) {}

  private static final int FLATTEST = 3;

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

  private boolean curved;
  private boolean heldBack;

  /** Analyses a candidate that sits on these limits. */
  public Curvatures(Candidate candidate, ActiveLimits active) {
    this.candidate = candidate;
    point = candidate.point();
    hessian = LagrangianHessian.of(point, candidate.y());
    sortNormals(active);
    wide = new Tangent(hessian, binding, point);
    List<double[]> all = Stream.concat(binding.stream(), loose.stream()).toList();
    narrow = loose.isEmpty() ? wide : new Tangent(hessian, all, point);
  }

  private void sortNormals(ActiveLimits active) {
    int n = point.x().length;
    double[] sizes = point.gradientSizes(candidate.y());
    Arrays.setAll(sizes, j -> sizes[j] + hessian.sizes()[j] * Math.abs(point.x()[j]));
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
    return new Tangent(there, binding, ahead).least() > wide.least() / 2;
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
  public Cone searchCone(Gauge gauge, Workshop workshop) {
    List<double[]> flattest = new ArrayList<>();
    IntStream.range(0, wide.values.length)
        .limit(FLATTEST)
        .forEach(k -> flattest.add(wide.direction(k)));
    double negligible = gauge.noise(candidate, FLAT_CURVATURE / 4);
    boolean nonnegative =
        IntStream.range(0, wide.values.length).noneMatch(k -> bendsDown(k, negligible));
    if (nonnegative || loose.isEmpty()) {
      return new Cone(nonnegative, flattest);
    }
    Solution lowest = workshop.solver().solve(coneProblem());
    lowest.ray().ifPresent(ray -> flattest.add(0, ray));
    return new Cone(
        lowest.status() == Status.OPTIMAL || lowest.status() == Status.LOCAL_OPTIMUM, flattest);
  }

  /** Beside a curved valley of minima, a trace of negative curvature is the point's own error. */
  private boolean bendsDown(int k, double negligible) {
    return wide.values[k] < -FLAT_CURVATURE
        && -wide.values[k] > negligible * Math.pow(point.lengthOf(wide.direction(k)), 2);
  }

  private Problem coneProblem() {
    int n = point.x().length;
    double[] matrix = hessian.entries().clone();
    for (int j = 0; j < n; j++) {
      matrix[j * (n + 1)] += FLAT_CURVATURE * hessian.sizes()[j];
    }
    double[][] normals = Stream.concat(binding.stream(), loose.stream()).toArray(double[][]::new);
    double[] upper = new double[normals.length];
    Arrays.fill(upper, binding.size(), upper.length, Double.POSITIVE_INFINITY);
    return Problem.builder(n)
        .hessian(Hessian.of(Matrix.dense(n, n, matrix)))
        .rows(Matrix.dense(normals), new double[upper.length], upper)
        .build();
  }
}
