package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.NullSpace;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.support.Heap;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Lagrangian's Hessian on the directions that keep some limits, by its eigenvalues. Variables
 * are scaled so that the Hessian's terms have size 1, which makes the eigenvalues comparable to 1.
 */
final class Tangent {
  private final int n;
  private final double[] scale;
  private final NullSpace space;
  private final SymmetricEigen eigen;
  final double[] values;
  final boolean independent;

  Tangent(LagrangianHessian hessian, List<double[]> normals, Point point) {
    n = point.x().length;
    double largest = 0;
    for (int j = 0; j < n; j++) {
      largest = Math.max(largest, hessian.sizes()[j]);
    }
    scale = new double[n];
    for (int j = 0; j < n; j++) {
      double size =
          Math.max(
              hessian.sizes()[j],
              normals.isEmpty() ? 0 : Tolerances.LEAST_CURVATURE_SIZE * largest);
      scale[j] = largest == 0 ? 1 : 1 / Math.sqrt(hessian.sizes()[j] > 0 ? size : largest);
    }
    space =
        new NullSpace(n, normals.stream().map(this::scaled).toList(), Tolerances.DEPENDENT_NORMAL);
    independent = space.dimension() + normals.size() == n;
    double[] matrix = Heap.doubles((long) n * n);
    Arrays.setAll(
        matrix,
        k -> hessian.entries()[k] * scale[Math.max(k / n, k % n)] * scale[Math.min(k / n, k % n)]);
    eigen = SymmetricEigen.of(space.dimension(), space.reduce(matrix));
    values = eigen.values();
  }

  private double[] scaled(double[] vector) {
    return IntStream.range(0, n).mapToDouble(j -> vector[j] * scale[j]).toArray();
  }

  /** The least eigenvalue; infinite where the limits leave no direction. */
  double least() {
    return values.length == 0 ? Double.POSITIVE_INFINITY : values[0];
  }

  /** An eigenvector, in the original variables. */
  double[] direction(int index) {
    return scaled(space.lift(eigen.vector(index)));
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
