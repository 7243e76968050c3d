package io.qpivot.internal.nonlinear.sqp;

import io.qpivot.internal.calculus.Jet;
import io.qpivot.internal.calculus.Point;
import io.qpivot.internal.calculus.Program;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.nonlinear.optimality.Workshop;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.verify.smooth.LagrangianHessian;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;

/**
 * Makes the Lagrangian's Hessian positive definite. It first adds squares of the active limits'
 * linearisations, which changes no step that keeps them active, so convergence stays quadratic.
 * Only if that fails does it add to the diagonal.
 */
public final class Convexifier {

  private static final double[] STIFFNESSES = {0, 1, 1e2, 1e4};

  private final Point point;
  private final DenseKernels kernels;
  private final int n;
  private final double[] hessian;
  private final double[] sizes;
  private final double[] squares;
  private final double[] pulls;

  /** Prepares for a point with estimates of its multipliers; their signs mark the active limits. */
  public Convexifier(Point point, double[] y, double[] z, Workshop workshop) {
    workshop.budget().poll();
    this.point = point;
    kernels = workshop.kernels();
    n = z.length;
    LagrangianHessian lagrangian = LagrangianHessian.of(point, y);
    hessian = lagrangian.entries();
    sizes = point.gradientSizes(y);
    Arrays.setAll(sizes, j -> Math.max(lagrangian.sizes()[j], sizes[j] / point.unit(j)));
    raiseSmallSizes(tiedVariables(y));
    squares = Heap.doubles(hessian.length);
    pulls = new double[n];
    for (int i = 0; i < y.length; i++) {
      Program.Row row = point.program().rows().get(i);
      Jet jet = point.rows().get(i);
      if (y[i] != 0 || row.lower() == row.upper()) {
        addSquare(jet.support(), jet.slopes(), row.limitOf(y[i]) - jet.value());
      }
    }
    for (int j = 0; j < n; j++) {
      if (z[j] != 0) {
        addSquare(new int[] {j}, new double[] {1}, point.program().boundOf(j, z[j]) - point.x()[j]);
      }
    }
  }

  /** Those of the rows that have a multiplier, or are not met with room to spare. */
  private boolean[] tiedVariables(double[] y) {
    boolean[] tied = new boolean[n];
    for (int i = 0; i < y.length; i++) {
      Jet jet = point.rows().get(i);
      if (y[i] != 0 || !point.isFarInside(i)) {
        Arrays.stream(jet.support()).forEach(j -> tied[j] = true);
      }
    }
    return tied;
  }

  /** Where rows tie variables together, their sizes, each in its unit, must not lie far apart. */
  private void raiseSmallSizes(boolean[] tied) {
    double largest = 0;
    for (int j = 0; j < n; j++) {
      largest = Math.max(largest, sizes[j] * point.unit(j) * point.unit(j));
    }
    for (int j = 0; j < n; j++) {
      double full = (largest > 0 ? largest : 1) / point.unit(j) / point.unit(j);
      double least = tied[j] ? Tolerances.LEAST_CURVATURE_SIZE * full : Tolerances.LEAST_DIVISOR;
      sizes[j] = sizes[j] > 0 ? Math.max(least, sizes[j]) : full;
    }
  }

  /** Adds to the Hessian's diagonal, and returns this. */
  public Convexifier plusDiagonal(double[] diagonal) {
    for (int j = 0; j < n; j++) {
      hessian[j * (n + 1)] += diagonal[j];
      sizes[j] = Math.max(sizes[j], diagonal[j]);
    }
    return this;
  }

  /** Adds (a'd - distance)^2 / 2, normalised. */
  private void addSquare(int[] support, double[] a, double distance) {
    double norm = 0;
    for (int p = 0; p < a.length; p++) {
      norm += a[p] * a[p] / sizes[support[p]];
    }
    boolean usable = norm > Tolerances.LEAST_DIVISOR && Double.isFinite(distance + norm);
    for (int p = 0; p < a.length && usable; p++) {
      pulls[support[p]] -= a[p] * distance / norm;
      for (int q = 0; q < a.length; q++) {
        squares[support[p] * n + support[q]] += a[p] * a[q] / norm;
      }
    }
  }

  /**
   * Returns the model.
   *
   * @param damping the least share of each variable's curvature to add to the diagonal
   * @param mayStiffen whether the step will meet the linearised limits
   */
  public Quadratic model(double damping, boolean mayStiffen) {
    for (int k = 0; k < (mayStiffen ? STIFFNESSES.length : 1); k++) {
      if (isDefinite(STIFFNESSES[k], damping)) {
        return build(STIFFNESSES[k], damping);
      }
    }
    double stiffness = mayStiffen ? STIFFNESSES[2] : 0;
    double shift = Math.max(Tolerances.LEAST_SHIFT, damping);
    while (shift < 1e12 && !isDefinite(stiffness, shift)) {
      shift *= shift < Tolerances.SMALL_SHIFT ? 30 : 3;
    }
    return build(stiffness, 2 * shift);
  }

  private boolean isDefinite(double stiffness, double shift) {
    double margin = Tolerances.DEFINITE_MARGIN * (1 + stiffness);
    return kernels.cholesky(n, build(stiffness, shift - margin).matrix(), 0, n);
  }

  private Quadratic build(double stiffness, double shift) {
    double[] matrix = hessian.clone();
    double[] costs = point.gradient();
    Vectors.addScaled(matrix.length, stiffness, squares, 0, matrix, 0);
    Vectors.addScaled(n, stiffness, pulls, 0, costs, 0);
    for (int j = 0; j < n; j++) {
      matrix[j * (n + 1)] += shift * sizes[j];
    }
    return new Quadratic(matrix, costs);
  }
}
