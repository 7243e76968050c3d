package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.mandate.Universe;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.SerialForms;
import io.qpivot.model.Hessian;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Named assets, their expected returns and their covariance C. It is immutable, so threads may
 * share it. Every array, here and in results, is in the order of {@link #assets}. The factories
 * copy their arguments, and throw {@link IllegalArgumentException} for bad ones.
 */
@SuppressWarnings("serial")
public final class Market implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<String> assets;
  private final Map<String, Integer> indices;

  private final List<String> warnings;
  private final double shrinkage;
  final Universe universe;

  private Market(
      List<String> assets,
      Map<String, Integer> indices,
      double[] means,
      RiskModel covariance,
      List<String> warnings,
      double shrinkage) {
    Inputs.requireFinite("expected return", means, assets);
    Inputs.requireCount("number of assets in the risk model", covariance.order(), assets.size());
    this.assets = List.copyOf(assets);
    this.indices = indices;

    this.warnings = List.copyOf(warnings);
    this.shrinkage = shrinkage;
    universe = new Universe(means.clone(), covariance);
  }

  private static Map<String, Integer> index(List<String> assets) {
    Inputs.require(!assets.isEmpty(), "there are no assets");
    Map<String, Integer> indices = new HashMap<>(2 * assets.size());
    for (String asset : assets) {
      if (indices.put(asset, indices.size()) != null) {
        throw new IllegalArgumentException("two assets are named '" + asset + "'");
      }
    }
    return indices;
  }

  /** Returns the market with a covariance in any of the engine's forms. */
  public static Market of(List<String> assets, double[] means, Hessian covariance) {
    return new Market(assets, index(assets), means, new RiskModel(covariance), List.of(), 0);
  }

  /**
   * Returns the market with a given symmetric matrix. The first optimisation, which factors it
   * anyway, throws {@link IndefiniteCovarianceException} if it is indefinite.
   */
  public static Market ofCovariance(List<String> assets, double[] means, double[][] covariance) {
    return of(assets, means, Hessian.dense(covariance));
  }

  /** Returns the market with C = BB' + D; the loadings B have a row for each asset. */
  public static Market ofFactors(
      List<String> assets, double[] means, double[][] loadings, double[] specificVariances) {
    int count = loadings.length == 0 ? 0 : loadings[0].length;
    return of(
        assets,
        means,
        Factors.ofUnit(columns(assets, loadings, count), specific(assets, specificVariances)));
  }

  /**
   * Returns the market with C = BFB' + D. The factor covariance F may be singular.
   *
   * @throws IndefiniteCovarianceException if F is indefinite
   */
  public static Market ofFactors(
      List<String> assets,
      double[] means,
      double[][] loadings,
      double[] specificVariances,
      double[][] factorCovariance) {
    List<Column> columns = columns(assets, loadings, factorCovariance.length);
    double[] specific = specific(assets, specificVariances);
    double[] covariance = Covariances.flatten(Hessian.dense(factorCovariance));
    Factors factors = Factors.ofDefinite(columns, specific, covariance);
    return factors != null
        ? of(assets, means, factors)
        : of(
            assets,
            means,
            Hessian.diagonalPlusLowRank(specific, Covariances.whiten(loadings, factorCovariance)));
  }

  private static Market of(List<String> assets, double[] means, Factors factors) {
    return new Market(assets, index(assets), means, new RiskModel(factors), List.of(), 0);
  }

  private static List<Column> columns(List<String> assets, double[][] loadings, int count) {
    Inputs.requireCount("number of rows of loadings", loadings.length, assets.size());
    for (double[] row : loadings) {
      Inputs.requireCount("number of loadings of an asset", row.length, count);
    }
    List<Column> columns = Column.allOf(loadings, count);
    for (Column column : columns) {
      if (!Double.isFinite(Vectors.sumAbs(column.values()))) {
        Inputs.requireFinite(
            "loading",
            IntStream.range(0, loadings.length).mapToDouble(column::get).toArray(),
            assets);
      }
    }
    return columns;
  }

  private static double[] specific(List<String> assets, double[] specific) {
    Inputs.requireFinite("specific variance", specific, assets);
    for (int i = 0; i < specific.length; i++) {
      if (specific[i] < 0) {
        throw new IllegalArgumentException(
            "the specific variance of " + assets.get(i) + " is negative: " + specific[i]);
      }
    }
    return specific.clone();
  }

  /** Estimates a market from returns with a row for each period, oldest first, and no gaps. */
  public static Market ofReturns(List<String> assets, double[][] returns, Estimator estimator) {
    Map<String, Integer> indices = index(assets);
    Inputs.require(
        returns.length >= 2, "a covariance needs two periods of returns, not " + returns.length);
    for (int t = 0; t < returns.length; t++) {
      Inputs.requireFinite("return in period " + (t + 1), returns[t], assets);
    }
    Estimate made = new Estimate(returns, estimator);
    return new Market(
        assets, indices, made.means, new RiskModel(made.covariance), made.warnings, made.shrinkage);
  }

  /** Returns this market with other expected returns. An optimiser keeps its factorisation. */
  public Market withMeans(double[] newMeans) {
    return new Market(assets, indices, newMeans, universe.risk(), warnings, shrinkage);
  }

  /** Returns the market of some of the assets, as a view that does not copy the covariance. */
  public Market select(List<String> chosen) {
    int[] at = chosen.stream().mapToInt(asset -> require(asset, "the selection")).toArray();
    double[] theirMeans = Arrays.stream(at).mapToDouble(i -> universe.means()[i]).toArray();
    return new Market(
        chosen, index(chosen), theirMeans, universe.risk().select(at), warnings, shrinkage);
  }

  /** The assets' names. */
  public List<String> assets() {
    return assets;
  }

  /** The position of an asset, or -1 if there is none of that name. */
  public int indexOf(String asset) {
    return indices.getOrDefault(asset, -1);
  }

  /** A copy of the expected returns. */
  public double[] means() {
    return universe.means().clone();
  }

  /** The matrix C. */
  public Hessian covariance() {
    return universe.risk().matrix();
  }

  /** What a user should know about the estimate. */
  public List<String> warnings() {
    return warnings;
  }

  /** The weight, from 0 to 1, that Ledoit-Wolf shrinkage gave its target; else 0. */
  public double shrinkage() {
    return shrinkage;
  }

  /** Returns this market with what its estimator had to say. */
  Market estimated(List<String> itsWarnings, double itsShrinkage) {
    return new Market(
        assets, indices, universe.means(), universe.risk(), itsWarnings, itsShrinkage);
  }

  /** Tries one position first, since names mostly come in the market's order. */
  int require(String asset, int guess, String user) {
    return guess < assets.size() && assets.get(guess).equals(asset) ? guess : require(asset, user);
  }

  int require(String asset, String user) {
    int index = indexOf(asset);
    if (index < 0) {
      throw new IllegalArgumentException(
          "'" + asset + "' is in " + user + ", but the market has no such asset");
    }
    return index;
  }

  private Object writeReplace() {
    return SerialMarket.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForms.withoutProxy();
  }
}
