package io.qpivot.internal.convex.fit;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.verify.FitProblem;
import io.qpivot.kernel.DenseKernels;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The factors of the fit with some limits held as equalities, and the others left out. */
final class Face {
  final RowMatrix rows;

  /** For the variables and then the rows: -1 if held at the lower limit, 1 at the upper, else 0. */
  final int[] sides;

  private final Columns columns;
  private final int[] held;
  private final List<Elimination.Pivot> pivots;

  /** The free variables that no row gives. */
  private final int[] movers;

  private final Triangular factor;

  Face(Columns columns, FitProblem fit, int[] sides, DenseKernels kernels, Budget budget) {
    this.columns = columns;
    this.sides = sides.clone();
    rows = Storage.of(fit.limits().rows());
    int n = columns.norms.length;
    double[] lower = fit.limits().rowLower();
    double[] upper = fit.limits().rowUpper();
    // Equalities go first, since a dual of either sign suits them.
    held =
        IntStream.concat(
                IntStream.range(0, lower.length).filter(i -> lower[i] == upper[i]),
                IntStream.range(0, lower.length)
                    .filter(i -> lower[i] != upper[i] && sides[n + i] != 0))
            .toArray();
    pivots = new Elimination(rows, held, j -> sides[j] == 0, columns.norms, budget).pivots;
    BitSet given = new BitSet();
    pivots.forEach(pivot -> given.set(pivot.variable()));
    movers = IntStream.range(0, n).filter(j -> sides[j] == 0 && !given.get(j)).toArray();
    factor = factor(fit.rounding(), kernels, budget);
  }

  private Triangular factor(double dependent, DenseKernels kernels, Budget budget) {
    int count = movers.length;
    double[] sizes = Arrays.stream(movers).mapToDouble(j -> columns.norms[j]).toArray();
    for (Elimination.Pivot pivot : pivots) {
      for (int k = 0; k < count; k++) {
        sizes[k] += Math.abs(pivot.coefficients()[movers[k]]) * columns.norms[pivot.variable()];
      }
    }
    if (columns.gram != null) {
      Triangular quick =
          Triangular.ofGram(
              reduced(reduced(columns.gram, budget).transposed(), budget).values(), sizes, kernels);
      if (quick != null) {
        return quick;
      }
    }
    DenseRows reduced = reduced(columns.compressed(budget), budget);
    int height = reduced.columns();
    if (columns.gram == null && count <= height) {
      double[] gram = Heap.doubles((long) count * count);
      kernels.addGram(count, height, 1, reduced.values(), 0, height, gram, 0, count);
      Triangular quick = Triangular.ofGram(gram, sizes, kernels);
      if (quick != null) {
        return quick;
      }
    }
    return Triangular.ofColumns(reduced.values(), height, sizes, dependent, budget);
  }

  /** Keeps each mover's row of a matrix, and adds in those of the variables that move with it. */
  private DenseRows reduced(DenseRows source, Budget budget) {
    int length = source.columns();
    double[] reduced = Heap.doubles((long) length * movers.length);
    for (int k = 0; k < movers.length; k++) {
      budget.poll();
      System.arraycopy(source.values(), movers[k] * length, reduced, k * length, length);
      for (Elimination.Pivot pivot : pivots) {
        double weight = -pivot.coefficients()[movers[k]];
        Vectors.addScaled(
            length, weight, source.values(), pivot.variable() * length, reduced, k * length);
      }
    }
    return new DenseRows(movers.length, length, reduced);
  }

  boolean isWellConditioned() {
    return factor.isWellConditioned();
  }

  /**
   * Finds the step that removes the pulls on the free variables and the shortfalls of the held
   * rows, and changes the duals to suit it. Returns how far its part along the face moves Xb.
   */
  double correct(double[] pulls, double[] shortfalls, double[] step, double[] rowDuals) {
    Arrays.fill(step, 0);
    double[] lacking = Arrays.stream(held).mapToDouble(i -> shortfalls[i]).toArray();
    pivots.forEach(pivot -> step[pivot.variable()] = Vectors.dot(pivot.combination(), lacking));
    double[] left = pivots.isEmpty() ? pulls : columns.lessBend(pulls, step, isWellConditioned());
    for (Elimination.Pivot pivot : pivots) {
      Vectors.addScaled(left.length, -left[pivot.variable()], pivot.coefficients(), 0, left, 0);
    }
    double[] moves = Arrays.stream(movers).mapToDouble(j -> left[j]).toArray();
    double length = factor.solve(moves);
    double[] along = new double[step.length];
    for (int k = 0; k < moves.length; k++) {
      along[movers[k]] = moves[k];
      step[movers[k]] = moves[k];
    }
    pivots.forEach(pivot -> step[pivot.variable()] -= Vectors.dot(pivot.coefficients(), along));
    double[] unmet = pivots.isEmpty() ? pulls : columns.lessBend(pulls, step, isWellConditioned());
    for (Elimination.Pivot pivot : pivots) {
      for (int slot = 0; slot < held.length; slot++) {
        rowDuals[held[slot]] -= pivot.combination()[slot] * unmet[pivot.variable()];
      }
    }
    return length;
  }
}
