package io.qpivot.portfolio;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.linalg.matrix.Column;
import io.qpivot.internal.mandate.Factors;
import io.qpivot.internal.mandate.RiskModel;
import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.model.Hessian;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A factor model as the user gave it, by which a risk is split. */
record FactorModel(List<String> names, Factors model) {
  /**
   * Checks and copies a model, whose factors get the names F1, F2 and so on.
   *
   * @param between null for uncorrelated unit factors
   */
  static FactorModel of(
      List<String> assets, double[][] loadings, double[] specific, double @Nullable [][] between) {
    int count = between != null ? between.length : loadings.length == 0 ? 0 : loadings[0].length;
    Inputs.requireCount("number of rows of loadings", loadings.length, assets.size());
    for (double[] row : loadings) {
      Inputs.requireCount("number of loadings of an asset", row.length, count);
    }
    List<Column> columns = Column.allOf(loadings, count);
    for (Column column : columns) {
      if (!Double.isFinite(Vectors.dot(column.values(), column.values()))) {
        Inputs.requireFinite(
            "loading",
            IntStream.range(0, loadings.length).mapToDouble(column::get).toArray(),
            assets);
      }
    }
    Inputs.requireFinite("specific variance", specific, assets);
    for (int i = 0; i < specific.length; i++) {
      if (specific[i] < 0) {
        throw new IllegalArgumentException(
            "the specific variance of " + assets.get(i) + " is negative: " + specific[i]);
      }
    }
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(k -> "F" + k).toList();
    if (between == null) {
      return new FactorModel(names, Factors.ofUnit(columns, specific.clone()));
    }
    double[] covariance = Covariances.flatten(Hessian.dense(between));
    Factors definite = Factors.ofDefinite(columns, specific.clone(), covariance);
    return new FactorModel(
        names,
        definite != null ? definite : new Factors(columns, specific.clone(), covariance, null));
  }

  /** The model to solve on: a singular one is restated on fewer, uncorrelated factors. */
  RiskModel risk() {
    double[][] between = model.root() == null ? between() : null;
    return between == null
        ? new RiskModel(model)
        : new RiskModel(
            Hessian.diagonalPlusLowRank(model.specific(), Covariances.whiten(loadings(), between)));
  }

  double[][] loadings() {
    double[][] rows = new double[model.specific().length][model.count()];
    for (int k = 0; k < model.count(); k++) {
      Column column = model.loadings().get(k);
      for (int slot = 0; slot < column.count(); slot++) {
        rows[column.indexAt(slot)][k] = column.values()[slot];
      }
    }
    return rows;
  }

  double @Nullable [][] between() {
    double[] flat = model.covariance();
    int count = model.count();
    return flat == null
        ? null
        : IntStream.range(0, count)
            .mapToObj(k -> Arrays.copyOfRange(flat, k * count, (k + 1) * count))
            .toArray(double[][]::new);
  }
}
