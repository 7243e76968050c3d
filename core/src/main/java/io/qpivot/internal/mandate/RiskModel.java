package io.qpivot.internal.mandate;

import io.qpivot.internal.assemble.Storage;
import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.Scratch;
import io.qpivot.model.Hessian;
import io.qpivot.model.Matrix;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A covariance C, as a matrix for the general solver and, where it has that form, as factors for
 * the separable method. Either is derived from the other on first use. Threads may share it.
 */
public final class RiskModel {
  private final int order;
  private final double largestVariance;

  /** The form in which it was given is the one that answers are checked on. */
  private final @Nullable Factors given;

  private @Nullable Hessian matrix;
  private @Nullable Optional<Factors> derived;
  private @Nullable Factors spectral;

  public RiskModel(Hessian matrix) {
    this.matrix = matrix;
    given = null;
    order = matrix.order();
    largestVariance = IntStream.range(0, order).mapToDouble(i -> matrix.get(i, i)).max().orElse(0);
  }

  public RiskModel(Factors factors) {
    given = factors;
    order = factors.specific().length;
    largestVariance = Vectors.maxAbs(factors.roughVariances());
  }

  /** The number of assets. */
  public int order() {
    return order;
  }

  /** About the largest variance of an asset. */
  public double largestVariance() {
    return largestVariance;
  }

  public synchronized Hessian matrix() {
    if (matrix == null) {
      matrix = Objects.requireNonNull(given).toHessian(order);
    }
    return matrix;
  }

  /** Null for a matrix that is given entry by entry. */
  public synchronized @Nullable Factors factors() {
    if (derived == null) {
      derived = Optional.ofNullable(given != null ? given : Factors.inside(Storage.of(matrix())));
    }
    return derived.orElse(null);
  }

  /**
   * Returns the factors; for a matrix that is given entry by entry, one for each eigenvector, which
   * takes cubic time once. Returns null if that matrix is indefinite beyond a tolerance.
   */
  public synchronized @Nullable Factors anyFactors(double tolerance) {
    Factors factors = factors();
    if (factors == null && spectral == null) {
      spectral = Factors.ofSpectrum(matrix(), tolerance);
    }
    return factors != null ? factors : spectral;
  }

  /** Returns the model of some of the assets. */
  public RiskModel select(int[] assets) {
    return given != null
        ? new RiskModel(given.select(assets))
        : new RiskModel(matrix().select(assets));
  }

  /** Returns the matrix with one more row and column, of zeros. */
  public Hessian withRisklessAsset() {
    Factors factors = factors();
    if (factors != null) {
      return factors.toHessian(order + 1);
    }
    Hessian covariance = matrix();
    double[] entries = Heap.doubles((order + 1L) * (order + 1));
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        entries[i * (order + 1) + j] = covariance.get(i, j);
      }
    }
    return Hessian.of(Matrix.dense(order + 1, order + 1, entries));
  }

  /** One entry of C. */
  public double get(int row, int column) {
    return given != null ? given.get(row, column) : matrix().get(row, column);
  }

  /** Returns w'Cw. */
  public double variance(double[] weights) {
    return Math.max(
        0, given != null ? given.variance(weights) : Vectors.dot(weights, pull(weights)));
  }

  /** Returns Cw. */
  public double[] pull(double[] weights) {
    double[] pull = new double[order];
    if (Vectors.maxAbs(weights) != 0) {
      Storage.of(matrix()).multiply(weights, pull, new Scratch());
    }
    return pull;
  }

  /** Sets {@code pull} to Cw, and each entry of {@code sizes} to the size of that entry's terms. */
  public void pull(double[] weights, double[] pull, double[] sizes) {
    Factors factors = factors();
    if (factors != null) {
      factors.pull(weights, pull, sizes);
    } else {
      Storage.of(matrix()).multiplyWithSizes(weights, pull, sizes, new Scratch());
    }
  }
}
