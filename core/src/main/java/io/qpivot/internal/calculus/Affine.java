package io.qpivot.internal.calculus;

import io.qpivot.expression.Expression;
import io.qpivot.internal.linalg.matrix.RowMatrix;
import io.qpivot.internal.support.Watch;
import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A constant plus a sparse linear function, whose support rises. */
public record Affine(int[] support, double[] slopes, double constant) implements Differentiable {
  public static final Affine ZERO = new Affine(new int[0], new double[0], 0);

  /** The function that an expression stands for, or null if it is not affine as written. */
  public static @Nullable Affine of(Expression expression) {
    SortedMap<Integer, Double> slopes = new TreeMap<>();
    double constant = 0;
    for (Term term : Term.split(expression)) {
      if (term.factors().isEmpty()) {
        constant += term.coefficient();
      } else if (term.single() instanceof Expression.Variable variable) {
        slopes.merge(variable.index(), term.coefficient(), Double::sum);
      } else {
        return null;
      }
    }
    slopes.values().removeIf(slope -> slope == 0);
    return of(slopes, constant);
  }

  /** The function with these slopes by variable. */
  public static Affine of(SortedMap<Integer, Double> slopes, double constant) {
    return new Affine(
        slopes.keySet().stream().mapToInt(j -> j).toArray(),
        slopes.values().stream().mapToDouble(slope -> slope).toArray(),
        constant);
  }

  /** One row of a matrix, without the zeros that a dense one stores. */
  public static Affine row(RowMatrix matrix, int row) {
    int[] entries =
        IntStream.range(matrix.start(row), matrix.start(row + 1))
            .filter(k -> matrix.valueAt(k) != 0)
            .toArray();
    return new Affine(
        Arrays.stream(entries).map(k -> matrix.columnAt(row, k)).toArray(),
        Arrays.stream(entries).mapToDouble(matrix::valueAt).toArray(),
        0);
  }

  /** The positive k with this = k other, or NaN if there is none. */
  double ratioTo(Affine other) {
    if (support.length == 0 || !Arrays.equals(support, other.support)) {
      return Double.NaN;
    }
    double ratio = slopes[0] / other.slopes[0];
    boolean same = ratio > 0 && constant == ratio * other.constant;
    for (int k = 1; k < slopes.length; k++) {
      same &= slopes[k] == ratio * other.slopes[k];
    }
    return same ? ratio : Double.NaN;
  }

  @Override
  public Jet at(double[] x) {
    double value = constant;
    double size = Math.abs(constant);
    for (int k = 0; k < support.length; k++) {
      double term = slopes[k] * x[support[k]];
      value += term;
      size += Math.abs(term);
    }
    return new Jet(value, size, support, slopes, slopes);
  }

  @Override
  public void addHessian(double[] x, double weight, Differentiable.Entries entries) {
    // It is zero.
  }

  @Override
  public Shape shape(double[] lower, double[] upper, Watch watch) {
    return Shape.AFFINE;
  }
}
