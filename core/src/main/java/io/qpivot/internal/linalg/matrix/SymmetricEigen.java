package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The eigenvalues of a symmetric matrix, in rising order, and on request its orthonormal
 * eigenvectors. Householder reflections make it tridiagonal, and QL steps with Wilkinson's shift
 * make that diagonal. Each eigenvalue is accurate to a few roundings of the largest.
 */
public final class SymmetricEigen {
  private static final int MOST_STEPS = 100;
  private static final double EPSILON = Math.ulp(1.0);

  private final int order;
  private final Watch watch;
  private final double[] diagonal;
  private final double[] beside;

  /** A vector a row, so that reflections and rotations run over consecutive entries. */
  private final double[] vectors;

  private final int[] rising;

  private SymmetricEigen(int order, double[] matrix, boolean withVectors, Watch watch) {
    this.watch = watch;

    double largest = Vectors.maxAbs(matrix.length, matrix, 0);
    if (!Double.isFinite(largest)) {
      throw new IllegalArgumentException("the matrix has an entry that is " + largest);
    }
    this.order = order;
    diagonal = new double[order];
    beside = new double[order];
    double unit = Math.scalb(1.0, Math.getExponent(largest));
    double[] work = Heap.doubles(matrix.length);
    Arrays.setAll(work, k -> matrix[k] / unit);
    tridiagonalise(work);
    vectors = withVectors ? multiplyReflections(work) : new double[0];
    diagonalise();
    Arrays.setAll(diagonal, k -> diagonal[k] * unit);
    rising =
        IntStream.range(0, order)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> diagonal[k]))
            .mapToInt(k -> k)
            .toArray();
  }

  /** Decomposes a matrix, given whole in a flat array, which is left unchanged. */
  public static SymmetricEigen of(int order, double[] matrix) {
    return of(order, matrix, new Watch(null));
  }

  /** The same, within a budget. */
  public static SymmetricEigen of(int order, double[] matrix, Watch watch) {
    return new SymmetricEigen(order, matrix, true, watch);
  }

  /** Returns the rising eigenvalues alone, in a fraction of the time. */
  public static double[] valuesOf(int order, double[] matrix) {
    return valuesOf(order, matrix, new Watch(null));
  }

  /** The same, within a budget. */
  public static double[] valuesOf(int order, double[] matrix, Watch watch) {
    return new SymmetricEigen(order, matrix, false, watch).values();
  }

  /** The eigenvalues, in rising order. */
  public double[] values() {
    return Arrays.stream(rising).mapToDouble(k -> diagonal[k]).toArray();
  }

  /** A copy of the unit eigenvector of {@code values()[index]}. */
  public double[] vector(int index) {
    return Arrays.copyOfRange(vectors, rising[index] * order, (rising[index] + 1) * order);
  }

  /** Leaves right of the diagonal in each row the v of its reflection I - vv'. */
  private void tridiagonalise(double[] a) {
    double[] p = new double[order];
    for (int k = 0; k < order; k++) {
      diagonal[k] = a[k * order + k];
      int v = k * order + k + 1;
      int length = order - k - 1;
      watch.spend((long) length * length);
      double norm = Math.sqrt(Vectors.dot(length, a, v, a, v));
      if (norm < EPSILON * EPSILON) {
        Arrays.fill(a, v, v + length, 0);
        continue;
      }
      beside[k] = -Math.copySign(norm, a[v]);
      a[v] -= beside[k];
      double scale = 1 / Math.sqrt(norm * Math.abs(a[v]));
      for (int i = 0; i < length; i++) {
        a[v + i] *= scale;
      }
      reflectUpperTriangle(a, v, length, p);
    }
  }

  private void reflectUpperTriangle(double[] a, int v, int length, double[] p) {
    Arrays.fill(p, 0);
    for (int i = 0, row = v + order; i < length; i++, row += order + 1) {
      p[i] += Vectors.dot(length - i, a, row, a, v + i);
      Vectors.addScaled(length - i - 1, a[v + i], a, row + 1, p, i + 1);
    }
    Vectors.addScaled(length, -Vectors.dot(length, p, 0, a, v) / 2, a, v, p, 0);
    for (int i = 0, row = v + order; i < length; i++, row += order + 1) {
      Vectors.addScaled(length - i, -a[v + i], p, i, a, row);
      Vectors.addScaled(length - i, -p[i], a, v + i, a, row);
    }
  }

  private double[] multiplyReflections(double[] a) {
    double[] product = Heap.doubles(a.length);
    for (int i = 0; i < order; i++) {
      watch.spend((long) i * order);
      product[i * order + i] = 1;
      for (int k = i - 1; k >= 0; k--) {
        int v = k * order + k + 1;
        int row = i * order + k + 1;
        int length = order - k - 1;
        Vectors.addScaled(length, -Vectors.dot(length, product, row, a, v), a, v, product, row);
      }
    }
    return product;
  }

  private void diagonalise() {
    double negligible =
        EPSILON * Math.max(Vectors.maxAbs(order, diagonal, 0), Vectors.maxAbs(order, beside, 0));
    for (int first = 0; first < order; first++) {
      for (int steps = 0; Math.abs(beside[first]) > negligible; steps++) {
        if (steps == MOST_STEPS) {
          throw new ArithmeticException("the eigenvalues did not converge");
        }
        int last = first + 1;
        while (Math.abs(beside[last]) > negligible) {
          last++;
        }
        watch.spend((long) (last - first) * (vectors.length > 0 ? order : 1));
        step(first, last);
      }
    }
  }

  /** Chases the bulge of one shifted step from the end of an unreduced block to its start. */
  private void step(int first, int last) {
    double gap = (diagonal[first + 1] - diagonal[first]) / (2 * beside[first]);
    double shift = diagonal[first] - beside[first] / (gap + Math.copySign(Math.hypot(gap, 1), gap));
    double pivot = diagonal[last] - shift;
    double cosine = 1;
    double sine = 1;
    double moved = 0;
    for (int i = last - 1; i >= first; i--) {
      double bulge = sine * beside[i];
      double coupling = cosine * beside[i];
      double length = Math.hypot(bulge, pivot);
      beside[i + 1] = length;
      sine = length == 0 ? 0 : bulge / length;
      cosine = length == 0 ? 1 : pivot / length;
      double below = diagonal[i + 1] - moved;
      double mixed = (diagonal[i] - below) * sine + 2 * cosine * coupling;
      moved = sine * mixed;
      diagonal[i + 1] = below + moved;
      pivot = cosine * mixed - coupling;
      if (vectors.length > 0) {
        Vectors.rotate(order, cosine, sine, vectors, (i + 1) * order, vectors, i * order);
      }
    }
    diagonal[first] -= moved;
    beside[first] = pivot;
    beside[last] = 0;
  }
}
