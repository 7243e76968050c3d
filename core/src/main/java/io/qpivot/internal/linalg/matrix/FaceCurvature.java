package io.qpivot.internal.linalg.matrix;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Watch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Hessian on the directions that keep some variables and rows where they are: the dense matrix
 * Z'PZ, scaled to a unit diagonal or, where it is far from definite, to unit rows. Its eigenvalues
 * within a tolerance count as zero, so no unit can hide curvature.
 */
public final class FaceCurvature {
  /** Beyond this many free variables the dense work is not attempted. */
  public static final int MOST_FREE = 5000;

  private static final int BALANCING_PASSES = 10;

  private final int variables;
  private final Watch watch;
  private final IndexSet free;
  private final Elimination space;
  private final double[] scales;
  private final double[] reduced;
  private final ShiftedCholesky factor;

  /**
   * Reduces and factors the Hessian.
   *
   * @param held which of the variables, and after them of the rows, must not move
   */
  public FaceCurvature(
      RowMatrix hessian, RowMatrix rows, boolean[] held, double tolerance, Budget budget) {
    watch = new Watch(budget);
    variables = hessian.rows();
    free = new IndexSet(variables);
    IntStream.range(0, variables).filter(j -> !held[j]).forEach(free::add);
    int count = free.size();
    List<double[]> heldRows = new ArrayList<>();
    for (int i = 0; i < rows.rows(); i++) {
      if (held[variables + i]) {
        double[] row = new double[count];
        rows.gatherRow(i, free, row, 0);
        heldRows.add(row);
      }
    }
    double[] block = Heap.doubles((long) count * count);
    for (int slot = 0; slot < count; slot++) {
      hessian.gatherRow(free.get(slot), free, block, slot * count);
    }
    double[] softness = balance(block, count);
    double[] stiffness = new double[count];
    Arrays.setAll(
        stiffness, j -> Vectors.maxAbs(count, block, j * count) > 0 ? 1 / softness[j] : 0);
    space = new Elimination(heldRows, stiffness, watch);
    int order = space.dimension();
    double[] terms = new double[order];
    reduced = space.reduce(block, terms);
    for (int a = 0; a < order; a++) {
      reduced[a * order + a] += Elimination.NOISE * terms[a];
    }
    scales = balance(reduced, order);
    for (int a = 0; a < order; a++) {
      Vectors.multiplyEach(order, scales[a], scales, 0, reduced, a * order);
    }
    factor = ShiftedCholesky.of(order, reduced, Math.max(tolerance, Elimination.NOISE), watch);
  }

  /** The scales that bring each row's largest entry to 1 (Ruiz, 2001), from a unit diagonal on. */
  private double[] balance(double[] matrix, int order) {
    double[] scales = new double[order];
    Arrays.setAll(
        scales,
        j -> matrix[j * order + j] == 0 ? 1 : 1 / Math.sqrt(Math.abs(matrix[j * order + j])));
    double[] largest = new double[order];
    for (int pass = 0; pass < BALANCING_PASSES; pass++) {
      watch.spend(matrix.length);
      Arrays.setAll(
          largest, j -> scales[j] * Vectors.maxAbsProduct(order, matrix, j * order, scales, 0));
      if (Arrays.stream(largest).allMatch(size -> size == 0 || (size > 0.5 && size < 2))) {
        break;
      }
      Arrays.setAll(scales, j -> largest[j] > 0 ? scales[j] / Math.sqrt(largest[j]) : 1);
    }
    return scales;
  }

  /** How many of the first entries are not held. */
  public static int countFree(int variables, boolean[] held) {
    return (int) IntStream.range(0, variables).filter(j -> !held[j]).count();
  }

  /** A direction of negative curvature, or null if the face is convex. */
  public double @Nullable [] negativeDirection() {
    double[] direction = factor.negativeDirection();
    return direction == null ? null : lift(direction);
  }

  /** The direction of least scaled curvature, which costs an eigendecomposition. */
  public double[] lowestDirection() {
    return lift(SymmetricEigen.of(space.dimension(), reduced, watch).vector(0));
  }

  /**
   * Returns Z (Z'PZ)^-1 Z'v on a convex face, where a flat direction has the tolerance's curvature.
   */
  public double[] solve(double[] v) {
    double[] part = new double[free.size()];
    Arrays.setAll(part, slot -> v[free.get(slot)]);
    double[] u = space.project(part);
    Vectors.multiplyEach(u.length, 1, scales, 0, u, 0);
    factor.solve(u);
    return lift(u);
  }

  private double[] lift(double[] scaled) {
    double[] u = scaled.clone();
    Vectors.multiplyEach(u.length, 1, scales, 0, u, 0);
    double[] part = space.lift(u);
    double[] direction = new double[variables];
    for (int slot = 0; slot < part.length; slot++) {
      direction[free.get(slot)] = part[slot];
    }
    return direction;
  }
}
