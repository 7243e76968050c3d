package io.qpivot.internal.conic;

import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;

/**
 * Brings a certificate from the accuracy of a stalled run to that of rounding, by Newton's method.
 * Its equations are a Schur complement with other matrices in the places of inv(S) and Y, so it
 * works in the arrays of that run, and spoils them.
 */
record Repair(Cone[] cones, SchurSystem schur, Budget budget) {
  private static final int PASSES = 3;

  /** Where the equations force Y to be singular, a pass only quarters their errors. */
  private static final int MOST_PASSES = 20;

  /** Removes each tr(Fi Y) in place, by what is a congruence to first order and keeps zero rows. */
  void conflict(double[][] proof, int variables) {
    double last = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double[] traces = new double[variables];
      for (int b = 0; b < cones.length; b++) {
        Cone cone = cones[b];
        dropFlat(cone.data, proof[b]);
        System.arraycopy(proof[b], 0, cone.dual, 0, cone.length);
        Arrays.fill(cone.inverse, 0);
        for (int i = 0; i < cone.order; i++) {
          cone.inverse[cone.data.cell(i, i)] = Math.abs(proof[b][cone.data.cell(i, i)]);
        }
        cone.data.addTraces(proof[b], traces);
      }
      double error = Vectors.maxAbs(traces);
      if ((pass > PASSES && !(error < last / 2)) || !schur.factor(cones, budget)) {
        return;
      }
      last = error;
      schur.solve(traces);
      for (int b = 0; b < cones.length; b++) {
        Vectors.addScaled(cones[b].length, 1, cones[b].response(traces), 0, proof[b], 0);
      }
    }
  }

  /** Makes the eigenvalues zero that nearly are, beside the diagonal. */
  private void dropFlat(BlockData data, double[] value) {
    double[] sizes = Arrays.stream(data.diagonalOf(value)).map(Math::abs).toArray();
    double[] scaled = value.clone();
    data.divideBothSides(sizes, scaled);
    if (data.diagonal || !Double.isFinite(Vectors.maxAbs(scaled))) {
      return;
    }
    SymmetricEigen eigen = SymmetricEigen.of(data.order, scaled, new Watch(budget));
    double[] values = eigen.values();
    double[] roots = Arrays.stream(sizes).map(Math::sqrt).toArray();
    for (int k = 0; k < data.order && values[k] < Tolerances.NEARLY_FLAT; k++) {
      double[] vector = eigen.vector(k);
      Vectors.multiplyEach(data.order, 1, roots, 0, vector, 0);
      addOuterProduct(-values[k], vector, value);
    }
    Squares.addTranspose(data.order, 0.5, value);
  }

  private static void addOuterProduct(double weight, double[] vector, double[] matrix) {
    for (int j = 0; j < vector.length; j++) {
      Vectors.addScaled(vector.length, weight * vector[j], vector, 0, matrix, j * vector.length);
    }
  }

  /** Changes d in place so that sum di Fi vanishes in the directions in which it nearly does. */
  void ray(double[] ray) {
    for (int pass = 0; pass < PASSES; pass++) {
      double[] change = new double[ray.length];
      for (Cone cone : cones) {
        if (!projectOnFlat(cone, ray)) {
          return;
        }
        cone.data.addTraces(cone.response(ray), change);
      }
      if (!schur.factor(cones, budget)) {
        return;
      }
      schur.solve(change);
      Vectors.addScaled(ray.length, 1, change, 0, ray, 0);
    }
  }

  /** Puts the projector on those directions in both places, unless d is far from being a ray. */
  private boolean projectOnFlat(Cone cone, double[] ray) {
    BlockData data = cone.data;
    double[] terms = data.diagonalTerms(ray);
    double largest = Vectors.maxAbs(terms);
    Arrays.setAll(terms, i -> terms[i] > 0 ? terms[i] : largest);
    double[] value = cone.dual;
    data.combine(ray, 0, value);
    data.divideBothSides(terms, value);
    if (!Double.isFinite(Vectors.maxAbs(value))) {
      return false;
    }
    SymmetricEigen eigen =
        data.diagonal ? null : SymmetricEigen.of(data.order, value, new Watch(budget));
    double[] values = eigen == null ? value : eigen.values();
    Arrays.fill(cone.inverse, 0);
    for (int k = 0; k < data.order; k++) {
      if (values[k] < -Tolerances.NEARLY_FLAT) {
        return false;
      }
      if (values[k] < Tolerances.NEARLY_FLAT && eigen == null) {
        cone.inverse[k] = 1;
      } else if (values[k] < Tolerances.NEARLY_FLAT && eigen != null) {
        addOuterProduct(1, eigen.vector(k), cone.inverse);
      }
    }
    data.divideBothSides(terms, cone.inverse);
    System.arraycopy(cone.inverse, 0, cone.dual, 0, cone.length);
    return true;
  }
}
