package io.qpivot.internal.nonlinear.optimality;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import java.util.Arrays;
import java.util.List;

/**
 * The Lagrangian's Hessian on the directions that keep some limits, by its eigenvalues. Variables
 * are scaled so that the Hessian's terms have size 1, which makes the eigenvalues comparable to 1.
 */
final class Tangent {
  private final int n;
  private final List<double[]> basis;
  private final SymmetricEigen eigen;
  final double[] values;
  final boolean independent;

  Tangent(LagrangianHessian hessian, List<double[]> normals, Point point) {
    n = point.x().length;
    double largest = 0;
    for (int j = 0; j < n; j++) {
      largest = Math.max(largest, hessian.size(j));
    }
    double[] scale = new double[n];
    for (int j = 0; j < n; j++) {
      double size =
          normals.isEmpty() ? hessian.size(j) : Math.max(hessian.size(j), 1e-10 * largest);
      scale[j] = largest == 0 ? 1 : 1 / Math.sqrt(hessian.size(j) > 0 ? size : largest);
    }
    Span span = new Span(n);
    boolean allNew = true;
    for (double[] normal : normals) {
      double[] scaled = normal.clone();
      Vectors.multiplyEach(n, 1, scale, 0, scaled, 0);
      allNew &= span.add(scaled);
    }
    independent = allNew;
    basis = span.complete();
    basis.forEach(vector -> Vectors.multiplyEach(n, 1, scale, 0, vector, 0));
    eigen = SymmetricEigen.of(basis.size(), project(hessian));
    values = eigen.values();
  }

  private double[] project(LagrangianHessian hessian) {
    int order = basis.size();
    double[] reduced = new double[order * order];
    double[] image = new double[n];
    for (int a = 0; a < order; a++) {
      double[] vector = basis.get(a);
      Arrays.setAll(image, i -> Vectors.dot(n, hessian.entries(), i * n, vector, 0));
      for (int b = 0; b <= a; b++) {
        reduced[a * order + b] = Vectors.dot(n, image, 0, basis.get(b), 0);
        reduced[b * order + a] = reduced[a * order + b];
      }
    }
    return reduced;
  }

  /** The least eigenvalue; infinite where the limits leave no direction. */
  double least() {
    return values.length == 0 ? Double.POSITIVE_INFINITY : values[0];
  }

  double greatest() {
    return values.length == 0 ? Double.NEGATIVE_INFINITY : values[values.length - 1];
  }

  /** An eigenvector, in the original variables. */
  double[] direction(int index) {
    double[] weights = eigen.vector(index);
    double[] direction = new double[n];
    for (int a = 0; a < weights.length; a++) {
      Vectors.addScaled(n, weights[a], basis.get(a), 0, direction, 0);
    }
    return direction;
  }

  /** Newton's step within the directions whose curvature is above a threshold. */
  double[] newtonStep(double[] gradient, double threshold) {
    double[] step = new double[n];
    for (int k = 0; k < values.length; k++) {
      if (values[k] > threshold) {
        double[] direction = direction(k);
        double weight = -Vectors.dot(n, direction, 0, gradient, 0) / values[k];
        Vectors.addScaled(n, weight, direction, 0, step, 0);
      }
    }
    return step;
  }
}
