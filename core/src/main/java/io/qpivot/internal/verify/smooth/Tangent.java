package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.NullSpace;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian's Hessian on the directions that keep some limits, by its eigenvalues. Variables
 * are scaled so that the Hessian's terms have size 1, which makes the eigenvalues comparable to 1.
 */
final class Tangent {
  private final int n;
  private final boolean[] held;
  final double[] scale;
  private final NullSpace space;
  private final Watch watch;
  private final double[] reduced;

  /** The vectors cost several times the values, and are seldom needed for a convex program. */
  private @Nullable SymmetricEigen eigen;

  final double[] values;
  final boolean independent;

  Tangent(LagrangianHessian hessian, List<double[]> normals, Watch watch) {
    this.watch = watch;
    n = hessian.sizes().length;
    held = new boolean[n];
    for (double[] normal : normals) {
      int[] support = IntStream.range(0, n).filter(j -> normal[j] != 0).limit(2).toArray();
      if (support.length == 1) {
        held[support[0]] = true;
      }
    }
    scale = Equilibration.of(hessian, normals, held);
    // A held variable is taken out of the other normals, which its scale could drown.
    List<double[]> rows = new ArrayList<>(normals.stream().map(this::scaled).toList());
    IntStream.range(0, n).filter(j -> held[j]).forEach(j -> rows.add(axis(n, j)));
    space = new NullSpace(n, rows, Tolerances.DEPENDENT_NORMAL, watch);
    independent = space.dimension() + normals.size() == n;
    reduced = space.reduce(scaled(hessian));
    values = SymmetricEigen.valuesOf(space.dimension(), reduced, watch);
  }

  /** The Hessian in the scaled variables, without those that are held. */
  double[] scaled(LagrangianHessian hessian) {
    double[] matrix = Heap.doubles((long) n * n);
    Arrays.setAll(
        matrix,
        k ->
            held[k / n] || held[k % n]
                ? 0
                : hessian.entries()[k]
                    * scale[Math.max(k / n, k % n)]
                    * scale[Math.min(k / n, k % n)]);
    return matrix;
  }

  /** A normal in the scaled variables, or a scaled direction in the original ones. */
  double[] scaled(double[] vector) {
    return IntStream.range(0, n).mapToDouble(j -> held[j] ? 0 : vector[j] * scale[j]).toArray();
  }

  static double[] axis(int n, int j) {
    double[] axis = new double[n];
    axis[j] = 1;
    return axis;
  }

  /** The least eigenvalue; infinite where the limits leave no direction. */
  double least() {
    return values.length == 0 ? Double.POSITIVE_INFINITY : values[0];
  }

  /** An eigenvector, in the original variables. */
  double[] direction(int index) {
    if (eigen == null) {
      eigen = SymmetricEigen.of(space.dimension(), reduced, watch);
    }
    return scaled(space.lift(eigen.vector(index)));
  }

  /** The multiple of an eigenvector that is as long as the part of x that it moves. */
  double extent(double[] x, double[] direction) {
    return IntStream.range(0, n)
        .mapToDouble(j -> Math.abs(x[j] / scale[j] * direction[j] / scale[j]))
        .sum();
  }

  /** Newton's step within the directions whose curvature is positive. */
  double[] newtonStep(double[] gradient) {
    double[] step = new double[n];
    for (int k = 0; k < values.length; k++) {
      if (values[k] > Tolerances.FLAT_CURVATURE) {
        double[] direction = direction(k);
        double weight = -Vectors.dot(direction, gradient) / values[k];
        Vectors.addScaled(n, weight, direction, 0, step, 0);
      }
    }
    return step;
  }
}
