package io.qpivot.internal.mandate;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.linalg.matrix.LowRankSymmetric;
import io.qpivot.internal.linalg.matrix.SymmetricEigen;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.internal.support.Heap;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The covariance BFB' + D, with the loadings B as sparse as they were given. Nobody changes the
 * arrays.
 *
 * @param covariance F; null for the identity
 * @param root the upper triangle R with F = R'R, column-major. Null for the identity, and for a
 *     singular F, with which the model serves reports but no method
 */
public record Factors(
    List<Column> loadings,
    double[] specific,
    double @Nullable [] covariance,
    double @Nullable [] root) {
  /** A factor that the others explain but for this share of its variance is taken as dependent. */
  private static final double DEPENDENT = 1e-7;

  /** A risk up to this share of the largest is rounding. */
  private static final double NOISE = 3e-8;

  /** Returns the model with uncorrelated unit factors. */
  public static Factors ofUnit(List<Column> loadings, double[] specific) {
    return new Factors(loadings, specific, null, null);
  }

  /** Returns the model, or null unless F is definite and well conditioned. */
  public static @Nullable Factors ofDefinite(
      List<Column> loadings, double[] specific, double[] covariance) {
    int order = loadings.size();
    double[] root = covariance.clone();
    try (DenseKernels kernels = Backends.open("java", 1)) {
      if (!kernels.cholesky(order, root, 0, order)) {
        return null;
      }
    }
    for (int diagonal = 0; diagonal < root.length; diagonal += order + 1) {
      if (root[diagonal] * root[diagonal] < DEPENDENT * covariance[diagonal]) {
        return null;
      }
    }
    return new Factors(loadings, specific, covariance, root);
  }

  /** Returns the model inside a matrix of the low-rank form, or null for any other matrix. */
  static @Nullable Factors inside(SymmetricMatrix matrix) {
    int[] at = IntStream.range(0, matrix.order()).map(matrix::sourceIndex).toArray();
    if (!(matrix.source() instanceof LowRankSymmetric source)
        || source.weight() < 0
        || (source != matrix && Arrays.stream(at).distinct().count() < at.length)) {
      return null;
    }
    double scale = Math.sqrt(source.weight());
    int rank = source.loadings().columns();
    double[] values = source.loadings().values();
    List<Column> loadings = new ArrayList<>();
    for (int k = 0; k < rank; k++) {
      double[] column = new double[at.length];
      for (int i = 0; i < at.length; i++) {
        column[i] = scale * values[at[i] * rank + k];
      }
      loadings.add(Column.of(column));
    }
    return ofUnit(
        loadings,
        Arrays.stream(at).mapToDouble(i -> source.weight() * source.specific(i)).toArray());
  }

  /**
   * Returns the model of any matrix, or null if it is indefinite. The least eigenvalue of the
   * correlations is the share of each variance that counts as specific.
   */
  static @Nullable Factors ofSpectrum(Hessian matrix, double tolerance) {
    int order = matrix.order();
    double[] risks =
        IntStream.range(0, order).mapToDouble(i -> Math.sqrt(Math.abs(matrix.get(i, i)))).toArray();
    double noise = NOISE * Vectors.maxAbs(risks);
    Arrays.setAll(risks, i -> Math.max(risks[i], noise > 0 ? noise : 1));
    double[] correlations = Heap.doubles((long) order * order);
    Arrays.setAll(
        correlations,
        k -> matrix.get(k / order, k % order) / (risks[k / order] * risks[k % order]));
    SymmetricEigen eigen = SymmetricEigen.of(order, correlations);
    double[] values = eigen.values();
    if (values[0] < -tolerance * values[order - 1]) {
      return null;
    }
    double zero = NOISE * NOISE * values[order - 1];
    double least = values[0] > zero ? values[0] : 0;
    List<Column> loadings = new ArrayList<>();
    for (int k = 0; k < order; k++) {
      if (values[k] - least > zero) {
        double[] vector = eigen.vector(k);
        double size = Math.sqrt(values[k] - least);
        Arrays.setAll(vector, i -> size * risks[i] * vector[i]);
        loadings.add(Column.of(vector));
      }
    }
    return ofUnit(loadings, Arrays.stream(risks).map(risk -> least * risk * risk).toArray());
  }

  /** One entry of the covariance. */
  double get(int row, int column) {
    double[] pulls = new double[count()];
    multiply(loadings.stream().mapToDouble(loading -> loading.get(row)).toArray(), pulls);
    double entry = row == column ? specific[row] : 0;
    for (int k = 0; k < pulls.length; k++) {
      entry += pulls[k] * loadings.get(k).get(column);
    }
    return entry;
  }

  public int count() {
    return loadings.size();
  }

  /** Returns the model of some of the assets. */
  public Factors select(int[] assets) {
    return new Factors(
        loadings.stream().map(column -> column.select(assets)).toList(),
        Arrays.stream(assets).mapToDouble(i -> specific[i]).toArray(),
        covariance,
        root);
  }

  /** Returns B'w. */
  public double[] exposures(double[] weights) {
    double[] exposures = new double[count()];
    for (int k = 0; k < exposures.length; k++) {
      exposures[k] = loadings.get(k).dot(weights);
    }
    return exposures;
  }

  /** Sets the first entries of y to Fx. */
  public void multiply(double[] x, double[] y) {
    int order = count();
    for (int k = 0; k < order; k++) {
      y[k] = covariance == null ? x[k] : Vectors.dot(order, covariance, k * order, x, 0);
    }
  }

  /** An entry of |F|x, where x is not negative. */
  public double pullSize(int k, double[] x) {
    if (covariance == null) {
      return x[k];
    }
    double size = 0;
    for (int j = 0; j < x.length; j++) {
      size += Math.abs(covariance[k * x.length + j]) * x[j];
    }
    return size;
  }

  double variance(double[] weights) {
    double[] exposures = exposures(weights);
    double[] pulls = new double[count()];
    multiply(exposures, pulls);
    return Vectors.dot(exposures, pulls) + specificVariance(weights);
  }

  /** Returns w'Dw. */
  public double specificVariance(double[] weights) {
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      variance += specific[i] * weights[i] * weights[i];
    }
    return variance;
  }

  /** Sets {@code pull} to Cw, and {@code sizes} to (|B||F||B|' + D)|w|. */
  void pull(double[] weights, double[] pull, double[] sizes) {
    double[] exposures = new double[count()];
    double[] exposureSizes = new double[count()];
    for (int k = 0; k < count(); k++) {
      loadings.get(k).dot(weights, exposures, exposureSizes, k);
    }
    double[] pulls = new double[count()];

    multiply(exposures, pulls);

    for (int i = 0; i < weights.length; i++) {
      pull[i] = specific[i] * weights[i];
      sizes[i] = Math.abs(pull[i]);
    }
    double[] unused = new double[weights.length];
    for (int k = 0; k < count(); k++) {
      loadings.get(k).addTo(pulls[k], pull);
      loadings.get(k).addTo(pullSize(k, exposureSizes), unused, sizes);
    }
  }

  /** The assets' variances if the factors were uncorrelated, which is enough for a scale. */
  double[] roughVariances() {
    double[] variances = specific.clone();
    for (int k = 0; k < count(); k++) {
      Column column = loadings.get(k);
      double[] values = column.values();
      double variance = covariance == null ? 1 : covariance[k * count() + k];
      for (int slot = 0; slot < values.length; slot++) {
        variances[column.indexAt(slot)] += variance * values[slot] * values[slot];
      }
    }
    return variances;
  }

  /** Returns D + UU', with U = BR', for these assets and any riskless ones after them. */
  Hessian toHessian(int assets) {
    int order = count();
    double[] whitened = Heap.doubles((long) assets * order);
    for (int k = 0; k < order; k++) {
      Column column = loadings.get(k);
      for (int slot = 0; slot < column.count(); slot++) {
        int row = column.indexAt(slot) * order;
        if (root == null) {
          whitened[row + k] = column.values()[slot];
        } else {
          Vectors.addScaled(k + 1, column.values()[slot], root, k * order, whitened, row);
        }
      }
    }
    return Hessian.diagonalPlusLowRank(
        Arrays.copyOf(specific, assets), Matrix.dense(assets, order, whitened));
  }
}
