package io.qpivot.internal.verify.smooth;

import io.qpivot.internal.linalg.dense.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Scales for the variables, under which a Hessian's largest term in each row is 1 (Bunch, 1971).
 * They follow a change of units, so no unit hides an eigenvalue. A variable without curvature takes
 * its scale from the limits that tie it to the others.
 */
final class Equilibration {
  private Equilibration() {}

  /** The scales; those of the variables that are held are 1, and have no say in the others. */
  static double[] of(LagrangianHessian hessian, List<double[]> normals, boolean[] held) {
    int n = held.length;
    double[] terms = hessian.terms();
    double[] scale = new double[n];
    int[] free = IntStream.range(0, n).filter(j -> !held[j]).toArray();
    for (boolean withDiagonal : new boolean[] {true, false}) {
      for (int j : free) {
        if (scale[j] == 0 && (terms[j * (n + 1)] > 0) == withDiagonal) {
          double root =
              Math.max(
                  Math.sqrt(terms[j * (n + 1)]), Vectors.maxAbsProduct(n, terms, j * n, scale, 0));
          root = root > 0 ? root : rootOfProduct(j, terms, free, normals);
          scale[j] = root > Tolerances.NEARLY_ZERO ? 1 / root : 0;
        }
      }
    }
    spread(normals, free, scale);
    for (int j : free) {
      if (scale[j] == 0) {
        scale[j] = 1;
        if (normals.stream().anyMatch(normal -> normal[j] != 0)) {
          spread(normals, free, scale);
        }
      }
    }
    Arrays.setAll(scale, j -> held[j] ? 1 : scale[j]);
    return scale;
  }

  /**
   * A product of two variables only fixes the product of their scales. A limit that holds both
   * gives the ratio.
   */
  private static double rootOfProduct(int j, double[] terms, int[] free, List<double[]> normals) {
    int n = (int) Math.sqrt(terms.length);
    int partner = j;
    for (int k : free) {
      partner = terms[j * n + k] > terms[j * n + partner] ? k : partner;
    }
    double term = terms[j * n + partner];
    for (double[] normal : normals) {
      double ratio = Math.abs(normal[j] / normal[partner]);
      if (ratio > 0 && Double.isFinite(ratio * term)) {
        return Math.sqrt(ratio * term);
      }
    }
    return Math.sqrt(term);
  }

  /** Makes each variable that has no scale yet as large in some normal as those that have one. */
  private static void spread(List<double[]> normals, int[] free, double[] scale) {
    double[] known = new double[0];
    while (!Arrays.equals(known, scale)) {
      known = scale.clone();
      for (double[] normal : normals) {
        double largest = Vectors.maxAbsProduct(known.length, normal, 0, known, 0);
        for (int j : free) {
          if (known[j] == 0 && Double.isFinite(largest / normal[j])) {
            scale[j] = Math.max(scale[j], largest / Math.abs(normal[j]));
          }
        }
      }
    }
  }
}
