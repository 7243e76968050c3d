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
 * Z'PZ. Eigenvalues within a share of its own size count as zero.
 */
public final class FaceCurvature {
  /** Beyond this many free variables the dense work is not attempted. */
  public static final int MOST_FREE = 5000;

  private static final double CURVATURE_NOISE = 1e-13;
  private static final double DEPENDENT_ROW = 1e-11;

  /** Keeps a zero matrix factorable. */
  private static final double LEAST_SHIFT = 1e-60;

  private final int variables;
  private final Watch watch;
  private final IndexSet free;
  private final NullSpace space;
  private final double[] reduced;
  private final double shift;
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
    space = new NullSpace(count, heldRows, DEPENDENT_ROW, watch);
    double[] block = Heap.doubles((long) count * count);
    for (int slot = 0; slot < count; slot++) {
      hessian.gatherRow(free.get(slot), free, block, slot * count);
    }
    double noise = CURVATURE_NOISE * Vectors.maxAbs(block.length, block, 0) + LEAST_SHIFT;
    reduced = space.reduce(block);
    shift = noise + tolerance * Vectors.maxAbs(reduced.length, reduced, 0);
    factor = ShiftedCholesky.of(space.dimension(), reduced, shift, watch);
  }

  /** How many of the first entries are not held. */
  public static int countFree(int variables, boolean[] held) {
    return (int) IntStream.range(0, variables).filter(j -> !held[j]).count();
  }

  /** The curvature of a unit direction below which it counts as flat. */
  public double flat() {
    return shift;
  }

  /** A direction of negative curvature, or null if the face is convex. */
  public double @Nullable [] negativeDirection() {
    double[] direction = factor.negativeDirection();
    return direction == null ? null : lift(direction);
  }

  /** The direction of least curvature, which costs an eigendecomposition. */
  public double[] lowestDirection() {
    return lift(SymmetricEigen.of(space.dimension(), reduced, watch).vector(0));
  }

  /** Returns Z (Z'PZ + flat I)^-1 Z'v on a convex face. */
  public double[] solve(double[] v) {
    double[] part = new double[free.size()];
    Arrays.setAll(part, slot -> v[free.get(slot)]);
    double[] u = space.project(part);
    factor.solve(u);
    return lift(u);
  }

  private double[] lift(double[] u) {
    double[] part = space.lift(u);
    double[] direction = new double[variables];
    for (int slot = 0; slot < part.length; slot++) {
      direction[free.get(slot)] = part[slot];
    }
    return direction;
  }
}
