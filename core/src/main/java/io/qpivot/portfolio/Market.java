package io.qpivot.portfolio;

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
import org.jspecify.annotations.Nullable;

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
  final @Nullable FactorModel factors;

  private Market(
      List<String> assets,
      Map<String, Integer> indices,
      double[] means,
      RiskModel covariance,
      @Nullable FactorModel factors,
      List<String> warnings,
      double shrinkage) {
    Inputs.requireFinite("expected return", means, assets);
    Inputs.requireCount("number of assets in the risk model", covariance.order(), assets.size());
    this.assets = List.copyOf(assets);
    this.indices = indices;

    this.warnings = List.copyOf(warnings);
    this.shrinkage = shrinkage;
    this.factors = factors;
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
    return new Market(assets, index(assets), means, new RiskModel(covariance), null, List.of(), 0);
  }

  /**
   * Returns the market with a given symmetric matrix. The first optimisation, which factors it
   * anyway, throws {@link IndefiniteCovarianceException} if it is indefinite.
   */
  public static Market ofCovariance(List<String> assets, double[] means, double[][] covariance) {
    return of(assets, means, Covariances.withoutNoise(Hessian.dense(covariance)));
  }

  /** Returns the market with C = BB' + D; the loadings B have a row for each asset. */
  public static Market ofFactors(
      List<String> assets, double[] means, double[][] loadings, double[] specificVariances) {
    return of(assets, means, FactorModel.of(assets, loadings, specificVariances, null));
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
    return of(assets, means, FactorModel.of(assets, loadings, specificVariances, factorCovariance));
  }

  static Market of(List<String> assets, double[] means, FactorModel factors) {
    return new Market(assets, index(assets), means, factors.risk(), factors, List.of(), 0);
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
        assets,
        indices,
        made.means,
        new RiskModel(made.covariance),
        null,
        made.warnings,
        made.shrinkage);
  }

  /** Returns this market with other expected returns. An optimiser keeps its factorisation. */
  public Market withMeans(double[] newMeans) {
    return new Market(assets, indices, newMeans, universe.risk(), factors, warnings, shrinkage);
  }

  /**
   * Returns this market of {@link #ofFactors} with names for them, in place of F1, F2 and so on.
   */
  public Market withFactorNames(List<String> names) {
    if (factors == null) {
      throw new IllegalArgumentException("the market has no factors to name");
    }
    Inputs.requireCount("number of names of factors", names.size(), factors.model().count());
    return new Market(
        assets,
        indices,
        universe.means(),
        universe.risk(),
        new FactorModel(List.copyOf(names), factors.model()),
        warnings,
        shrinkage);
  }

  /** Returns the market of some of the assets, as a view that does not copy the covariance. */
  public Market select(List<String> chosen) {
    int[] at = chosen.stream().mapToInt(asset -> require(asset, "the selection")).toArray();
    double[] theirMeans = Arrays.stream(at).mapToDouble(i -> universe.means()[i]).toArray();
    return new Market(
        chosen,
        index(chosen),
        theirMeans,
        universe.risk().select(at),
        factors == null ? null : new FactorModel(factors.names(), factors.model().select(at)),
        warnings,
        shrinkage);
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
        assets, indices, universe.means(), universe.risk(), factors, itsWarnings, itsShrinkage);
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
