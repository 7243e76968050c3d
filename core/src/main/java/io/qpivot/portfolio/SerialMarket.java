package io.qpivot.portfolio;

import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.SerialForms;
import io.qpivot.model.Hessian;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a {@link Market}: with a covariance, or with the factors as they were given.
 */
record SerialMarket(
    int version,
    String[] assets,
    double[] means,
    @Nullable Hessian covariance,
    String[] warnings,
    double shrinkage,
    String @Nullable [] factors,
    double @Nullable [][] loadings,
    double @Nullable [] specific,
    double @Nullable [][] between)
    implements Serializable {
  static SerialMarket of(Market market) {
    FactorModel model = market.factors;
    return new SerialMarket(
        SerialForms.VERSION,
        market.assets().toArray(String[]::new),
        market.means(),
        model == null ? market.covariance() : null,
        market.warnings().toArray(String[]::new),
        market.shrinkage(),
        model == null ? null : model.names().toArray(String[]::new),
        model == null ? null : model.loadings(),
        model == null ? null : model.model().specific(),
        model == null ? null : model.between());
  }

  private Market rebuild() {
    Inputs.require(shrinkage >= 0 && shrinkage <= 1, "the shrinkage is " + shrinkage);
    List<String> names = List.of(assets);
    Market market =
        factors != null && loadings != null && specific != null
            ? Market.of(names, means, FactorModel.of(names, loadings, specific, between))
                .withFactorNames(List.of(factors))
            : Market.of(
                names, means, Objects.requireNonNull(covariance, "the covariance is missing"));
    return market.estimated(List.of(warnings), shrinkage);
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore("market", version, this::rebuild);
  }
}
